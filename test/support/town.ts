import { join } from 'node:path';
import { run, type ScenarioInput } from '../../src/index.js';
import { emptyDatabase, rowsIn } from './database.js';
import { scratch } from './scratch.js';

/** A Wednesday on which service WK runs. */
export const DATE = '2026-03-04';
export const METERS_PER_DEGREE = (6_371_008.8 * Math.PI) / 180;
/** Waits weigh as much as rides, and transfers are free. */
export const PLAIN_COSTS = { waitWeight: 1, transferPenaltyMinutes: 0 };

export const FOUR_LINES = `
  1 every 12: A 0, B 25
  2 every 12: A 0, X 7, Y 13
  3 every 30: X 0, Y 4, B 8
  4 every 6: Y 0, B 10`;

export interface Town {
  /** Metres north of the first stop, and a parent station. Stops that are not listed stand 2 km apart. */
  stops?: Record<string, number | [number, string]>;
  /** Files of the feed, in place of the generated ones or beside them. */
  feed?: Record<string, string>;
  zones?: Record<string, number>;
}

const latitude = (meters: number) => 10 + meters / METERS_PER_DEGREE;
const minutesOf = (clock: string) => Number(clock.split(':')[0]) * 60 + Number(clock.split(':')[1]);
const two = (value: number) => String(Math.floor(value)).padStart(2, '0');
const clockOf = (minutes: number) => `${two(minutes / 60)}:${two(minutes % 60)}:${two((minutes * 60) % 60)}`;

/**
 * A feed from lines such as `R every 10: A 0, B 5/6, C ?, D 12 -on -off` or `R at 07:10 07:40 block=b: A 0, B 5`.
 * A call is a stop and its minutes from the start: arrival/departure, or ? if blank. -on and -off forbid boarding and
 * alighting. Before the colon may also stand service=, direction= and type=. Trips are R-1, R-2 and so on.
 */
export function feedOf(timetable: string, { stops = {}, feed = {} }: Town = {}) {
  const trips = ['route_id,service_id,trip_id,block_id,direction_id'];
  const times = ['trip_id,arrival_time,departure_time,stop_id,stop_sequence,pickup_type,drop_off_type'];
  const frequencies = ['trip_id,start_time,end_time,headway_secs'];
  const routes = new Map<string, string>();
  const called = new Set<string>();
  for (const row of timetable.trim().split('\n')) {
    const [head, calls] = row.trim().split(': ');
    const [route, kind, ...words] = head.split(' ');
    const options = Object.fromEntries(words.filter((word) => word.includes('=')).map((word) => word.split('=')));
    const starts = kind === 'every' ? [0] : words.filter((word) => word.includes(':')).map(minutesOf);
    routes.set(route, `${route},${route},${options.type ?? 3}`);
    for (const start of starts) {
      const trip = `${route}-${trips.filter((each) => each.startsWith(`${route},`)).length + 1}`;
      trips.push([route, options.service ?? 'WK', trip, options.block, options.direction].join(','));
      if (kind === 'every') frequencies.push(`${trip},05:00:00,12:00:00,${Number(words[0]) * 60}`);
      calls.split(', ').forEach((call, at) => {
        const [stop, minutes, ...rules] = call.split(' ');
        const [arrive, depart = arrive] = minutes
          .split('/')
          .map((each) => (each === '?' ? '' : clockOf(start + Number(each))));
        called.add(stop);
        times.push([trip, arrive, depart, stop, at + 1, +rules.includes('-on'), +rules.includes('-off')].join(','));
      });
    }
  }
  const stations = new Set(Object.values(stops).map((place) => [place].flat()[1]));
  const stopRows = [...new Set([...called, ...Object.keys(stops)])].map((id, at) => {
    const [meters, parent = ''] = [stops[id] ?? 2000 * at].flat();
    return `${id},Stop ${id},${latitude(Number(meters))},20,${+stations.has(id)},${parent}`;
  });
  return {
    'agency.txt': 'agency_id,agency_name,agency_url,agency_timezone\nT,Town,https://example.org,Europe/Paris',
    'calendar.txt': `service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date
WK,1,1,1,1,1,0,0,20260101,20260630\nSAT,0,0,0,0,0,1,0,20260101,20260630
TUE,0,1,0,0,0,0,0,20260101,20260630\nTHU,0,0,0,1,0,0,0,20260101,20260630`,
    'stops.txt': ['stop_id,stop_name,stop_lat,stop_lon,location_type,parent_station', ...stopRows].join('\n'),
    'routes.txt': ['route_id,route_short_name,route_type', ...routes.values()].join('\n'),
    'trips.txt': trips.join('\n'),
    'stop_times.txt': times.join('\n'),
    'frequencies.txt': frequencies.join('\n'),
    ...feed,
  };
}

export function inFolder(folder: string, files: Record<string, string>) {
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));
}

/** Writes a town with demand such as `A B 10, B C 5`, and gives the scenario that runs it. */
export function townOf(timetable: string, demand: string, town: Town = {}) {
  const zones = Object.entries(town.zones ?? {}).map(([id, meters]) => `${id},${latitude(meters)},20`);
  const folder = scratch({
    ...inFolder('feed', feedOf(timetable, town)),
    'demand.csv': ['origin,destination,trips', ...demand.split(', ').map((row) => row.replaceAll(' ', ','))].join('\n'),
    'zones.csv': ['zone_id,lat,lon', ...zones].join('\n'),
  });
  const db = emptyDatabase(folder);
  const scenario = {
    db,
    feeds: [join(folder, 'feed')],
    date: DATE,
    demand: join(folder, 'demand.csv'),
    zones: town.zones && join(folder, 'zones.csv'),
  };
  return { folder, db, scenario };
}

export async function resultOf(scenario: ScenarioInput & { db: string }) {
  const [result] = (await run(scenario)).runs;
  const rows = (sql: string) => rowsIn(scenario.db, sql);
  return {
    ...result,
    ...result.totals,
    db: scenario.db,
    rows,
    value: (sql: string) => rows(sql)[0]?.[0] as number,
    codes: result.notices.map((notice) => notice.code),
    notice: (code: string) => result.notices.find((notice) => notice.code === code),
    /** The riders who leave a stop on a route. */
    volume: (route: string, stop: string) =>
      rows(
        `SELECT total(volume) FROM segment_volumes WHERE run_id = ${result.runId} AND route_id = '${route}' AND from_stop_id = '${stop}'`,
      )[0][0] as number,
  };
}

export function assigned(
  timetable: string,
  demand: string,
  { stops, feed, zones, ...settings }: Town & Omit<ScenarioInput, 'zones' | 'db'> = {},
) {
  return resultOf({ ...townOf(timetable, demand, { stops, feed, zones }).scenario, ...settings });
}
