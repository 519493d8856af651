import type { DemandMatrix } from '../model/demand.js';
import type { NetworkZone } from '../model/network/network.js';
import type { Trips } from '../strategy/trips.js';

/** A made cell smaller than this share of the mean is dropped. Together they are under this share of all trips. */
const NEGLIGIBLE = 1e-6;

function withoutEmptyCells(matrix: DemandMatrix, least: number): DemandMatrix {
  const [firstCell, origin, trips] = [matrix.firstCell.slice(), new Int32Array(matrix.origin), matrix.trips];
  let kept = 0;
  for (let zone = 0; zone < matrix.zoneIds.length; zone++) {
    for (let cell = matrix.firstCell[zone]; cell < matrix.firstCell[zone + 1]; cell++) {
      if (!(trips[cell] > least)) continue;
      origin[kept] = origin[cell];
      trips[kept++] = trips[cell];
    }
    firstCell[zone + 1] = kept;
  }
  return { ...matrix, firstCell, origin: origin.subarray(0, kept), trips: trips.subarray(0, kept) };
}

/** Trips between a network's zones, as a matrix of their own. */
export function matrixOfTrips({ destinations, firstCell, origin, trips }: Trips, zones: NetworkZone[]): DemandMatrix {
  const ends = new Int32Array(zones.length + 1);
  for (const [at, zone] of destinations.entries()) ends[zone + 1] = firstCell[at + 1];
  for (let zone = 0; zone < zones.length; zone++) ends[zone + 1] ||= ends[zone];
  const ids = { zoneIds: zones.map((zone) => zone.id), zoneLines: new Int32Array(zones.length) };
  const mean = trips.reduce((sum, each) => sum + each, 0) / trips.length;
  return withoutEmptyCells({ ...ids, firstCell: ends, origin, trips: trips.slice() }, NEGLIGIBLE * mean);
}

/** The prior with each cell changed as its pair of zones was. It keeps its own ids, and the trips of unknown zones. */
export function adjustedMatrix(prior: DemandMatrix, matches: Int32Array, before: Trips, after: Trips): DemandMatrix {
  const positionOf = new Map([...before.destinations].map((zone, at) => [zone, at]));
  const factors = new Float64Array(1 + matches.reduce((most, zone) => Math.max(most, zone), 0));
  const trips = prior.trips.slice();
  matches.forEach((destination, zone) => {
    const at = positionOf.get(destination);
    if (at === undefined) return;
    for (let cell = before.firstCell[at]; cell < before.firstCell[at + 1]; cell++)
      factors[before.origin[cell]] = after.trips[cell] / before.trips[cell];
    for (let cell = prior.firstCell[zone]; cell < prior.firstCell[zone + 1]; cell++) {
      const origin = matches[prior.origin[cell]];
      if (origin >= 0) trips[cell] *= factors[origin];
    }
  });
  return withoutEmptyCells({ ...prior, trips }, 0);
}
