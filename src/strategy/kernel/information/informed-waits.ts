import { Information, LANES } from '../../codes';
import { inLane } from '../lanes';
import { Floats, headwayFraction, information, offerExposure, offerKey, offerShare, offerSpan } from '../state';
import { countdownLabel, shareByCountdown } from './countdown';
import { elapsedLabel, shareByElapsed } from './elapsed';
import { listOffers } from './offers';

/** Labels have converged when none falls by more than this share. */
const TOLERANCE: f64 = 1e-9;

function labelOfOffers(count: i32): f64 {
  if (count === 1) return offerKey[0] + headwayFraction * offerSpan[0];
  return information === Information.Countdown ? countdownLabel(count) : elapsedLabel(count);
}

export function labelInformedWait(wait: i32, labels: Floats, weight: f64, boardingCost: Floats): bool {
  let hasFallen = false;
  for (let lane = 0; lane < LANES; lane++) {
    const count = listOffers(wait, lane, weight, boardingCost);
    const label = count === 0 ? Infinity : labelOfOffers(count);
    if (!(label < labels[inLane(wait, lane)] * (1 - TOLERANCE))) continue;
    labels[inLane(wait, lane)] = label;
    hasFallen = true;
  }
  return hasFallen;
}

/** Sets the share and exposure of each offer listed, and returns the mean cost of the wait itself. */
export function shareOffers(count: i32): f64 {
  if (count === 1) {
    offerShare[0] = 1;
    offerExposure[0] = headwayFraction * offerSpan[0];
    return offerExposure[0];
  }
  let waitCost = labelOfOffers(count) - offerKey[0];
  if (information === Information.Countdown) shareByCountdown(count);
  else shareByElapsed(count);
  let whole: f64 = 0;
  for (let at = 0; at < count; at++) whole += offerShare[at];
  for (let at = 0; at < count; at++) {
    // Rounding must not lose a rider.
    offerShare[at] /= whole;
    waitCost -= offerShare[at] * (offerKey[at] - offerKey[0]);
  }
  return waitCost;
}
