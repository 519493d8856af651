import { inLane } from '../lanes';
import {
  boardingCall,
  departLabel,
  Floats,
  firstBoarding,
  frequency,
  headwayFraction,
  offerBoarding,
  offerKey,
  offerSpan,
} from '../state';

/** Regular lines come at a uniform time within their headway. Otherwise the wait is exponential. */
export function isRegular(): bool {
  return headwayFraction < 1;
}

/**
 * Lists the lines at a wait that might be taken, by rising key, and returns their number. A line's span is the cost of
 * waiting through its whole headway.
 */
export function listOffers(wait: i32, lane: i32, weight: f64, boardingCost: Floats): i32 {
  let count = 0;
  let worst = Infinity;
  for (let at = firstBoarding[wait], end = firstBoarding[wait + 1]; at < end; at++) {
    const key = departLabel[inLane(boardingCall[at], lane)] + boardingCost[at];
    if (!(key < worst)) continue;
    const span = weight / (headwayFraction * frequency[at]);
    if (isRegular() && key + span < worst) worst = key + span;
    let place = count++;
    for (; place > 0 && offerKey[place - 1] > key; place--) {
      offerKey[place] = offerKey[place - 1];
      offerSpan[place] = offerSpan[place - 1];
      offerBoarding[place] = offerBoarding[place - 1];
    }
    offerKey[place] = key;
    offerSpan[place] = span;
    offerBoarding[place] = at;
  }
  while (count > 1 && offerKey[count - 1] >= worst) count--;
  return count;
}
