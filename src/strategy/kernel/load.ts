// Loads the riders of all lanes together. It notes only where they get on and off: loads follow by running sums.

import { LANES, Total } from '../codes';
import { choiceAt } from './choices';
import { inLane, isAny, Lanes, lanesAt, narrowed, pairOf, setLanes, setPair, sumOf } from './lanes';
import { rideEndOf } from './rides';
import { rankCount } from './search';
import { add, highestIn, remove, takeAll, wordsFor } from './sets';
import {
  alightVolume,
  boardingCall,
  boardingCount,
  boardingsInHand,
  callExit,
  departLabel,
  drainedAt,
  drainedVolume,
  egressVolume,
  emptyFrequency,
  exposure,
  Floats,
  firstBoarding,
  firstBoardingCost,
  firstBoardVolume,
  firstLabel,
  firstWaitsToLoad,
  firstWeight,
  flowCount,
  flows,
  frequency,
  haveWaited,
  headwayFraction,
  isFirstCandidate,
  isLaterCandidate,
  keepsBoardings,
  laterBoardingCost,
  laterBoardVolume,
  laterLabel,
  laterWeight,
  onwardTo,
  onwardVolume,
  rankOfWait,
  ranksToLoad,
  recordedId,
  recordedRiders,
  stopCount,
  stopsInHand,
  takenLanes,
  transferVolume,
  transferWait,
  waitAtRank,
  waiting,
} from './state';
import { attractiveBelow, listCandidates } from './waits';

/** Scratch lanes: the riders at a wait times their combined headway. */
const HEADWAYS: Lanes = memory.data(64, 16);

/** Follows those who board at a call to their next wait, or to the destination. */
function ride(boardedAt: i32, lane: i32, riders: f64): void {
  let end = inline.always(rideEndOf(boardedAt, lane));
  for (; end < 0; end = rideEndOf(onwardTo[~end], lane)) onwardVolume[~end] += riders;
  alightVolume[end] += riders;
  const taken = inline.always(choiceAt(callExit[end], lane));
  if (taken < 0) {
    egressVolume[~taken] += riders;
    return;
  }
  const wait = transferWait[taken];
  transferVolume[taken] += riders;
  waiting[inLane(stopCount + wait, lane)] += riders;
  add(ranksToLoad, rankOfWait[wait]);
}

function per(riders: v128, combined: v128): v128 {
  return v128.and(f64x2.div(riders, combined), f64x2.gt(riders, f64x2.splat(0)));
}

/** No line is attractive in a lane where no one waits. */
function limitOf(riders: Lanes, labels: Lanes, pair: i32): v128 {
  return v128.and(attractiveBelow(pairOf(labels, pair)), f64x2.gt(pairOf(riders, pair), f64x2.splat(0)));
}

/**
 * Sets HEADWAYS for the riders at a wait at some frequencies. Lists in `boardingsInHand` the lines that any of them board, each
 * with a bit for those lanes, and returns their number.
 */
function findTaken(wait: i32, isFirst: bool, riders: Lanes, frequencies: Floats): i32 {
  const labels = lanesAt(isFirst ? firstLabel : laterLabel, wait);
  const boardingCost = isFirst ? firstBoardingCost : laterBoardingCost;
  const candidates = inline.always(listCandidates(wait, isFirst ? isFirstCandidate : isLaterCandidate));
  const limitA = limitOf(riders, labels, 0);
  const limitB = limitOf(riders, labels, 1);
  const limitC = limitOf(riders, labels, 2);
  const limitD = limitOf(riders, labels, 3);
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  let count = 0;
  for (let listed = 0; listed < candidates; listed++) {
    const at = boardingsInHand[listed];
    const departure = lanesAt(departLabel, boardingCall[at]);
    const cost = f64x2.splat(boardingCost[at]);
    const often = f64x2.splat(frequencies[at]);
    const takesA = f64x2.lt(f64x2.add(pairOf(departure, 0), cost), limitA);
    const takesB = f64x2.lt(f64x2.add(pairOf(departure, 1), cost), limitB);
    const takesC = f64x2.lt(f64x2.add(pairOf(departure, 2), cost), limitC);
    const takesD = f64x2.lt(f64x2.add(pairOf(departure, 3), cost), limitD);
    a = f64x2.add(a, v128.and(often, takesA));
    b = f64x2.add(b, v128.and(often, takesB));
    c = f64x2.add(c, v128.and(often, takesC));
    d = f64x2.add(d, v128.and(often, takesD));
    const lanes = i32x4.bitmask(narrowed(takesA, takesB)) | (i32x4.bitmask(narrowed(takesC, takesD)) << 4);
    boardingsInHand[count] = at;
    takenLanes[count] = lanes;
    count += i32(lanes !== 0);
  }
  setLanes(
    HEADWAYS,
    per(pairOf(riders, 0), a),
    per(pairOf(riders, 1), b),
    per(pairOf(riders, 2), c),
    per(pairOf(riders, 3), d),
  );
  return count;
}

function sumOfHeadways(): f64 {
  return sumOf(pairOf(HEADWAYS, 0), pairOf(HEADWAYS, 1), pairOf(HEADWAYS, 2), pairOf(HEADWAYS, 3));
}

function board(wait: i32, isFirst: bool): void {
  const entry = isFirst ? wait : stopCount + wait;
  const riders = lanesAt(waiting, entry);
  const allLabels = isFirst ? firstLabel : laterLabel;
  const boardingCost = isFirst ? firstBoardingCost : laterBoardingCost;
  const boarded = isFirst ? firstBoardVolume : laterBoardVolume;
  const isCrowded = changetype<usize>(frequency) !== changetype<usize>(emptyFrequency);
  if (isCrowded) findTaken(wait, isFirst, riders, emptyFrequency);
  const ifEmpty = sumOfHeadways();
  const count = findTaken(wait, isFirst, riders, frequency);
  const headways = sumOfHeadways();
  flows[Total.waitCost] += (isFirst ? firstWeight : laterWeight) * headways;
  flows[Total.waitMinutes] += headwayFraction * headways;
  if (isCrowded) flows[Total.crowdingWaitMinutes] += headwayFraction * (headways - ifEmpty);
  if (keepsBoardings && firstBoarding[wait + 1] > firstBoarding[wait] + 1) {
    const sums = lanesAt(haveWaited, entry);
    for (let pair = 0; pair < 4; pair++) setPair(sums, pair, f64x2.add(pairOf(sums, pair), pairOf(riders, pair)));
  }
  const none = f64x2.splat(0);
  setLanes(riders, none, none, none, none);
  for (let taken = 0; taken < count; taken++) {
    const at = boardingsInHand[taken];
    const call = boardingCall[at];
    let sum: f64 = 0;
    let exposed: f64 = 0;
    for (let lanes = takenLanes[taken]; lanes !== 0; lanes &= lanes - 1) {
      const lane = ctz(lanes);
      const boarders = changetype<Floats>(HEADWAYS)[lane] * frequency[at];
      sum += boarders;
      exposed += boarders * (allLabels[inLane(wait, lane)] - departLabel[inLane(call, lane)] - boardingCost[at]);
      ride(call, lane, boarders);
    }
    boarded[at] += sum;
    exposure[at] += exposed;
  }
}

/**
 * Sends all who have set out down their strategies. Later waits go dearest first, as the search found them. Lanes do
 * not quite agree on that order, so it is gone through again while anyone is left.
 */
export function load(): void {
  const count = takeAll(firstWaitsToLoad, stopCount, stopsInHand);
  for (let held = 0; held < count; held++) board(stopsInHand[held], true);
  for (let isAnyLeft = true; isAnyLeft; ) {
    isAnyLeft = false;
    for (let word = wordsFor(rankCount) - 1; word >= 0; word--) {
      while (ranksToLoad[word] !== 0) {
        const rank = highestIn(ranksToLoad, word);
        remove(ranksToLoad, rank);
        board(waitAtRank[rank], false);
        isAnyLeft = true;
      }
    }
  }
}

/** Lists the group just loaded as GroupBoardings, at waits with several lines, and returns their number. */
export function recordBoardings(): i32 {
  let count = 0;
  for (let entry = 0; entry < 2 * stopCount; entry++) {
    const riders = lanesAt(haveWaited, entry);
    if (!isAny(pairOf(riders, 0), pairOf(riders, 1), pairOf(riders, 2), pairOf(riders, 3))) continue;
    const isFirst = entry < stopCount;
    const wait = isFirst ? entry : entry - stopCount;
    const lines = findTaken(wait, isFirst, riders, frequency);
    memory.fill(riders, 0, 64);
    for (let taken = 0; taken < lines; taken++, count++) {
      const at = boardingsInHand[taken];
      recordedId[count] = isFirst ? at : boardingCount + at;
      for (let lane = 0; lane < LANES; lane++) {
        const boards = ((takenLanes[taken] >> lane) & 1) as f64;
        recordedRiders[inLane(count, lane)] = boards * changetype<Floats>(HEADWAYS)[lane] * frequency[at];
      }
    }
  }
  return count;
}

/** Moves all that has been loaded into a list, since a few destinations use few of the links. Returns its length. */
export function drain(): i32 {
  let count = 0;
  for (let entry = 0; entry << 3 < flowCount; entry++) {
    const eight = lanesAt(flows, entry);
    if (!isAny(pairOf(eight, 0), pairOf(eight, 1), pairOf(eight, 2), pairOf(eight, 3))) continue;
    for (let at = entry << 3, end = at + 8; at < end; at++) {
      drainedAt[count] = at;
      drainedVolume[count] = flows[at];
      count += i32(reinterpret<i64>(flows[at]) !== 0);
      flows[at] = 0;
    }
  }
  return count;
}
