import { expect, test } from 'vitest';
import { InputError } from '../../src/index.js';
import { inFolder, town, townFeed } from './support.js';

const variant = (...edits: string[]) =>
  `variants:\n  x:\n    edits:\n${edits.map((edit) => `      - ${edit}\n`).join('')}`;

/** The variant's cost of each pair, or why it has none, and its lines as their stops. */
async function edited(edits: string[], files: Record<string, string> = {}) {
  const { play, sql } = town(files);
  await play(variant(...edits));
  const costs = sql(`SELECT origin || destination, coalesce(round(cost_minutes, 6), reason) FROM skims
    LEFT JOIN unassigned_demand USING (run_id, origin, destination) WHERE skims.run_name = 'x'`);
  const lines = sql(`SELECT group_concat(stop_id, '') FROM
    (SELECT * FROM call_volumes WHERE run_name = 'x' ORDER BY line_id, sequence) GROUP BY line_id`).flat();
  return { costs: Object.fromEntries(costs), lines: lines.sort(), sql };
}

/** The town with further one-way trips every 20 minutes, each of a route and its stops, 5 minutes apart. */
function withTrips(trips: [route: string, stops: string][], moreStops = '') {
  const feed = townFeed();
  feed['stops.txt'] += moreStops;
  feed['trips.txt'] = feed['trips.txt'].replace('direction_id', 'direction_id,block_id');
  trips.forEach(([route, stops], at) => {
    if (!feed['routes.txt'].includes(`\n${route},`)) feed['routes.txt'] += `${route},B,${route},3\n`;
    feed['trips.txt'] += `${route},W,t${at},0,k\n`;
    feed['frequencies.txt'] += `t${at},05:00:00,22:00:00,1200\n`;
    for (const [call, stop] of [...stops].entries()) {
      const time = `${7 + at}:${String(5 * call).padStart(2, '0')}:00`;
      feed['stop_times.txt'] += `t${at},${time},${time},${stop},${call}\n`;
    }
  });
  return inFolder('town', feed);
}

test.each([
  ['setHeadway: { route: 01, minutes: 4 }', { AE: 24, AB: 9, CE: 14 }],
  ['setHeadway: { route: Red, direction: 1, minutes: 4 }', { AE: 30, AB: 15, CE: 20 }],
  ['scaleHeadway: { mode: metro, factor: 2 }', { AE: 40, AB: 25, CE: 30 }],
  ['scaleSpeed: { route: 01, factor: 2 }', { AE: 20, AB: 12.5, CE: 15 }],
  ['scaleSpeed: { route: 01, from: A, to: C, factor: 2 }', { AE: 25, AB: 12.5, CE: 20 }],
  ['remove: { route: 01 }', { AE: 90, AB: 'destination_not_connected', CE: 'origin_not_connected' }],
  ['remove: { agency: Buses }', { AE: 30, AB: 15, CE: 20 }],
  ['closeStop: { stop: BS }', { AE: 30, AB: 'destination_not_connected', CE: 20 }],
  ['closeStop: { stop: elms, route: 01 }', { AE: 90, AB: 15, CE: 115 }],
  ['closeStretch: { from: C, to: Bridge }', { AE: 90, AB: 15, CE: 20 }],
  ['closeStretch: { from: C, to: B, oneWay: true }', { AE: 30, AB: 15, CE: 20 }],
])('%s', async (edit, costs) => {
  expect((await edited([edit])).costs).toEqual(costs);
});

test('a headway is that of all patterns together, and keeps their mix', async () => {
  const { sql } = await edited(['setHeadway: { route: 01, minutes: 4 }'], withTrips([['01', 'ABC']]));
  const trips = sql(
    "SELECT round(vehicle_trips, 6) FROM line_volumes WHERE run_name = 'x' AND route_id = '01' ORDER BY 1",
  );
  expect(trips.flat()).toEqual([10, 20, 30]);
});

test('a closed stretch cuts lines that run on part of it, and spares the far side of a ring', async () => {
  const files = withTrips(
    [
      ['short', 'ABC'],
      ['ring', 'BCDFB'],
    ],
    'F,Farm,10.04,20.06,0,\n',
  );
  const { lines } = await edited(['closeStretch: { from: B, to: D }'], files);
  expect(lines).toEqual(['AB', 'AB', 'AE', 'BA', 'DE', 'DFB', 'EA', 'ED']);
});

test('riders stay seated only between line ends that are still there', async () => {
  const files = withTrips([
    ['out', 'ABC'],
    ['on', 'CDE'],
  ]);
  files['town/stop_times.txt'] = files['town/stop_times.txt'].replace(
    /t1,8:(\d)(\d):00,8:\d\d:00/g,
    (_, tens, ones) => {
      const time = `7:${Number(tens) + 1}${ones}:00`;
      return `t1,${time},${time}`;
    },
  );
  const { play, sql } = town(files);
  const seatedAfter = async (edit: string) => {
    const [{ networkId }] = (await play(`network: { staySeated: true }\n${variant(edit)}`, [], { only: ['x'] })).runs;
    return sql(`SELECT count(*) FROM links WHERE kind = 'seated' AND network_id = ${networkId}`)[0][0];
  };
  expect(await seatedAfter('closeStop: { stop: D }')).toBe(1);
  expect(await seatedAfter('closeStretch: { from: A, to: B }')).toBe(1);
  expect(await seatedAfter('closeStop: { stop: C, route: "on" }')).toBe(0);
  expect(await seatedAfter('closeStop: { stop: C, route: out }')).toBe(0);
  expect(await seatedAfter('remove: { route: "on" }')).toBe(0);
});

test('a new line calls at stops, stations and new stops, and later edits see it', async () => {
  const { costs, lines, sql } = await edited([
    'remove: { route: 01 }',
    'addLine: { route: N, mode: tram, headwayMinutes: 12, rideMinutes: [2, 3, 4], dwellMinutes: 1, stops: [A, Bridge, { id: Z, lat: 10.05, lon: 20.1 }, E] }',
    'scaleHeadway: { route: N, factor: 0.5 }',
  ]);
  expect(costs).toEqual({ AE: 17, AB: 'destination_not_connected', CE: 'origin_not_connected' });
  expect(lines).toEqual(['ABS-NZE', 'AE', 'EA', 'EZBS-NA']);
  expect(sql("SELECT mode, boardings FROM route_volumes WHERE route_id = 'N'")).toEqual([['tram', 100]]);
  expect(sql('SELECT count(*) FROM gtfs_routes')).toEqual([[2]]);
});

test('a route name that two modes have needs its mode', async () => {
  const feed = townFeed();
  const files = inFolder('town', { ...feed, 'routes.txt': feed['routes.txt'].replace(/^(2,\w+),\w+/m, '$1,Red') });
  await expect(edited(['remove: { route: Red }'], files)).rejects.toThrow(/several of the route "Red".*`mode`/s);
  expect((await edited(['remove: { route: Red, mode: metro }'], files)).lines).toEqual(['AE', 'EA']);
});

test('a new line takes its times from a speed', async () => {
  const { costs } = await edited([
    'addLine: { route: N, headwayMinutes: 1, speedKmh: 60, oneWay: true, stops: [A, E] }',
  ]);
  expect(costs.AE).toBeCloseTo(1 + 8.8956, 3);
});

test.each([
  ['remove: { route: 1 }', /no route "1" runs; the most similar is "01"/],
  ['remove: { route: [2, Blue] }', /no route "Blue"/],
  ['remove: { agency: Trams }', /no agency "Trams"/],
  ['remove: {}', /no service at all/],
  ['scaleHeadway: { mode: ferry, factor: 2 }', /no mode "ferry"/],
  ['closeStop: { stop: Castel }', /no stop "Castel"; the most similar is "Castle"/],
  ['closeStop: { stop: C, route: 2 }', /no such line calls at "C"/],
  ['closeStretch: { from: A, to: C, route: 2 }', /no such line calls at "A" and then at "C"/],
  [
    'addLine: { route: N, headwayMinutes: 5, speedKmh: 20, stops: [A, { id: C, lat: 1, lon: 1 }] }',
    /a stop "C" already/,
  ],
  ['addLine: { route: 2, mode: tram, headwayMinutes: 5, speedKmh: 20, stops: [A, C] }', /route "2" exists/],
  ['addLine: { route: N, headwayMinutes: 5, stops: [A, C] }', /either speedKmh or rideMinutes/],
  ['addLine: { route: N, headwayMinutes: 5, speedKmh: 9, stops: [A, { id: Z, lat: 1 }] }', /stops.1.lon is missing/],
  ['closeStretch: { form: A, to: C }', /Did you mean variants.x.edits.0.closeStretch.from/],
  ['{ remove: { route: 2 }, closeStop: { stop: C } }', /exactly one of/],
])('%s is refused with its line', async (edit, message) => {
  const error = await town()
    .play(variant(edit))
    .catch((caught) => caught);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
  expect(error).toMatchObject({ file: expect.stringMatching(/scenario.yaml$/), line: 8 });
});
