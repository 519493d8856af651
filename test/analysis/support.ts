import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import fc from 'fast-check';
import { expect } from 'vitest';
import { importFeeds, query, run } from '../../src/index.js';
import { emptyDatabase } from '../support/database.js';
import { scratch } from '../support/scratch.js';

export { hyperpath } from '../support/cli.js';

export const FOUR_LINES = resolve('data/four-lines/scenario.yaml');
export const SAMPLE = resolve('data/sample/scenario.yaml');

export const sum = <T>(items: T[], of: (item: T) => number) => items.reduce((total, item) => total + of(item), 0);

export async function one(db: string, sql: string) {
  return Object.values((await query(db, sql))[0])[0] as number;
}

/** The first column of a query as keys, and the second as values. */
export async function amounts(db: string, sql: string) {
  return new Map((await query(db, sql)).map((row) => Object.values(row) as [string | number, number]));
}

export function addTo<Key>(map: Map<Key, number>, key: Key, amount: number) {
  map.set(key, (map.get(key) ?? 0) + amount);
}

/** A key that one side lacks counts as 0. */
export function expectSame(actual: Map<unknown, number>, expected: Map<unknown, number>) {
  expect(expected.size).toBeGreaterThan(0);
  const keys = [...new Set([...actual.keys(), ...expected.keys()])];
  const rows = keys.map((key) => [key, actual.get(key) ?? 0, expected.get(key) ?? 0] as const);
  expect(rows.filter(([, a, b]) => !(Math.abs(a - b) < 1e-7))).toEqual([]);
}

const clock = (minutes: number) => `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}:00`;

/**
 * Nine stops 350 m apart and six routes, with whole minutes so that ties are common. Each even route's vehicles go on
 * as the next route. Zones lie near some stops, and the last is out of reach.
 */
export function townFiles(seed: number) {
  const draws = fc.sample(fc.noBias(fc.nat(9999)), { seed, numRuns: 400 });
  const draw = (below: number) => Number(draws.pop()) % below;
  const place = (stop: number, shift = 0) => `${Math.floor(stop / 3) * 0.00315 + shift},${10 + (stop % 3) * 0.00315}`;
  const stops = Array.from({ length: 9 }, (_, stop) => `S${stop},Stop ${stop},${place(stop)}`);
  const [routes, trips, times]: string[][] = [[], [], []];
  for (let route = 0, stop = 0, minute = 0, vehicles = 0; route < 6; route++) {
    if (route % 2 === 0) [stop, minute, vehicles] = [draw(9), 420, 2 + draw(6)];
    routes.push(`R${route},${route},${route < 2 ? 0 : 3}`);
    const calls = [[stop, minute, minute]];
    for (let call = 2 + draw(3); call > 0; call--) {
      stop = (stop + 1 + draw(8)) % 9;
      const arrival = minute + 1 + draw(4);
      minute = arrival + (call > 1 ? draw(2) : 0);
      calls.push([stop, arrival, minute]);
    }
    for (let vehicle = 0; vehicle < vehicles; vehicle++) {
      const [trip, shift] = [`${route}-${vehicle}`, 10 * vehicle];
      trips.push(`R${route},all,${trip},${route >> 1}-${vehicle}`);
      times.push(...calls.map(([at, a, d], n) => `${trip},${clock(a + shift)},${clock(d + shift)},S${at},${n}`));
    }
    minute++;
  }
  const zones = [0, 1, 3, 5, 6, 8].map((stop, zone) => `${zone + 1},${place(stop, 0.0004)}`).concat('7,1,10');
  const demand = zones.flatMap((_, from) => zones.map((__, to) => `${from + 1},${to + 1},${1 + draw(40)}`));
  const table = (header: string, rows: string[]) => [header, ...rows].join('\n');
  return {
    'feed/agency.txt': 'agency_name,agency_url,agency_timezone\nTown,https://example.org,UTC',
    'feed/calendar_dates.txt': 'service_id,date,exception_type\nall,20260304,1',
    'feed/stops.txt': table('stop_id,stop_name,stop_lat,stop_lon', stops),
    'feed/routes.txt': table('route_id,route_short_name,route_type', routes),
    'feed/trips.txt': table('route_id,service_id,trip_id,block_id', trips),
    'feed/stop_times.txt': table('trip_id,arrival_time,departure_time,stop_id,stop_sequence', times),
    'zones.csv': table('zone_id,lat,lon', zones),
    'demand.csv': table('origin,destination,trips', demand),
  };
}

export function townScenario(seed: number, { network = {}, ...more }: Record<string, object | boolean> = {}) {
  const folder = scratch(townFiles(seed));
  return {
    db: emptyDatabase(folder),
    feeds: [join(folder, 'feed')],
    date: '2026-03-04',
    zones: join(folder, 'zones.csv'),
    demand: join(folder, 'demand.csv'),
    network: { accessRadiusMeters: 330, ...(network as object) },
    ...more,
  };
}

const imported = new Map<number, Buffer>();

/** Importing is most of a town's run, so each seed's database starts as a copy. */
async function importTown(seed: number, { db, feeds }: ReturnType<typeof townScenario>) {
  const bytes = imported.get(seed);
  if (bytes) return writeFileSync(db, bytes);
  await importFeeds({ db, feeds });
  imported.set(seed, readFileSync(db));
}

/** Runs a town and returns its database. */
export async function town(seed: number, settings: Record<string, object | boolean> = {}) {
  const scenario = townScenario(seed, settings);
  await importTown(seed, scenario);
  return (await run({ ...scenario, skims: true })).db;
}

/** A town whose second class minds walking more and keeps to buses. */
export async function townOfClasses(seed: number) {
  const { demand, ...scenario } = townScenario(seed);
  const classes = { quick: { demand }, slow: { demand, cost: { walkWeight: 5 }, modes: ['bus' as const] } };
  return (await run({ ...scenario, classes, skims: true })).db;
}

const SMALL_VEHICLES = { vehicles: [{ seats: 10, places: 25 }] };

export const PLAIN_SETTINGS = {
  'default costs': {},
  'free transfers': { cost: { transferPenaltyMinutes: 0, walkWeight: 0, waitWeight: 1 } },
  'two wait weights': { cost: { waitWeight: 3, transferWaitWeight: 0.5, boardingPenaltyMinutes: 1, rideWeight: 1.5 } },
  'staying seated': { network: { staySeated: true, transferRadiusMeters: 0 } },
  'walking and long headways': {
    network: { walkOnlyMeters: 800 },
    cost: { longHeadway: { aboveMinutes: 15, slope: 0.4 } },
  },
};

export const CONGESTED_SETTINGS = {
  crowded: { ...SMALL_VEHICLES, congestion: { model: 'crowded', maxIterations: 8 } },
  capacitated: { ...SMALL_VEHICLES, congestion: { model: 'capacitated', maxIterations: 8 } },
};
