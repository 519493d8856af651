import { Information } from '../codes';
import { isAnyBelow, lanesAt, lowerLanes, pairOf, setLanes, typicalOf } from './lanes';
import { bucketOf, enqueue, takeDue } from './queue';
import { takeAll } from './sets';
import {
  alightingCall,
  alightingRide,
  callCount,
  callsInHand,
  callsToScan,
  callWait,
  departLabel,
  exitLabel,
  exitQueue,
  firstAlighting,
  firstOnwardInto,
  hopCost,
  information,
  isLaterCandidate,
  isStale,
  laterLabel,
  leastWait,
  onwardCost,
  onwardCount,
  onwardFrom,
  onwardInto,
  onwardTo,
  rideCost,
  stopsInHand,
  tie,
  waitQueue,
} from './state';

let hasNewCalls: bool = false;

/** A hair dearer than it is, so that a ring of onward links that costs nothing loses every tie. */
export function onwardKey(link: i32, pair: i32): v128 {
  const label = f64x2.mul(pairOf(lanesAt(departLabel, onwardTo[link]), pair), f64x2.splat(1 + 1e-13));
  return f64x2.add(label, f64x2.splat(onwardCost[link] + 4 * tie));
}

/** Lowers a departure's labels to a ride and then these, and marks it for a scan if any fell. */
function offerToDeparture(call: i32, ride: v128, a: v128, b: v128, c: v128, d: v128): bool {
  const labels = lanesAt(departLabel, call);
  a = f64x2.add(a, ride);
  b = f64x2.add(b, ride);
  c = f64x2.add(c, ride);
  d = f64x2.add(d, ride);
  const falls = inline.always(isAnyBelow(a, b, c, d, labels));
  inline.always(lowerLanes(labels, a, b, c, d));
  // With no branch here, the labels of several calls are fetched from memory side by side.
  callsToScan[call >> 6] |= (falls as u64) << (call as u64);
  return falls;
}

function offerOnwardLinksInto(call: i32): void {
  for (let at = firstOnwardInto[call]; at < firstOnwardInto[call + 1]; at++) {
    const link = onwardInto[at];
    const before = onwardFrom[link] - 1;
    const ride = f64x2.splat(rideCost[before]);
    if (offerToDeparture(before, ride, onwardKey(link, 0), onwardKey(link, 1), onwardKey(link, 2), onwardKey(link, 3)))
      hasNewCalls = true;
  }
}

/**
 * Carries the labels of a call in hand up its line until they are no better, and queues the waits on the way. It takes
 * in the other calls in hand that it meets, and returns the place of the next that it has not.
 */
function scanUpstream(held: i32, hasOnwardLinks: bool): i32 {
  let call = callsInHand[held--];
  let labels = lanesAt(departLabel, call);
  let a = pairOf(labels, 0);
  let b = pairOf(labels, 1);
  let c = pairOf(labels, 2);
  let d = pairOf(labels, 3);
  while (true) {
    const wait = callWait[call];
    // A line that is still dearer than waiting for the others changes nothing, unless riders see it coming. The flag
    // is asked first, because the wait's labels are seldom in the cache.
    if (
      isStale[wait] ||
      inline.always(isAnyBelow(a, b, c, d, lanesAt(laterLabel, wait))) ||
      information === Information.Countdown
    ) {
      isStale[wait] = 1;
      isLaterCandidate[call] = 1;
      enqueue(waitQueue, wait, bucketOf(inline.always(typicalOf(a, b, c, d)) + leastWait[call]));
    }
    if (hasOnwardLinks) offerOnwardLinksInto(call);
    // The hop to a line's first call costs Infinity, which ends the scan.
    const hop = f64x2.splat(hopCost[call]);
    a = f64x2.add(a, hop);
    b = f64x2.add(b, hop);
    c = f64x2.add(c, hop);
    d = f64x2.add(d, hop);
    labels -= 64;
    const isNext = i32(callsInHand[max(held, 0)] === call - 1);
    if ((i32(inline.always(isAnyBelow(a, b, c, d, labels))) | isNext) === 0) break;
    held -= isNext;
    a = f64x2.pmin(a, pairOf(labels, 0));
    b = f64x2.pmin(b, pairOf(labels, 1));
    c = f64x2.pmin(c, pairOf(labels, 2));
    d = f64x2.pmin(d, pairOf(labels, 3));
    setLanes(labels, a, b, c, d);
    call--;
  }
  return held;
}

/** Carries a bucket's exits up the lines that set down there. Later calls go first, so one scan serves several exits. */
export function scanLines(bucket: u32): void {
  for (let held = 0, count = takeDue(exitQueue, bucket); held < count; held++) {
    const exit = stopsInHand[held];
    const labels = lanesAt(exitLabel, exit);
    const a = pairOf(labels, 0);
    const b = pairOf(labels, 1);
    const c = pairOf(labels, 2);
    const d = pairOf(labels, 3);
    for (let at = firstAlighting[exit], end = firstAlighting[exit + 1]; at < end; at++) {
      inline.always(offerToDeparture(alightingCall[at] - 1, f64x2.splat(alightingRide[at]), a, b, c, d));
    }
  }
  do {
    hasNewCalls = false;
    for (let held = takeAll(callsToScan, callCount, callsInHand) - 1; held >= 0; ) {
      // Compiled twice, so that a network with no onward links pays nothing for them.
      held = onwardCount > 0 ? scanUpstream(held, true) : inline.always(scanUpstream(held, false));
    }
  } while (hasNewCalls);
}
