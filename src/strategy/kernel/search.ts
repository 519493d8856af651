// The fast kernel, in AssemblyScript. Only stops are queued, in buckets of cost, and lines are scanned in place.
//
// A stop is queued as an exit and as a wait. Each bucket first scans the lines into its exits, then settles its waits
// and offers them to the exits that can walk there. Where every transfer costs at least a bucket's width, that settles
// each stop once. Otherwise a bucket is repeated until no label falls, so the result is exact for any width.
//
// Whether a label improves is close to a coin toss, and a mispredicted branch costs as much as ten relaxations. So
// the stages pass each other lists, and decide with `select` and by adding a condition to a list's length.
//
// In the paper's symbols a label is λ, a key (a link's cost plus its head's label) is u, and a wait's weight is W.

import { asBits, bitsOf, fillWithInfinity } from './arrays';
import { scanExits } from './lines';
import { bucketOf, dequeue, enqueue } from './queue';
import {
  boardingPenalty,
  bucketWidth,
  callCount,
  departLabel,
  egressCost,
  egressStop,
  exitChoice,
  exitLabel,
  exitQueue,
  firstEgress,
  firstTransfer,
  firstWait,
  firstWaitLabel,
  hasExits,
  hasWaits,
  improved,
  isReached,
  isUnscanned,
  lastBucket,
  reached,
  requeueBelow,
  scanStarts,
  stopCount,
  stopsInHand,
  tie,
  transferCost,
  transferTail,
  transferWait,
  waitLabel,
  waitQueue,
} from './state';
import { labelOfWait } from './waits';

let reachedCount: i32 = 0;
let isInOrder: bool = true;

function queueExit(exit: i32, choice: i32, bucket: i32): void {
  const due = bucketOf(exitLabel[exit], bucket);
  exitChoice[exit] = choice;
  enqueue(exitQueue, exit, due);
  hasExits[due] = 1;
  isUnscanned[exit] = 1;
}

/** Of several that improved one exit, the last is the best. */
function takeTransfers(count: i32, bucket: i32): void {
  for (let at = 0; at < count; at++) inline.always(queueExit(transferTail[improved[at]], improved[at], bucket));
}

/** So many stops' transfers fit in the nearest cache. */
const STOPS_WARMED = 64;

/**
 * Touches the transfers of some stops in hand, as WebAssembly cannot prefetch. In so short a loop the waits for memory
 * overlap. The store only keeps the reads alive.
 */
function warmUpTransfers(from: i32, to: i32): void {
  const tails = transferTail;
  const costs = asBits(transferCost);
  let sum: i64 = 0;
  for (let held = from; held < to; held++) {
    const first = firstTransfer[stopsInHand[held]];
    const end = firstTransfer[stopsInHand[held] + 1];
    sum += tails[first] + tails[end] + costs[first] + costs[first + 8] + costs[max(0, end - 8)] + costs[end];
  }
  scanStarts[0] = sum as i32;
}

/** On a tie an exit keeps the choice it has, so leaving the network wins over a transfer. */
function offerTransfers(stopsHeld: i32, bucket: i32): void {
  const labels = asBits(exitLabel);
  const tails = transferTail;
  const costs = transferCost;
  const list = improved;
  const margin = tie;
  let count = 0;
  for (let held = 0; held < stopsHeld; held++) {
    const stop = stopsInHand[held];
    if (held % STOPS_WARMED === 0) warmUpTransfers(held, min(held + STOPS_WARMED, stopsHeld));
    const boarded = waitLabel[stop] + boardingPenalty;
    for (let at = firstTransfer[stop], end = firstTransfer[stop + 1]; at < end; at++) {
      const exit = tails[at];
      const key = boarded + costs[at];
      const old = labels[exit];
      const isBetter = bitsOf(key + margin) < old;
      labels[exit] = select(bitsOf(key), old, isBetter);
      list[count] = at;
      count += i32(isBetter);
    }
    if (count > callCount) {
      takeTransfers(count, bucket);
      count = 0;
    }
  }
  takeTransfers(count, bucket);
}

/** Labels the waits in hand, puts back those that belong in a later bucket, and keeps the others in hand. */
function settleWaits(stopsHeld: i32, bucket: i32): i32 {
  let fresh = 0;
  for (let at = 0; at < stopsHeld; at++) {
    const stop = stopsInHand[at];
    stopsInHand[fresh] = stop;
    // These are equal if it has been settled since it was queued here, and nothing has improved.
    fresh += i32(asBits(requeueBelow)[stop] !== asBits(waitLabel)[stop]);
  }
  let settled = 0;
  for (let at = 0; at < fresh; at++) {
    const stop = stopsInHand[at];
    const label = labelOfWait(stop, transferWait, waitLabel[stop]);
    waitLabel[stop] = label;
    const due = bucketOf(label, bucket);
    if (due > bucket) {
      enqueue(waitQueue, stop, due);
      hasWaits[due] = 1;
      asBits(requeueBelow)[stop] = min(bitsOf((due as f64) * bucketWidth), bitsOf(label) - 1);
      continue;
    }
    if (isReached[stop]) isInOrder = false;
    else reached[reachedCount++] = stop;
    isReached[stop] = 1;
    requeueBelow[stop] = label;
    stopsInHand[settled++] = stop;
  }
  return settled;
}

function start(destination: i32): void {
  fillWithInfinity(exitLabel, stopCount);
  fillWithInfinity(waitLabel, stopCount);
  memory.fill(changetype<usize>(isReached), 0, stopCount);
  fillWithInfinity(requeueBelow, stopCount);
  fillWithInfinity(departLabel, callCount);
  requeueBelow[stopCount] = -1;
  reachedCount = 0;
  isInOrder = true;
  for (let at = firstEgress[destination]; at < firstEgress[destination + 1]; at++) {
    exitLabel[egressStop[at]] = egressCost[at];
    queueExit(egressStop[at], ~at, 0);
  }
}

/** Returns how many stops it reached, or the complement of that if `reached` has yet to be sorted by label. */
export function solve(destination: i32): i32 {
  start(destination);
  for (let bucket = 0; bucket <= lastBucket; bucket++) {
    while (hasExits[bucket] | hasWaits[bucket]) {
      hasExits[bucket] = 0;
      scanExits(dequeue(exitQueue, bucket, improved, stopsInHand), bucket);
      hasWaits[bucket] = 0;
      offerTransfers(settleWaits(dequeue(waitQueue, bucket, improved, stopsInHand), bucket), bucket);
      if (hasExits[bucket]) isInOrder = false;
    }
  }
  if (firstWait !== transferWait) {
    for (let stop = 0; stop < stopCount; stop++) firstWaitLabel[stop] = labelOfWait(stop, firstWait, Infinity);
  }
  return isInOrder ? reachedCount : ~reachedCount;
}
