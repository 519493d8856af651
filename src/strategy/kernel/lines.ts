import { isAny, lanesAt, leastOf, pairOf, setLanes, sumOf } from './lanes';
import { add, bucketIn, bucketOf, enqueue, highestIn, remove, takeAll, wordsFor } from './sets';
import {
  alightingCall,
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
  isStale,
  isUnscanned,
  leastWait,
  onwardCost,
  onwardCount,
  onwardFrom,
  onwardInto,
  onwardTo,
  rideCost,
  stopCount,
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

/** Labels a line's departures upstream of an arrival, until one is no better. */
function scanUpstream(arrival: i32, bucket: i32): void {
  const start = lanesAt(departLabel, arrival);
  let a = pairOf(start, 0);
  let b = pairOf(start, 1);
  let c = pairOf(start, 2);
  let d = pairOf(start, 3);
  for (let call = arrival; ; ) {
    remove(arrivalsToScan, call);
    const dwell = f64x2.splat(dwellCost[call]);
    const exit = lanesAt(exitLabel, callExit[call]);
    a = f64x2.pmin(f64x2.add(a, dwell), pairOf(exit, 0));
    b = f64x2.pmin(f64x2.add(b, dwell), pairOf(exit, 1));
    c = f64x2.pmin(f64x2.add(c, dwell), pairOf(exit, 2));
    d = f64x2.pmin(f64x2.add(d, dwell), pairOf(exit, 3));
    if (onwardCount > 0) {
      for (let link = firstOnward[call]; link < firstOnward[call + 1]; link++) {
        a = f64x2.pmin(a, onwardKey(link, 0));
        b = f64x2.pmin(b, onwardKey(link, 1));
        c = f64x2.pmin(c, onwardKey(link, 2));
        d = f64x2.pmin(d, onwardKey(link, 3));
      }
    }
    if (--call < 0) return;
    // The ride from a line's last call costs Infinity, which ends the scan at the start of the next line.
    const ride = f64x2.splat(rideCost[call]);
    a = f64x2.add(a, ride);
    b = f64x2.add(b, ride);
    c = f64x2.add(c, ride);
    d = f64x2.add(d, ride);
    const old = lanesAt(departLabel, call);
    const isBetter = isAny(
      f64x2.lt(a, pairOf(old, 0)),
      f64x2.lt(b, pairOf(old, 1)),
      f64x2.lt(c, pairOf(old, 2)),
      f64x2.lt(d, pairOf(old, 3)),
    );
    if (!isBetter) return;
    setLanes(old, a, b, c, d);
    const mean = sumOf(a, b, c, d) / 8;
    const typical = mean < Infinity ? mean : leastOf(a, b, c, d);
    const wait = callWait[call];
    isStale[wait] = 1;
    enqueue(waitQueue, wait, bucketOf(typical + leastWait[wait], bucket));
    if (onwardCount > 0) {
      for (let at = firstOnwardInto[call]; at < firstOnwardInto[call + 1]; at++) {
        add(arrivalsToScan, onwardFrom[onwardInto[at]]);
        hasNewArrivals = true;
      }
    }
  }
}

/** Carries a bucket's exits up the lines that set down there. Later calls go first, so one scan serves several exits. */
export function scanLines(bucket: i32): void {
  for (let held = 0, count = takeAll(bucketIn(exitQueue, bucket), stopCount, stopsInHand); held < count; held++) {
    const exit = stopsInHand[held];
    if (!isUnscanned[exit]) continue;
    isUnscanned[exit] = 0;
    for (let at = firstAlighting[exit]; at < firstAlighting[exit + 1]; at++) add(arrivalsToScan, alightingCall[at]);
  }
  do {
    hasNewArrivals = false;
    for (let word = wordsFor(callCount) - 1; word >= 0; word--) {
      while (arrivalsToScan[word] !== 0) scanUpstream(highestIn(arrivalsToScan, word), bucket);
    }
  } while (hasNewArrivals);
}
