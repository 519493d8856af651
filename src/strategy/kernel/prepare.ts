import { clear } from './sets';
import {
  alightingCall,
  alightingRide,
  boardingCall,
  callCount,
  dwellCost,
  firstAlighting,
  firstBoarding,
  firstTransfer,
  frequency,
  hopCost,
  isNeedless,
  laterWeight,
  leastWait,
  rideCost,
  stopCount,
} from './state';
import { findNeedlessTransfers, listUsefulTransfers } from './useful-transfers';

/** Follows any change of costs. Finding the needless transfers pays only if the costs hold for more than a few groups. */
export function prepare(costsWillLast: bool): void {
  for (let call = 0; call < callCount; call++)
    hopCost[call] = call > 0 ? rideCost[call - 1] + dwellCost[call] : Infinity;
  for (let at = 0; at < firstAlighting[stopCount]; at++) alightingRide[at] = rideCost[alightingCall[at] - 1];
  for (let wait = 0; wait < stopCount; wait++) {
    let combined: f64 = 0;
    for (let at = firstBoarding[wait]; at < firstBoarding[wait + 1]; at++) combined += frequency[at];
    for (let at = firstBoarding[wait]; at < firstBoarding[wait + 1]; at++)
      leastWait[boardingCall[at]] = laterWeight / combined;
  }
  clear(isNeedless, firstTransfer[stopCount]);
  if (costsWillLast) findNeedlessTransfers();
  listUsefulTransfers();
}
