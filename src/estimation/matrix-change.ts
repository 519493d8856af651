import type { MatrixChange } from '../model/estimation.js';
import { greatCircleMeters, type Point } from '../model/geography.js';
import { sumOf } from '../model/grouping.js';
import type { NetworkZone } from '../model/network/network.js';
import type { Trips } from '../strategy/trips.js';

const BAND_STARTS_KM = [0, 1, 2, 3, 5, 7, 10, 15, 20, 30, 50, 100];

/** The straight kilometres of each cell; 0 where a zone has no coordinates. */
export function straightKmOf(
  { destinations, firstCell, origin }: Omit<Trips, 'trips'>,
  zones: NetworkZone[],
): Float32Array {
  const km = new Float32Array(origin.length);
  const points = zones.map(({ lat, lon }): Point => ({ lat: lat ?? Number.NaN, lon: lon ?? Number.NaN }));
  destinations.forEach((destination, at) => {
    for (let cell = firstCell[at]; cell < firstCell[at + 1]; cell++)
      km[cell] = greatCircleMeters(points[origin[cell]], points[destination]) / 1000 || 0;
  });
  return km;
}

interface Profile {
  total: number;
  meanKm: number;
  from: Float64Array;
  to: Float64Array;
  bands: Float64Array;
}

function profileOf({ destinations, firstCell, origin, trips }: Trips, km: Float32Array, zoneCount: number): Profile {
  const [from, to, bands] = [zoneCount, zoneCount, BAND_STARTS_KM.length].map((length) => new Float64Array(length));
  let tripKm = 0;
  destinations.forEach((destination, at) => {
    for (let cell = firstCell[at]; cell < firstCell[at + 1]; cell++) {
      let band = BAND_STARTS_KM.length - 1;
      while (BAND_STARTS_KM[band] > km[cell]) band--;
      bands[band] += trips[cell];
      from[origin[cell]] += trips[cell];
      to[destination] += trips[cell];
      tripKm += trips[cell] * km[cell];
    }
  });
  const total = sumOf(bands, (each) => each);
  return { total, meanKm: tripKm / total || 0, from, to, bands };
}

/** How the trips of the same cells differ before and after a fit. */
export function matrixChangeOf(
  prior: Trips,
  fitted: Float64Array,
  km: Float32Array,
  zones: NetworkZone[],
): MatrixChange {
  const [before, after] = [prior, { ...prior, trips: fitted }].map((trips) => profileOf(trips, km, zones.length));
  const both = (read: (profile: Profile) => number): MatrixChange['trips'] => ({
    before: read(before),
    after: read(after),
  });
  let changed = 0;
  for (let cell = 0; cell < fitted.length; cell++) changed += Math.abs(fitted[cell] - prior.trips[cell]);
  const tripEnds = zones.map(({ id, name }, zone) => ({
    zoneId: id,
    name,
    from: both((profile) => profile.from[zone]),
    to: both((profile) => profile.to[zone]),
  }));
  const tripLengths = BAND_STARTS_KM.map((fromKm, band) => ({
    fromKm,
    toKm: BAND_STARTS_KM[band + 1] ?? null,
    ...both((profile) => profile.bands[band]),
  }));
  return {
    trips: both((profile) => profile.total),
    meanKm: both((profile) => profile.meanKm),
    percentChanged: (100 * changed) / before.total || 0,
    tripEnds: tripEnds.filter(({ from, to }) => from.before + to.before > 0),
    tripLengths: tripLengths.slice(0, 1 + tripLengths.findLastIndex((band) => band.before > 0)),
  };
}
