import { InputError } from '../../model/errors.js';
import { EARTH_RADIUS_METERS, greatCircleMeters, type Point, RADIANS_PER_DEGREE } from '../../model/geography.js';
import type { NetworkZone, ZoneWalks } from '../../model/network/network.js';
import type { NetworkSettings } from '../../model/settings/network.js';
import { placesOf, type StreetMeasure } from '../../model/streets.js';
import { formatNumber } from '../../model/text/wording.js';
import { walkOf } from '../walks/walks.js';
import { streetWalkOf } from './street-walker.js';

const MOST_PAIRS = 10_000_000;

/** By zone, the others within so many metres in a straight line, in rising order. */
function neighboursOf(places: (Point | null)[], meters: number): number[][] {
  const degrees = meters / EARTH_RADIUS_METERS / RADIANS_PER_DEGREE;
  const northwards = places.flatMap((place, zone) => (place ? [{ zone, ...place }] : [])).sort((a, b) => a.lat - b.lat);
  const neighbours: number[][] = places.map(() => []);
  let pairs = 0;
  northwards.forEach((here, at) => {
    for (let next = at + 1; next < northwards.length && northwards[next].lat - here.lat <= degrees; next++) {
      if (greatCircleMeters(here, northwards[next]) > meters) continue;
      neighbours[here.zone].push(northwards[next].zone);
      neighbours[northwards[next].zone].push(here.zone);
      pairs += 2;
    }
    if (pairs <= MOST_PAIRS) return;
    throw new InputError(`network.walkOnlyMeters would join over ${formatNumber(MOST_PAIRS)} pairs of zones.`, {
      remedy: 'Choose a smaller distance. It is in metres.',
    });
  });
  return neighbours.map((zones) => zones.sort((a, b) => a - b));
}

/** The pairs of zones that may walk all the way, with their times along the streets. */
export function walksBetweenZones(
  zones: NetworkZone[],
  streets: StreetMeasure,
  settings: Pick<NetworkSettings, 'walkOnlyMeters' | 'detour' | 'walkSpeedKmh'>,
): ZoneWalks {
  const places = placesOf(zones);
  const limit = settings.walkOnlyMeters * settings.detour;
  const first = new Int32Array(zones.length + 1);
  const [origins, minutes]: number[][] = [[], []];
  for (const [destination, near] of neighboursOf(places, Math.max(limit, settings.walkOnlyMeters)).entries()) {
    for (const origin of near) {
      const [from, to] = [places[origin], places[destination]] as Point[];
      const [meters, straight] = [streets.meters(to, from, limit), greatCircleMeters(from, to)];
      if (meters === null ? straight > settings.walkOnlyMeters : meters > limit) continue;
      origins.push(origin);
      minutes.push((meters === null ? walkOf(straight, settings) : streetWalkOf(meters, settings)).minutes);
    }
    first[destination + 1] = origins.length;
  }
  return { first, origin: Int32Array.from(origins), minutes: Float64Array.from(minutes) };
}
