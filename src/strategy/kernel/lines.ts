import { Information } from '../codes';
import { isAnyBelow, lanesAt, pairOf, setLanes, typicalOf } from './lanes';
import { bucketOf, enqueue, takeDue } from './queue';
import { add, takeAll } from './sets';
import {
  alightingCall,
  arrivalsInHand,
  arrivalsToScan,
  callCount,
  callExit,
  callWait,
  departLabel,
  dwellCost,
  exitLabel,
  exitQueue,
  firstAlighting,
  firstOnward,
  firstOnwardInto,
  information,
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

let hasNewArrivals: bool = false;

/** A hair dearer than it is, so that a ring of onward links that costs nothing loses every tie. */
export function onwardKey(link: i32, pair: i32): v128 {
  const label = f64x2.mul(pairOf(lanesAt(departLabel, onwardTo[link]), pair), f64x2.splat(1 + 1e-13));
  return f64x2.add(label, f64x2.splat(onwardCost[link] + 4 * tie));
}

/** Labels a line's departures upstream of an arrival until one is no better, and returns the call of that one. */
function scanUpstream(arrival: i32, hasOnwardLinks: bool): i32 {
  const start = lanesAt(departLabel, arrival);
  let a = pairOf(start, 0);
  let b = pairOf(start, 1);
  let c = pairOf(start, 2);
  let d = pairOf(start, 3);
  let call = arrival;
  // The ride from a line's last call costs Infinity, which ends a scan at the start of the next line.
  for (let old = start - 64; call > 0; old -= 64) {
    const dwell = f64x2.splat(dwellCost[call]);
    const exit = lanesAt(exitLabel, callExit[call]);
    a = f64x2.pmin(f64x2.add(a, dwell), pairOf(exit, 0));
    b = f64x2.pmin(f64x2.add(b, dwell), pairOf(exit, 1));
    c = f64x2.pmin(f64x2.add(c, dwell), pairOf(exit, 2));
    d = f64x2.pmin(f64x2.add(d, dwell), pairOf(exit, 3));
    for (let link = hasOnwardLinks ? firstOnward[call] : 0; hasOnwardLinks && link < firstOnward[call + 1]; link++) {
      a = f64x2.pmin(a, onwardKey(link, 0));
      b = f64x2.pmin(b, onwardKey(link, 1));
      c = f64x2.pmin(c, onwardKey(link, 2));
      d = f64x2.pmin(d, onwardKey(link, 3));
    }
    const ride = f64x2.splat(rideCost[--call]);
    a = f64x2.add(a, ride);
    b = f64x2.add(b, ride);
    c = f64x2.add(c, ride);
    d = f64x2.add(d, ride);
    if (!inline.always(isAnyBelow(a, b, c, d, old))) break;
    setLanes(old, a, b, c, d);
    const wait = callWait[call];
    // A line that is still dearer than waiting for the others changes nothing, unless riders see it coming.
    if (inline.always(isAnyBelow(a, b, c, d, lanesAt(laterLabel, wait))) || information === Information.Countdown) {
      isStale[wait] = 1;
      enqueue(waitQueue, wait, bucketOf(inline.always(typicalOf(a, b, c, d)) + leastWait[wait]));
    }
    for (let at = hasOnwardLinks ? firstOnwardInto[call] : 0; hasOnwardLinks && at < firstOnwardInto[call + 1]; at++) {
      add(arrivalsToScan, onwardFrom[onwardInto[at]]);
      hasNewArrivals = true;
    }
  }
  return call;
}

/** Whether alighting at a call is better, in any lane, than what those on board had. */
function gainsByAlighting(call: i32, exit: i32): bool {
  const labels = lanesAt(exitLabel, exit);
  const ride = f64x2.splat(rideCost[call - 1]);
  return inline.always(
    isAnyBelow(
      f64x2.add(pairOf(labels, 0), ride),
      f64x2.add(pairOf(labels, 1), ride),
      f64x2.add(pairOf(labels, 2), ride),
      f64x2.add(pairOf(labels, 3), ride),
      lanesAt(departLabel, call - 1),
    ),
  );
}

/** Carries a bucket's exits up the lines that set down there. Later calls go first, so one scan serves several exits. */
export function scanLines(bucket: u32): void {
  for (let held = 0, count = takeDue(exitQueue, bucket); held < count; held++) {
    const exit = stopsInHand[held];
    for (let at = firstAlighting[exit], end = firstAlighting[exit + 1]; at < end; at++) {
      const call = alightingCall[at];
      // Sifting them here, with no branch, lets their labels be fetched from memory side by side.
      const gains = inline.always(gainsByAlighting(call, exit)) as u64;
      arrivalsToScan[call >> 6] |= gains << (call as u64);
    }
  }
  do {
    hasNewArrivals = false;
    let reached = callCount;
    for (let held = takeAll(arrivalsToScan, callCount, arrivalsInHand) - 1; held >= 0; held--) {
      const arrival = arrivalsInHand[held];
      if (arrival > reached) continue;
      // Compiled twice, so that a network with no onward links pays nothing for them.
      reached = onwardCount > 0 ? scanUpstream(arrival, true) : inline.always(scanUpstream(arrival, false));
    }
  } while (hasNewArrivals);
}
