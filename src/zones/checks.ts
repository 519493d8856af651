import { InputError } from '../model/errors.js';
import { greatCircleMeters, type Point } from '../model/geography.js';
import type { NoticeLog } from '../model/notices.js';
import type { Zone } from '../model/zones.js';
import { ZONE_COORDINATES_DOUBTFUL, ZONE_REPEATED } from './notices.js';

const MAX_ZONES = 100_000;
const NEAR_METERS = 50_000;
const FAR_METERS = 500_000;

export interface ZoneInFile extends Zone {
  /** Absent for a feature of a map layer. */
  line?: number;
}

/** Measures to one stop in each tenth of a degree, which is near enough to tell a city from another. */
function distanceToStops(stops: Point[]): (point: Point) => number {
  const sample = [...new Map(stops.map((stop) => [`${stop.lat.toFixed(1)} ${stop.lon.toFixed(1)}`, stop])).values()];
  return (point: Point): number => {
    let least = Number.POSITIVE_INFINITY;
    for (let at = 0; at < sample.length && least > NEAR_METERS; at++) {
      least = Math.min(least, greatCircleMeters(point, sample[at]));
    }
    return least;
  };
}

function checkCoordinates(file: string, zones: ZoneInFile[], stops: Point[], notices: NoticeLog): void {
  const placeOf = (zone: Zone): string => `"${zone.id}" is at latitude ${zone.lat}, longitude ${zone.lon}`;
  const refuse = (zone: ZoneInFile, cause: string, remedy: string): never => {
    throw new InputError(`Zone ${placeOf(zone)}: ${cause}.`, { file, line: zone.line, remedy });
  };
  const swap = 'Swap them: x is the longitude and y the latitude, and GeoJSON puts the longitude first.';
  const project = 'Set zones.crs to their coordinate system, such as EPSG:25832, or export them in WGS 84.';
  const projected = zones.find(({ lat, lon }) => Math.abs(lat) > 180 || Math.abs(lon) > 180);
  if (projected) refuse(projected, 'these look like projected coordinates, not degrees', project);
  const distance = distanceToStops(stops);
  const meters = zones.map(distance);
  const near = meters.filter((gap) => gap <= NEAR_METERS).length;
  const swapped = zones.filter(
    (zone, at) => meters[at] > NEAR_METERS && distance({ lat: zone.lon, lon: zone.lat }) <= NEAR_METERS,
  );
  const impossible = zones.find(({ lat }) => Math.abs(lat) > 90);
  const suspect = swapped.length > near ? swapped[0] : impossible;
  if (suspect) refuse(suspect, 'latitude and longitude look swapped', swap);
  if (stops.length === 0) return;
  if (meters.every((gap) => gap > FAR_METERS)) {
    const stop = `${stops[0].lat}, ${stops[0].lon}`;
    const cause = `no zone is within ${FAR_METERS / 1000} km of the served stops, which are near ${stop}`;
    refuse(
      zones[0],
      cause,
      'Check that zones and feed are of one region. If the coordinates are projected, check zones.crs.',
    );
  }
  zones.forEach((zone, at) => {
    if (meters[at] <= FAR_METERS) return;
    const text = `${placeOf(zone)}${swapped.includes(zone) ? ', which look swapped' : ''}`;
    notices.add(ZONE_COORDINATES_DOUBTFUL, { file, line: zone.line, text });
  });
}

/** A file's zones, each once, provided that they lie where the feed is. */
export function checkedZones(file: string, listed: ZoneInFile[], stops: Point[], notices: NoticeLog): Zone[] {
  if (listed.length === 0)
    throw new InputError('The file has no zones.', { file, remedy: 'Give a row for each zone.' });
  if (listed.length > MAX_ZONES) {
    throw new InputError(`There are over ${MAX_ZONES.toLocaleString('en')} zones.`, {
      file,
      remedy: 'Use larger zones.',
    });
  }
  const byId = new Map<string, ZoneInFile>();
  const contentOf = ({ lat, lon, attributes }: Zone): string => JSON.stringify([lat, lon, attributes]);
  for (const zone of listed) {
    const first = byId.get(zone.id);
    if (!first) byId.set(zone.id, zone);
    else if (contentOf(first) === contentOf(zone)) notices.add(ZONE_REPEATED, { file, line: zone.line, text: zone.id });
    else {
      throw new InputError(
        `Zone "${zone.id}" is listed again with other values${first.line ? ` than on line ${first.line}` : ''}.`,
        {
          file,
          line: zone.line,
          remedy: 'Give each zone an id of its own, or choose the column of ids with zones.idColumn.',
        },
      );
    }
  }
  checkCoordinates(file, [...byId.values()], stops, notices);
  return [...byId.values()].map(({ line: _line, ...zone }) => zone);
}
