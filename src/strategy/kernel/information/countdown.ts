// Riders who see every line's wait, and take the least sum of wait and key (Gentile, Nguyen and Pallottino 2005).
// The label is the least key plus the integral, over cost, of the chance that no line has yet offered as little.

import { offerExposure, offerKey, offerShare, offerSpan, survival } from '../state';
import { isRegular } from './offers';
import { integral, multiply } from './polynomials';

/** For regular lines: that integral from the key of offer `from` on, as if offer `leftOut` did not run. */
function regularArea(count: i32, from: i32, leftOut: i32): f64 {
  let worst = Infinity;
  for (let at = 0; at < count; at++) if (offerKey[at] + offerSpan[at] < worst) worst = offerKey[at] + offerSpan[at];
  const range = worst - offerKey[0];
  let degree = 0;
  let area: f64 = 0;
  survival[0] = 1;
  for (let at = 0; at < count; at++) {
    const span = offerSpan[at];
    if (at !== leftOut) multiply(survival, degree++, (offerKey[at] + span - worst) / span, range / span);
    if (at < from) continue;
    const next = at + 1 < count ? offerKey[at + 1] : worst;
    area += integral(survival, degree, (worst - next) / range, (worst - offerKey[at]) / range);
  }
  return area * range;
}

/** For exponential waits. It leaves each piece's area in `offerShare`, and its moment about its start in `offerExposure`. */
function exponentialArea(count: i32): f64 {
  let rate: f64 = 0;
  let chance: f64 = 1;
  let area: f64 = 0;
  for (let at = 0; at < count; at++) {
    rate += 1 / offerSpan[at];
    const width = at + 1 < count ? offerKey[at + 1] - offerKey[at] : 0;
    const gone = at + 1 < count ? -Math.expm1(-rate * width) : 1;
    const piece = (chance * gone) / rate;
    chance *= 1 - gone;
    offerShare[at] = piece;
    offerExposure[at] = (piece - chance * width) / rate;
    area += piece;
  }
  return area;
}

export function countdownLabel(count: i32): f64 {
  return offerKey[0] + (isRegular() ? regularArea(count, 0, -1) : exponentialArea(count));
}

/** Sets each offer's share, and its exposure: the cost of the waiting that ends with it. */
export function shareByCountdown(count: i32): void {
  if (isRegular()) {
    for (let at = 0; at < count; at++) {
      const ofOthers = regularArea(count, at, at);
      offerShare[at] = ofOthers / offerSpan[at];
      offerExposure[at] = ofOthers - regularArea(count, at, -1);
    }
    return;
  }
  exponentialArea(count);
  let area: f64 = 0;
  let moment: f64 = 0;
  for (let at = count - 1; at >= 0; at--) {
    moment += offerExposure[at] + (at + 1 < count ? area * (offerKey[at + 1] - offerKey[at]) : 0);
    area += offerShare[at];
    offerShare[at] = area / offerSpan[at];
    offerExposure[at] = moment / offerSpan[at];
  }
}
