import { INTRAZONAL, Information, NO_PATH, Total, WALKS } from '../codes';
import { chooseWalk } from './choices';
import { inLane, lanesAt, pairOf, setLanes } from './lanes';
import { add } from './sets';
import {
  accessChoice,
  accessCost,
  accessIsChosen,
  accessVolume,
  accessWait,
  destinations,
  firstAccess,
  firstLabel,
  firstWaitsToLoad,
  flows,
  information,
  listedWalk,
  minutesPerRadian,
  originChoice,
  originCost,
  originLabel,
  origins,
  originTrips,
  originWalk,
  waiting,
  walksAreListed,
  walkWeight,
  withinRadians,
  zonePosition,
} from './state';

function chooseAccess(zone: i32): void {
  const first = firstAccess[zone];
  const end = firstAccess[zone + 1];
  let a = f64x2.splat(Infinity);
  let b = a;
  let c = a;
  let d = a;
  for (let at = first; at < end; at++) {
    const labels = lanesAt(firstLabel, accessWait[at]);
    const cost = f64x2.splat(accessCost[at]);
    a = f64x2.pmin(a, f64x2.add(pairOf(labels, 0), cost));
    b = f64x2.pmin(b, f64x2.add(pairOf(labels, 1), cost));
    c = f64x2.pmin(c, f64x2.add(pairOf(labels, 2), cost));
    d = f64x2.pmin(d, f64x2.add(pairOf(labels, 3), cost));
  }
  const best = lanesAt(originLabel, zone);
  setLanes(best, a, b, c, d);
  inline.always(chooseWalk(accessChoice, zone, best, first, end, accessWait, accessCost, firstLabel));
  accessIsChosen[zone] = 1;
}

/**
 * Sets the choice and cost of each of a lane's `origins`, and the minutes of its walk all the way if that costs less
 * than riding, allowed or not.
 */
export function costOrigins(lane: i32, count: i32): void {
  const destination = destinations[lane];
  const x = zonePosition[3 * destination];
  const y = zonePosition[3 * destination + 1];
  const z = zonePosition[3 * destination + 2];
  const costPerRadian = minutesPerRadian * walkWeight;
  for (let at = 0; at < count; at++) {
    const origin = origins[at];
    if (!accessIsChosen[origin]) chooseAccess(origin);
    const cost = origin === destination ? Infinity : originLabel[inLane(origin, lane)];
    originCost[at] = cost;
    originChoice[at] =
      cost < Infinity ? accessChoice[inLane(origin, lane)] : origin === destination ? INTRAZONAL : NO_PATH;
    originWalk[at] = Infinity;
    let minutes: f64;
    let mayWalk = true;
    if (walksAreListed) {
      minutes = listedWalk[origin];
    } else {
      const dx = zonePosition[3 * origin] - x;
      const dy = zonePosition[3 * origin + 1] - y;
      const dz = zonePosition[3 * origin + 2] - z;
      // The chord is shorter than the arc, and rules out most pairs without trigonometry.
      const chord = sqrt(dx * dx + dy * dy + dz * dz);
      if (!(chord * costPerRadian < cost)) continue;
      const radians = 2 * Math.asin(min(1.0, chord / 2));
      minutes = radians * minutesPerRadian;
      mayWalk = withinRadians > 0 && radians <= withinRadians;
    }
    if (origin === destination || !(minutes * walkWeight < cost)) continue;
    originWalk[at] = minutes;
    if (!mayWalk) continue;
    originChoice[at] = WALKS;
    originCost[at] = minutes * walkWeight;
  }
}

function countNonRiders(at: i32, trips: f64): void {
  if (originChoice[at] !== WALKS) {
    flows[originChoice[at] === NO_PATH ? Total.tripsUnassigned : Total.tripsIntrazonal] += trips;
    return;
  }
  flows[Total.tripsWalkOnly] += trips;
  flows[Total.labelCost] += trips * originCost[at];
  flows[Total.walkOnlyCost] += trips * originCost[at];
  flows[Total.walkOnlyMinutes] += trips * originWalk[at];
}

/** Counts a share of the `originTrips` just costed, and brings those who ride to their first wait. */
export function setOut(lane: i32, count: i32, share: f64): void {
  let assigned: f64 = 0;
  let labelCost: f64 = 0;
  for (let at = 0; at < count; at++) {
    const access = originChoice[at];
    const riders = share * originTrips[at];
    if (access < 0) {
      countNonRiders(at, riders);
      continue;
    }
    assigned += riders;
    labelCost += riders * originCost[at];
    if (originWalk[at] < Infinity) flows[Total.tripsBetterOnFoot] += riders;
    accessVolume[access] += riders;
    // Informed riders are loaded along their traced strategy.
    if (information !== Information.None) continue;
    waiting[inLane(accessWait[access], lane)] += riders;
    add(firstWaitsToLoad, accessWait[access]);
  }
  flows[Total.tripsAssigned] += assigned;
  flows[Total.labelCost] += labelCost;
}
