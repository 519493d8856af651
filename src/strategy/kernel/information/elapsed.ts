// Riders who know only how long they have waited (Billi, Gentile, Nguyen and Pallottino 2004). The cost of waiting on
// falls as they wait, so they let go of one line after another, the dearest first. Time is counted in cost.

import { offerEnd, offerExposure, offerKey, offerShare, offerSpan, relief, survival } from '../state';
import { integral, multiply, slopeAt, valueAt } from './polynomials';

const NEWTON_STEPS = 60;
/** The relative change of a headway by which exposure is measured. */
const NUDGE: f64 = 1e-5;

/** How many offers the last label has counted. `offerEnd` says when each is let go, or has surely come. */
let takenCount: i32 = 0;

/**
 * For the time until offer `last` is let go, as x falls from 1 to 0: the chance that none of the offers up to it has
 * come, and the rate at which their coming saves cost against its key.
 */
function setPolynomials(last: i32): void {
  survival[0] = 1;
  relief[0] = 0;
  for (let at = 0; at <= last; at++) {
    const slope = offerEnd[last] / offerSpan[at];
    const saving = (offerKey[last] - offerKey[at]) / offerSpan[at];
    multiply(relief, at, 1 - slope, slope);
    for (let power = 0; power <= at; power++) relief[power] += saving * survival[power];
    multiply(survival, at, 1 - slope, slope);
  }
}

/** The cost of waiting on at x, less the key of offer `last`, times the chance of still waiting then. */
function excessAt(last: i32, x: f64): f64 {
  return offerEnd[last] * (integral(survival, last + 1, 0, x) - integral(relief, last + 1, 0, x));
}

/** The x at which waiting on costs so much more than the key of offer `last`: Newton's method, kept in a bracket. */
function whenExcessIs(last: i32, wanted: f64, atStart: f64): f64 {
  let low: f64 = 0;
  let high: f64 = 1;
  let x = wanted / atStart;
  for (let step = 0; step < NEWTON_STEPS && last > 0 && x > 0; step++) {
    const chance = valueAt(survival, last + 1, x);
    const excess = excessAt(last, x) / chance;
    if (abs(excess - wanted) < 1e-13 * atStart) break;
    if (excess > wanted) high = x;
    else low = x;
    const rise = offerEnd[last] * (chance - valueAt(relief, last + 1, x)) - excess * slopeAt(survival, last + 1, x);
    x -= ((excess - wanted) * chance) / rise;
    if (!(x > low && x < high)) x = (low + high) / 2;
  }
  return x;
}

export function elapsedLabel(count: i32): f64 {
  offerEnd[0] = offerSpan[0];
  let label: f64 = 0;
  for (let last = 0; last < count; last++) {
    setPolynomials(last);
    const excess = excessAt(last, 1);
    takenCount = last + 1;
    label = offerKey[last] + excess;
    if (takenCount === count || label <= offerKey[last + 1]) break;
    const x = whenExcessIs(last, offerKey[last + 1] - offerKey[last], excess);
    offerEnd[last + 1] = min(offerEnd[last] * (1 - x), offerSpan[last + 1]);
  }
  return label;
}

/** The chance that an offer comes first of those still wanted, summed over the spells between lettings go. */
function shareOf(offer: i32): f64 {
  let share: f64 = 0;
  let noneCameInTime: f64 = 1;
  for (let last = takenCount - 1; last >= offer; last--) {
    const end = offerEnd[last];
    const start = last + 1 < takenCount ? offerEnd[last + 1] : 0;
    let degree = 0;
    survival[0] = 1;
    for (let at = 0; at <= last; at++) {
      if (at !== offer) multiply(survival, degree++, 1 - end / offerSpan[at], end / offerSpan[at]);
    }
    if (end > start) share += noneCameInTime * end * integral(survival, degree, 0, 1 - start / end);
    noneCameInTime *= 1 - end / offerSpan[last];
  }
  return share / offerSpan[offer];
}

/** Sets each offer's share, and its exposure: the slope of the label by the logarithm of its headway. */
export function shareByElapsed(count: i32): void {
  elapsedLabel(count);
  const taken = takenCount;
  for (let at = 0; at < count; at++) offerShare[at] = at < taken ? shareOf(at) : 0;
  for (let at = 0; at < taken; at++) {
    const span = offerSpan[at];
    offerSpan[at] = span * (1 + NUDGE);
    const above = elapsedLabel(taken);
    offerSpan[at] = span * (1 - NUDGE);
    offerExposure[at] = max(0.0, (above - elapsedLabel(taken)) / (2 * NUDGE));
    offerSpan[at] = span;
  }
}
