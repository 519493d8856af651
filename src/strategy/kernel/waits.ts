import { Information } from '../codes';
import { labelInformedWait } from './information/informed-waits';
import { isAny, Lanes, lanesAt, pairOf, setPair } from './lanes';
import { boardingCall, departLabel, Floats, firstBoarding, frequency, information, tie } from './state';

/** A label that falls by a smaller share than this is left as it is, since that may be rounding. */
const ROUNDING: f64 = 4e-15;

/** Lines whose keys are below this are attractive. A tie is not, or a free cycle could close. */
export function attractiveBelow(labels: v128): v128 {
  return f64x2.sub(f64x2.mul(labels, f64x2.splat(1 - 2 * ROUNDING)), f64x2.splat(tie));
}

export function keysOf(boarding: i32, boardingCost: Floats, pair: i32): v128 {
  return f64x2.add(pairOf(lanesAt(departLabel, boardingCall[boarding]), pair), f64x2.splat(boardingCost[boarding]));
}

function keepIfLower(labels: Lanes, pair: i32, offer: v128): v128 {
  const old = pairOf(labels, pair);
  const isLower = f64x2.lt(offer, f64x2.mul(old, f64x2.splat(1 - ROUNDING)));
  setPair(labels, pair, v128.bitselect(offer, old, isLower));
  return isLower;
}

/** With no sorting: averages the lines below a label that is no lower than the true one, until none drops out. */
function labelPair(labels: Lanes, pair: i32, first: i32, end: i32, weight: f64, boardingCost: Floats): v128 {
  let label = pairOf(labels, pair);
  let dearest: v128;
  do {
    let combined = f64x2.splat(0);
    let sum = f64x2.splat(weight);
    dearest = f64x2.splat(0);
    for (let at = first; at < end; at++) {
      const keys = keysOf(at, boardingCost, pair);
      const isBelow = f64x2.lt(keys, label);
      const counted = v128.and(keys, isBelow);
      const often = f64x2.splat(frequency[at]);
      combined = f64x2.add(combined, v128.and(often, isBelow));
      sum = f64x2.add(sum, f64x2.mul(often, counted));
      dearest = f64x2.pmax(dearest, counted);
    }
    label = f64x2.pmin(label, f64x2.div(sum, combined));
  } while (v128.any_true(f64x2.gt(dearest, label)));
  return keepIfLower(labels, pair, label);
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
  return isAny(
    inline.always(labelPair(labels, 0, first, end, weight, boardingCost)),
    inline.always(labelPair(labels, 1, first, end, weight, boardingCost)),
    inline.always(labelPair(labels, 2, first, end, weight, boardingCost)),
    inline.always(labelPair(labels, 3, first, end, weight, boardingCost)),
  );
}
