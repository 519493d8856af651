import { shareFloats, shareInts } from '../../strategy/shared-arrays.js';
import type { Trips } from '../../strategy/trips.js';

/** More groups need fewer rounds, but each plan takes memory for every target. */
const MOST_GROUPS = 64;
const MOST_VALUES_A_ROUND = 1e6;

/** The trips from one origin and to one destination, where either is given. Those within a zone are left out. */
export function tripsBetween(trips: Trips, origin?: number, destination?: number): Trips {
  const [destinations, firstCell]: number[][] = [[], [0]];
  const cells = new Int32Array(trips.origin.length);
  let count = 0;
  for (const [position, zone] of trips.destinations.entries()) {
    if (zone !== (destination ?? zone)) continue;
    for (let cell = trips.firstCell[position]; cell < trips.firstCell[position + 1]; cell++) {
      const from = trips.origin[cell];
      if (from !== zone && from === (origin ?? from)) cells[count++] = cell;
    }
    if (count === firstCell.at(-1)) continue;
    destinations.push(zone);
    firstCell.push(count);
  }
  const kept = cells.subarray(0, count);
  return {
    destinations: shareInts(destinations),
    firstCell: shareInts(firstCell),
    origin: shareInts(kept.map((cell) => trips.origin[cell])),
    trips: shareFloats(new Float64Array(count).map((_, at) => trips.trips[kept[at]])),
  };
}

export function groupCountOf(destinationCount: number, targetCount: number): number {
  return Math.max(1, Math.min(destinationCount, MOST_GROUPS, Math.floor(MOST_VALUES_A_ROUND / targetCount)));
}

/** Splits trips by their destinations, into groups that mix their plans apart. */
export function groupsOfTrips(trips: Trips, targetCount: number): Trips[] {
  const all = trips.destinations.length;
  const count = groupCountOf(all, targetCount);
  return Array.from({ length: count }, (_, group) => {
    const [from, to] = [group, group + 1].map((each) => Math.floor((each * all) / count));
    return {
      ...trips,
      destinations: trips.destinations.subarray(from, to),
      firstCell: trips.firstCell.subarray(from, to + 1),
    };
  });
}
