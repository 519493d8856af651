import { Information } from '../codes';
import { labelInformedWait } from './information/informed-waits';
import { isAny, Lanes, lanesAt, pairOf, setLanes, setPair } from './lanes';
import { boardingCall, departLabel, Floats, firstBoarding, frequency, information, tie } from './state';

/** A label that falls by a smaller share than this is left as it is, since that may be rounding. */
const ROUNDING: f64 = 4e-15;

/** Lines whose keys are below this are attractive. A tie is not, or a free cycle could close. */
export function attractiveBelow(labels: v128): v128 {
  return f64x2.sub(f64x2.mul(labels, f64x2.splat(1 - 2 * ROUNDING)), f64x2.splat(tie));
}

function keepIfLower(labels: Lanes, pair: i32, offer: v128): v128 {
  const old = pairOf(labels, pair);
  const isLower = f64x2.lt(offer, f64x2.mul(old, f64x2.splat(1 - ROUNDING)));
  setPair(labels, pair, v128.bitselect(offer, old, isLower));
  return isLower;
}

/** Scratch lanes: the labels in the making. */
const TRIAL: Lanes = memory.data(64, 16);

/** Lowers a pair of TRIAL to the mean of its lines, and marks the lanes in which the dearest of them now drops out. */
function average(pair: i32, sum: v128, combined: v128, dearest: v128): v128 {
  const label = f64x2.pmin(pairOf(TRIAL, pair), f64x2.div(sum, combined));
  setPair(TRIAL, pair, label);
  return f64x2.gt(dearest, label);
}

/** With no sorting: averages the lines below labels that are no lower than the true ones, and says if any drops out. */
function averageLines(first: i32, end: i32, weight: f64, boardingCost: Floats): bool {
  const calls = boardingCall;
  const departures = departLabel;
  const frequencies = frequency;
  const none = f64x2.splat(0);
  // Written out for each pair of lanes, so that all stay in registers.
  let sumA = f64x2.splat(weight),
    sumB = sumA,
    sumC = sumA,
    sumD = sumA;
  let oftenA = none,
    oftenB = none,
    oftenC = none,
    oftenD = none;
  let dearestA = none,
    dearestB = none,
    dearestC = none,
    dearestD = none;
  for (let at = first; at < end; at++) {
    const departure = lanesAt(departures, calls[at]);
    const cost = f64x2.splat(boardingCost[at]);
    const often = f64x2.splat(frequencies[at]);
    let keys = f64x2.add(pairOf(departure, 0), cost);
    let isBelow = f64x2.lt(keys, pairOf(TRIAL, 0));
    keys = v128.and(keys, isBelow);
    oftenA = f64x2.add(oftenA, v128.and(often, isBelow));
    sumA = f64x2.add(sumA, f64x2.mul(often, keys));
    dearestA = f64x2.pmax(dearestA, keys);
    keys = f64x2.add(pairOf(departure, 1), cost);
    isBelow = f64x2.lt(keys, pairOf(TRIAL, 1));
    keys = v128.and(keys, isBelow);
    oftenB = f64x2.add(oftenB, v128.and(often, isBelow));
    sumB = f64x2.add(sumB, f64x2.mul(often, keys));
    dearestB = f64x2.pmax(dearestB, keys);
    keys = f64x2.add(pairOf(departure, 2), cost);
    isBelow = f64x2.lt(keys, pairOf(TRIAL, 2));
    keys = v128.and(keys, isBelow);
    oftenC = f64x2.add(oftenC, v128.and(often, isBelow));
    sumC = f64x2.add(sumC, f64x2.mul(often, keys));
    dearestC = f64x2.pmax(dearestC, keys);
    keys = f64x2.add(pairOf(departure, 3), cost);
    isBelow = f64x2.lt(keys, pairOf(TRIAL, 3));
    keys = v128.and(keys, isBelow);
    oftenD = f64x2.add(oftenD, v128.and(often, isBelow));
    sumD = f64x2.add(sumD, f64x2.mul(often, keys));
    dearestD = f64x2.pmax(dearestD, keys);
  }
  return isAny(
    average(0, sumA, oftenA, dearestA),
    average(1, sumB, oftenB, dearestB),
    average(2, sumC, oftenC, dearestC),
    average(3, sumD, oftenD, dearestD),
  );
}

/** Brings a wait's labels down to what its lines now offer, and says whether any fell. */
export function labelWait(wait: i32, allLabels: Floats, weight: f64, boardingCost: Floats): bool {
  if (information !== Information.None) return labelInformedWait(wait, allLabels, weight, boardingCost);
  const labels = lanesAt(allLabels, wait);
  const first = firstBoarding[wait];
  const end = firstBoarding[wait + 1];
  if (end === first + 1) {
    const departure = lanesAt(departLabel, boardingCall[first]);
    const cost = f64x2.splat(weight / frequency[first] + boardingCost[first]);
    return isAny(
      keepIfLower(labels, 0, f64x2.add(pairOf(departure, 0), cost)),
      keepIfLower(labels, 1, f64x2.add(pairOf(departure, 1), cost)),
      keepIfLower(labels, 2, f64x2.add(pairOf(departure, 2), cost)),
      keepIfLower(labels, 3, f64x2.add(pairOf(departure, 3), cost)),
    );
  }
  setLanes(TRIAL, pairOf(labels, 0), pairOf(labels, 1), pairOf(labels, 2), pairOf(labels, 3));
  while (averageLines(first, end, weight, boardingCost));
  return isAny(
    keepIfLower(labels, 0, pairOf(TRIAL, 0)),
    keepIfLower(labels, 1, pairOf(TRIAL, 1)),
    keepIfLower(labels, 2, pairOf(TRIAL, 2)),
    keepIfLower(labels, 3, pairOf(TRIAL, 3)),
  );
}
