// The search for the labels of eight destinations at once, in AssemblyScript. Neighbouring destinations are reached in
// nearly the same order, so every stop and call carries eight labels, and is looked at again whenever one improves.
//
// Stops are queued in buckets of cost, as exits and as waits. A bucket scans the lines into its exits, labels its
// waits, and offers those to the exits that can walk there. The order only saves work: the search ends when no label
// can fall, so it is exact for any costs. It stores no choices, which are read off the labels afterwards.
//
// In the paper's symbols a label is λ, a key (a link's cost plus its head's label) is u, and a wait's weight is W.

import { Information, LANES } from '../codes';
import { fillLanes, inLane, isAnyBelow, lanesAt, lowerLanes, pairOf, typicalOf } from './lanes';
import { scanLines } from './lines';
import { bucketOf, empty, enqueue, firstDue, NOT_DUE, takeDue } from './queue';
import { add, clear, raise, takeAll } from './sets';
import {
  accessIsChosen,
  callCount,
  departLabel,
  destinations,
  egressCost,
  egressExit,
  exitLabel,
  exitQueue,
  firstBoardingCost,
  firstEgress,
  firstLabel,
  firstUseful,
  firstWaitsDiffer,
  firstWeight,
  improved,
  information,
  isFirstCandidate,
  isLaterCandidate,
  isStale,
  isUnoffered,
  laterBoardingCost,
  laterLabel,
  laterWeight,
  offeredInSweep,
  rankOfWait,
  stopCount,
  stopsInHand,
  usefulCost,
  usefulExit,
  waitAtRank,
  waitQueue,
  waitsToRevisit,
  zoneCount,
} from './state';
import { labelWait } from './waits';

export let rankCount: i32 = 0;
let sweep: i32 = 0;

function typicalAt(wait: i32): f64 {
  const labels = lanesAt(laterLabel, wait);
  return inline.always(typicalOf(pairOf(labels, 0), pairOf(labels, 1), pairOf(labels, 2), pairOf(labels, 3)));
}

function rankLast(wait: i32): void {
  if (rankCount === 2 * stopCount) {
    const count = rankCount;
    rankCount = 0;
    for (let rank = 0; rank < count; rank++) {
      const ranked = waitAtRank[rank];
      if (rankOfWait[ranked] !== rank) continue;
      rankOfWait[ranked] = rankCount;
      waitAtRank[rankCount++] = ranked;
    }
  }
  rankOfWait[wait] = rankCount;
  waitAtRank[rankCount++] = wait;
}

function offerToExits(wait: i32, typical: f64): void {
  const labels = lanesAt(laterLabel, wait);
  const a = pairOf(labels, 0);
  const b = pairOf(labels, 1);
  const c = pairOf(labels, 2);
  const d = pairOf(labels, 3);
  const exits = exitLabel;
  const exitOf = usefulExit;
  const costOf = usefulCost;
  const list = improved;
  // Which exits improve cannot be foreseen, so this loop has no branch on it, and only lists them.
  let count = 0;
  for (let at = firstUseful[wait], end = firstUseful[wait + 1]; at < end; at++) {
    const cost = f64x2.splat(costOf[at]);
    const exit = lanesAt(exits, exitOf[at]);
    list[count] = at;
    count += i32(
      inline.always(isAnyBelow(f64x2.add(a, cost), f64x2.add(b, cost), f64x2.add(c, cost), f64x2.add(d, cost), exit)),
    );
  }
  for (let listed = 0; listed < count; listed++) {
    const at = list[listed];
    const cost = f64x2.splat(costOf[at]);
    const exit = lanesAt(exits, exitOf[at]);
    inline.always(lowerLanes(exit, f64x2.add(a, cost), f64x2.add(b, cost), f64x2.add(c, cost), f64x2.add(d, cost)));
    enqueue(exitQueue, exitOf[at], bucketOf(typical + costOf[at]));
  }
}

/** Labels a bucket's waits. Those that improved are offered to the exits, or put back if they belong in a later one. */
function settleWaits(bucket: u32): void {
  for (let held = 0, count = takeDue(waitQueue, bucket); held < count; held++) {
    const wait = stopsInHand[held];
    // With a countdown a line that leads back may be taken, so labels only converge. They do so fastest in sweeps.
    if (information === Information.Countdown && offeredInSweep[wait] === sweep) {
      if (isStale[wait]) add(waitsToRevisit, wait);
      continue;
    }
    if (isStale[wait])
      isUnoffered[wait] |= u8(labelWait(wait, laterLabel, laterWeight, laterBoardingCost, isLaterCandidate));
    isStale[wait] = 0;
    if (!isUnoffered[wait]) continue;
    const typical = typicalAt(wait);
    if (bucketOf(typical) > bucket) {
      enqueue(waitQueue, wait, bucketOf(typical));
      continue;
    }
    isUnoffered[wait] = 0;
    offeredInSweep[wait] = sweep;
    rankLast(wait);
    offerToExits(wait, typical);
  }
}

function start(): void {
  fillLanes(departLabel, callCount, Infinity);
  fillLanes(exitLabel, stopCount + 1, Infinity);
  fillLanes(laterLabel, stopCount, Infinity);
  memory.fill(changetype<usize>(offeredInSweep), 0, (stopCount as usize) << 2);
  raise(isStale, stopCount);
  clear(isLaterCandidate, callCount);
  clear(accessIsChosen, zoneCount);
  empty(exitQueue);
  empty(waitQueue);
  rankCount = 0;
  for (let lane = 0; lane < LANES; lane++) {
    for (let at = firstEgress[destinations[lane]]; at < firstEgress[destinations[lane] + 1]; at++) {
      exitLabel[inLane(egressExit[at], lane)] = egressCost[at];
      enqueue(exitQueue, egressExit[at], 0);
    }
  }
}

/** Queues the waits that were left for the next sweep, and says whether there are any. */
function queueRevisits(): bool {
  const count = takeAll(waitsToRevisit, stopCount, stopsInHand);
  for (let held = 0; held < count; held++) {
    enqueue(waitQueue, stopsInHand[held], bucketOf(typicalAt(stopsInHand[held])));
  }
  return count > 0;
}

/** Labels every departure, exit and wait for the eight `destinations`. */
export function solve(): void {
  start();
  sweep = 0;
  do {
    sweep++;
    for (let bucket: u32 = 0; bucket < NOT_DUE; bucket = max(bucket, min(firstDue(exitQueue), firstDue(waitQueue)))) {
      scanLines(bucket);
      settleWaits(bucket);
    }
  } while (queueRevisits());
  if (!firstWaitsDiffer) return;
  raise(isFirstCandidate, callCount);
  fillLanes(firstLabel, stopCount, Infinity);
  for (let wait = 0; wait < stopCount; wait++)
    labelWait(wait, firstLabel, firstWeight, firstBoardingCost, isFirstCandidate);
}
