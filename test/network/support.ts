import { join } from 'node:path';
import type { ScenarioInput } from '../../src/index.js';
import { writeFiles } from '../support/scratch.js';
import { feedOf, inFolder, METERS_PER_DEGREE, resultOf, type Town, townOf } from '../support/town.js';

export const TRIPS_BY_ROUTE = 'SELECT route_id, round(sum(vehicle_trips), 9) FROM lines GROUP BY 1 ORDER BY 1';

export const walk = (meters: number) => (meters * 1.3) / 80;

export const frequencies = (rows: string) => ({
  'frequencies.txt': `trip_id,start_time,end_time,headway_secs,exact_times\n${rows}`,
});

/** Rows such as `A 0 S 0`: a stop, its metres north, and then its parent station, location type and time zone. */
export function stopsFile(...rows: string[]) {
  const lines = rows.map((row) => {
    const [id, meters, ...rest] = row.split(' ').map((word) => word.replace(/^-$/, ''));
    const [parent = '', type = '', zone = ''] = rest;
    return [id, id, 10 + Number(meters) / METERS_PER_DEGREE, 20, parent, type, zone].join(',');
  });
  const header = 'stop_id,stop_name,stop_lat,stop_lon,parent_station,location_type,stop_timezone';
  return { 'stops.txt': [header, ...lines].join('\n') };
}

/** Runs a town with a second feed, `other`, for one trip from zone 1 to zone 2, which lies 2 km north. */
export function withSecondFeed(
  first: string,
  second: string,
  town: Town,
  settings: Omit<ScenarioInput, 'db'> = {},
  firstTown: Town = {},
) {
  const { folder, scenario } = townOf(first, '1 2 1', { ...firstTown, zones: { 1: 0, 2: 2000 } });
  writeFiles(folder, inFolder('other', feedOf(second, town)));
  return resultOf({ ...scenario, feeds: [...scenario.feeds, join(folder, 'other')], ...settings });
}
