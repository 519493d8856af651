import {
  alightingCall,
  alightingRide,
  boardingCall,
  callCount,
  dwellCost,
  firstAlighting,
  firstBoarding,
  frequency,
  hopCost,
  laterWeight,
  leastWait,
  rideCost,
  stopCount,
} from './state';
import { listUsefulTransfers } from './useful-transfers';

/** Follows any change of costs. */
export function prepare(): void {
  for (let call = 0; call < callCount; call++)
    hopCost[call] = call > 0 ? rideCost[call - 1] + dwellCost[call] : Infinity;
  for (let at = 0; at < firstAlighting[stopCount]; at++) alightingRide[at] = rideCost[alightingCall[at] - 1];
  for (let wait = 0; wait < stopCount; wait++) {
    let combined: f64 = 0;
    for (let at = firstBoarding[wait]; at < firstBoarding[wait + 1]; at++) combined += frequency[at];
    for (let at = firstBoarding[wait]; at < firstBoarding[wait + 1]; at++)
      leastWait[boardingCall[at]] = laterWeight / combined;
  }
  listUsefulTransfers();
}
