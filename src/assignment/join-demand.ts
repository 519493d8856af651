import type { DemandMatrix } from '../model/demand.js';
import { groupBy } from '../model/grouping.js';
import type { UnassignedPair } from '../model/runs/results.js';
import { shared, sharedFloats, sharedInts, shareInts } from '../strategy/shared-arrays.js';
import type { Trips } from '../strategy/trips.js';

/** The usual matrix has the network's zones in their order, and its cells serve as they are. */
function asItIs({ firstCell, origin, trips }: DemandMatrix): Trips {
  const destinations = [...firstCell.keys()].filter((zone) => firstCell[zone + 1] > firstCell[zone]);
  return {
    destinations: shareInts(destinations),
    firstCell: shareInts([...destinations.map((zone) => firstCell[zone]), origin.length]),
    ...shared({ origin, trips }),
  };
}

/** The demand in the network's own zones and order, so that the order of a file cannot change a digit. */
export function joinDemand(matrix: DemandMatrix, matches: Int32Array, zoneCount: number): Trips {
  if (matches.every((match, zone) => match === zone) && !matrix.trips.includes(0)) return asItIs(matrix);
  const origin = sharedInts(matrix.origin.length);
  const trips = sharedFloats(matrix.origin.length);
  const destinations: number[] = [];
  const firstCell = [0];
  // Two ids can name one zone, as `A` and `bus:A` do.
  const columns = [...groupBy(matches.keys(), (zone) => matches[zone])].sort(([a], [b]) => a - b);
  const sums = new Float64Array(zoneCount);
  let end = 0;
  for (const [destination, sources] of columns) {
    if (destination < 0) continue;
    const start = end;
    for (const source of sources) {
      for (let cell = matrix.firstCell[source]; cell < matrix.firstCell[source + 1]; cell++) {
        const zone = matches[matrix.origin[cell]];
        if (zone < 0) continue;
        if (sums[zone] === 0) origin[end++] = zone;
        sums[zone] += matrix.trips[cell];
      }
    }
    if (end === start) continue;
    if (end - start < zoneCount / 16) origin.subarray(start, end).sort();
    else for (let zone = 0, cell = start; zone < zoneCount; zone++) if (sums[zone] > 0) origin[cell++] = zone;
    for (let cell = start; cell < end; cell++) {
      trips[cell] = sums[origin[cell]];
      sums[origin[cell]] = 0;
    }
    destinations.push(destination);
    firstCell.push(end);
  }
  return {
    destinations: shareInts(destinations),
    firstCell: shareInts(firstCell),
    origin: origin.subarray(0, end),
    trips: trips.subarray(0, end),
  };
}

/** The cells that `joinDemand` leaves out. */
export function* pairsOfUnknownZones(matrix: DemandMatrix, matches: Int32Array): Generator<UnassignedPair> {
  if (!matches.includes(-1)) return;
  const { zoneIds, firstCell, origin, trips } = matrix;
  for (let zone = 0; zone < zoneIds.length; zone++) {
    for (let cell = firstCell[zone]; cell < firstCell[zone + 1]; cell++) {
      if (matches[zone] >= 0 && matches[origin[cell]] >= 0) continue;
      yield { origin: zoneIds[origin[cell]], destination: zoneIds[zone], trips: trips[cell], reason: 'unknown_zone' };
    }
  }
}
