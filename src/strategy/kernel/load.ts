// Loads the riders of all lanes together. It notes only where they get on and off: loads follow by running sums.

import { Total } from '../codes';
import { choiceAt } from './choices';
import { inLane, isAny, Lanes, lanesAt, pairOf, setLanes, setPair, sumOf } from './lanes';
import { rankCount } from './search';
import { add, highestIn, remove, takeAll, wordsFor } from './sets';
import {
  alightVolume,
  boardingCall,
  boardingCount,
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
  rideEnd,
  stopCount,
  stopsInHand,
  transferVolume,
  transferWait,
  waitAtRank,
  waiting,
} from './state';
import { attractiveBelow, keysOf } from './waits';

/** Scratch lanes: the limit of an attractive key, riders times their combined headway, and those who board one line. */
const LIMITS: Lanes = memory.data(64, 16);
const HEADWAYS: Lanes = memory.data(64, 16);
const BOARDERS: Lanes = memory.data(64, 16);

/** Follows those who board at a call to their next wait, or to the destination. */
function ride(boardedAt: i32, lane: i32, riders: f64): void {
  let end = rideEnd[inLane(boardedAt, lane)];
  for (; end < 0; end = rideEnd[inLane(onwardTo[~end], lane)]) onwardVolume[~end] += riders;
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

/** A line's entry of `values` in the lanes where it is attractive, and 0 in the others. */
function ifAttractive(boarding: i32, boardingCost: Floats, values: Floats, pair: i32): v128 {
  return v128.and(f64x2.splat(values[boarding]), f64x2.lt(keysOf(boarding, boardingCost, pair), pairOf(LIMITS, pair)));
}

function per(riders: v128, combined: v128): v128 {
  return v128.and(f64x2.div(riders, combined), f64x2.gt(riders, f64x2.splat(0)));
}

/** Sets HEADWAYS for the riders at a wait at some frequencies, and returns their sum. */
function findHeadways(wait: i32, riders: Lanes, labels: Lanes, boardingCost: Floats, frequencies: Floats): f64 {
  for (let pair = 0; pair < 4; pair++) setPair(LIMITS, pair, attractiveBelow(pairOf(labels, pair)));
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  for (let at = firstBoarding[wait], end = firstBoarding[wait + 1]; at < end; at++) {
    a = f64x2.add(a, inline.always(ifAttractive(at, boardingCost, frequencies, 0)));
    b = f64x2.add(b, inline.always(ifAttractive(at, boardingCost, frequencies, 1)));
    c = f64x2.add(c, inline.always(ifAttractive(at, boardingCost, frequencies, 2)));
    d = f64x2.add(d, inline.always(ifAttractive(at, boardingCost, frequencies, 3)));
  }
  a = per(pairOf(riders, 0), a);
  b = per(pairOf(riders, 1), b);
  c = per(pairOf(riders, 2), c);
  d = per(pairOf(riders, 3), d);
  setLanes(HEADWAYS, a, b, c, d);
  return sumOf(a, b, c, d);
}

/** Writes those who board a line, once HEADWAYS is set, and returns a bit for each lane that has any. */
function findBoarders(boarding: i32, boardingCost: Floats, out: Lanes): i32 {
  let lanes = 0;
  for (let pair = 0; pair < 4; pair++) {
    const riders = f64x2.mul(pairOf(HEADWAYS, pair), ifAttractive(boarding, boardingCost, frequency, pair));
    setPair(out, pair, riders);
    lanes |= i64x2.bitmask(f64x2.gt(riders, f64x2.splat(0))) << (2 * pair);
  }
  return lanes;
}

function board(wait: i32, isFirst: bool): void {
  const entry = isFirst ? wait : stopCount + wait;
  const riders = lanesAt(waiting, entry);
  const allLabels = isFirst ? firstLabel : laterLabel;
  const labels = lanesAt(allLabels, wait);
  const boardingCost = isFirst ? firstBoardingCost : laterBoardingCost;
  const boarded = isFirst ? firstBoardVolume : laterBoardVolume;
  const isCrowded = changetype<usize>(frequency) !== changetype<usize>(emptyFrequency);
  const ifEmpty = isCrowded ? findHeadways(wait, riders, labels, boardingCost, emptyFrequency) : 0;
  const headways = findHeadways(wait, riders, labels, boardingCost, frequency);
  flows[Total.waitCost] += (isFirst ? firstWeight : laterWeight) * headways;
  flows[Total.waitMinutes] += headwayFraction * headways;
  if (isCrowded) flows[Total.crowdingWaitMinutes] += headwayFraction * (headways - ifEmpty);
  if (keepsBoardings && firstBoarding[wait + 1] > firstBoarding[wait] + 1) {
    const sums = lanesAt(haveWaited, entry);
    for (let pair = 0; pair < 4; pair++) setPair(sums, pair, f64x2.add(pairOf(sums, pair), pairOf(riders, pair)));
  }
  const none = f64x2.splat(0);
  setLanes(riders, none, none, none, none);
  for (let at = firstBoarding[wait], end = firstBoarding[wait + 1]; at < end; at++) {
    const call = boardingCall[at];
    let sum: f64 = 0;
    let exposed: f64 = 0;
    for (let lanes = findBoarders(at, boardingCost, BOARDERS); lanes !== 0; lanes &= lanes - 1) {
      const lane = ctz(lanes);
      const boarders = changetype<Floats>(BOARDERS)[lane];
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
    const boardingCost = isFirst ? firstBoardingCost : laterBoardingCost;
    findHeadways(wait, riders, lanesAt(isFirst ? firstLabel : laterLabel, wait), boardingCost, frequency);
    memory.fill(riders, 0, 64);
    for (let at = firstBoarding[wait]; at < firstBoarding[wait + 1]; at++) {
      recordedId[count] = isFirst ? at : boardingCount + at;
      count += i32(findBoarders(at, boardingCost, lanesAt(recordedRiders, count)) !== 0);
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
