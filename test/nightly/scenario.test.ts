import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import { afterEach, expect, test, vi } from 'vitest';
import { parse } from 'yaml';
import { scenarioJsonSchema } from '../../scripts/scenario-schema.js';
import { assign, buildNetwork, dryRun, readScenario, run } from '../../src/index.js';
import { BASICS, inFolder, ROOT, rowCounts, town, townFeed } from './support.js';

afterEach(() => void vi.useRealTimers());

const FULL = `periods:
  am: 07:00-09:00
  pm: { period: 16:00-18:00, demand: { transpose: true, scale: 0.5 } }
classes:
  pass: { demand: { scale: 0.8 } }
  cash: { demand: { scale: 0.2 }, modes: [bus], cost: { waitWeight: 1 } }
variants:
  growth: { demand: { scale: 2 } }
  quick:
    edits:
      - scaleSpeed: { route: 2, factor: 2 }
        periods: [pm]
`;

test('each variant runs in each period, and is read by class and summed', async () => {
  const { play, sql } = town();
  const { runs } = await play(FULL);
  expect(runs.map((each) => [each.name, each.totals.tripsTotal])).toEqual([
    ['base-am', 130],
    ['base-pm', 65],
    ['growth-am', 260],
    ['growth-pm', 130],
    ['quick-am', 130],
    ['quick-pm', 65],
  ]);
  expect(
    sql(
      "SELECT run_name, cost_minutes / trips_assigned FROM run_summary_by_class WHERE class = 'cash' AND variant = 'quick' ORDER BY 1",
    ),
  ).toEqual([
    ['quick-am', 75],
    ['quick-pm', 45],
  ]);
  expect(sql('SELECT count(*) FROM networks')).toEqual([[3]]);
  expect(sql('SELECT name, periods, periods_missing, trips_total FROM run_summary_all_periods')).toEqual([
    ['base', 2, 0, 195],
    ['growth', 2, 0, 390],
    ['quick', 2, 0, 195],
  ]);
  expect(sql("SELECT route_id, boardings FROM route_volumes_all_periods WHERE name = 'base'")).toEqual([
    ['01', 156],
    ['2', 30],
  ]);
  expect(
    sql("SELECT boardings, alightings FROM stop_volumes_all_periods WHERE name = 'base' AND stop_id = 'C'"),
  ).toEqual([[16, 8]]);
  expect(
    sql(
      "SELECT vehicle_trips, volume FROM segment_volumes_all_periods WHERE name = 'base' AND from_stop_id = 'D' AND to_stop_id = 'E'",
    ),
  ).toEqual([[24, 96]]);
});

test('a sum counts the periods that are missing, and forgets those that are dropped', async () => {
  const { play, sql } = town();
  const sums = () => sql('SELECT day, periods, periods_missing, trips_total FROM run_summary_all_periods');
  await play(FULL, [], { only: ['base', 'am'] });
  expect(sums()).toEqual([['2026-03-04', 1, 1, 130]]);
  await play('periods:\n  early: 07:00-08:00\n  sat: { period: 07:00-08:00, date: 2026-03-07 }\n');
  expect(sums()).toEqual([
    ['2026-03-04', 1, 0, 130],
    ['2026-03-07', 1, 0, 130],
  ]);
});

test.each([
  [['growth'], ['growth-am', 'growth-pm']],
  [
    ['pm', 'base', 'quick'],
    ['base-pm', 'quick-pm'],
  ],
  [['quick-am'], ['quick-am']],
])('only %s', async (only, names) => {
  expect((await town().play(FULL, [], { only })).runs.map((each) => each.name)).toEqual(names);
});

test('a pattern gives each period and class its own file, and repeated trips get a warning', async () => {
  const trips = (count: number) => `origin,destination,trips\nA,E,${count}\n`;
  const { play } = town({ 'am-a.csv': trips(1), 'am-b.csv': trips(2), 'pm-a.csv': trips(4), 'pm-b.csv': trips(8) });
  const layers =
    'name: city\nperiods: { am: 07:00-09:00, pm: 16:00-18:00 }\nclasses:\n  a:\n    demand: "{period}-{class}.csv"\n';
  const { runs } = await play(`${layers}  b: { demand: "{period}-b.csv" }\n`);
  expect(runs.map((each) => [each.name, each.totals.tripsTotal, each.notices])).toEqual([
    ['city-am', 3, []],
    ['city-pm', 12, []],
  ]);
  const [, pm] = (await play(`${layers}  b:\n`)).runs;
  expect(pm.notices).toMatchObject([
    { code: 'demand_repeated', examples: [{ text: 'class b of city-am and class b of city-pm' }] },
  ]);
});

test('a variant overrides settings, and keeps those that it does not name', async () => {
  const { play, sql } = town();
  await play(`network: { detour: 2 }
congestion: { weight: 3 }
vehicles: [{ seats: 1 }]
variants:
  x: { network: { walkSpeedKmh: 3 }, cost: { waitWeight: 4 }, congestion: { model: crowded }, vehicles: [{ places: 9 }] }
`);
  expect(JSON.parse(sql("SELECT settings FROM runs WHERE name = 'x'")[0][0] as string)).toMatchObject({
    network: { detour: 2, walkSpeedKmh: 3 },
    classes: [{ cost: { waitWeight: 4, transferWaitWeight: 4 } }],
    congestion: { weight: 3, model: 'crowded' },
    vehicles: [{ seats: 1 }, { places: 9 }],
  });
});

test('a variant has the grid and the gravity demand of its base, even when run alone', async () => {
  const { play, sql } = town();
  const yaml = 'zones: { h3Resolution: 8 }\nvariants:\n  x: { edits: [{ remove: { route: 01 } }] }\n';
  const gravity = ['demand={ gravity: { trips: 1000 } }'];
  const [variant] = (await play(yaml, gravity, { only: ['x'] })).runs;
  await play(yaml, gravity, { only: ['base'] });
  expect(variant.totals.tripsUnassigned).toBeGreaterThan(100);
  expect(sql('SELECT count(*) FROM demands')).toEqual([[1]]);
  expect(sql('SELECT DISTINCT count(*) FROM zones GROUP BY zone_id')).toEqual([[2]]);
});

test('a dry run says what is new, and only that is done', async () => {
  const { play, db, file, write, sql } = town();
  const plan = async (...overrides: string[]) =>
    (await dryRun(await readScenario(file, overrides), { only: ['base-am'] })).runs.map((each) => [
      each.network.reused,
      each.demand[0].reused,
      each.reused,
    ])[0];
  write({ 'scenario.yaml': BASICS + FULL });
  expect(await plan()).toEqual([false, false, false]);
  expect(existsSync(db)).toBe(false);
  await play(FULL);
  const [before, bytes] = [rowCounts(db), readFileSync(db)];
  expect(await plan()).toEqual([true, true, true]);
  expect(await plan('cost.rideWeight=2')).toEqual([true, true, false]);
  expect(await plan('network.detour=2')).toEqual([false, true, false]);
  expect(await plan('demand.scale=3')).toEqual([true, false, false]);
  expect(readFileSync(db).equals(bytes)).toBe(true);
  expect((await play(FULL)).runs.every((each) => each.reused)).toBe(true);
  expect(rowCounts(db)).toEqual(before);
  await play(FULL, ['cost.rideWeight=2']);
  expect(sql('SELECT (SELECT count(*) FROM runs), (SELECT count(*) FROM networks)')).toEqual([[12, before.networks]]);
});

test.each([
  ['variants: { x: { demand: bad.csv } }', /"Q" is not a stop/],
  ['variants: { x: { edits: [{ remove: { route: 9 } }] } }', /line 5: In variant x, remove cannot/],
  ['variants: { x: { edits: [{ remove: { route: 2 }, periods: [am] }] } }', /no "am" among the scenario's periods/],
  ['variants: { x: { classes: { old: {} } } }', /no "old" among the scenario's classes/],
  ['variants: { x: { congestion: { curve: conical, exponent: 1 } } }', /exponent above 1/],
  ['variants: { x: {}, X: {} }', /Two runs would be named X/],
  ['periods: { am: 07:00-09:00, night: 02:00-03:00 }', /no service on/],
  ['periods: { am: 9:00 }', /line 5: periods.am.period cannot be "9:00"/],
  ['checks: { sql: [{ name: q, assert: SELECT nothing FROM runs }] }', /line 5: The check "q" cannot run/],
  ['checks: { sql: [{ name: q, noRows: DELETE FROM runs RETURNING name }] }', /only reads/],
  ['checks: { sql: [{ name: q, noRows: WITH x AS (SELECT 1) DELETE FROM runs RETURNING name }] }', /only reads/],
  ['checks: { minCountsRSquared: 0.9 }', /no counts for the check/],
  ['checks: { maxUnasignedPercent: 1 }', /Did you mean checks.maxUnassignedPercent/],
  ['counts: missing.csv\nvariants: { x: {} }', /missing.csv/],
  ['report: demand.csv/report.html', /cannot be written/],
  ['select: [{ routes: [2] }]\nvariants: { x: { edits: [{ remove: { route: 2 } }] } }', /line 5: select, in run x/],
  ['skimFiles: [{ out: a.omx, matrices: [nothing] }]', /no skim "nothing"/],
  ['links: demand.csv', /`feeds` does not apply to a link table/],
  ['name: *missing', /Put text that begins with/],
])('%s leaves the database as it was', async (yaml, message) => {
  const { play, db } = town({ 'bad.csv': 'origin,destination,trips\nA,Q,1\n' });
  await play();
  const bytes = readFileSync(db);
  await expect(play(`${yaml}\n`, ['cost.waitWeight=3'])).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
  expect(readFileSync(db).equals(bytes)).toBe(true);
});

test.each([
  ['today', '2026-03-04'],
  ['tomorrow', '2026-03-05'],
  ['next Wednesday', '2026-03-11'],
  ['next ordinary Wednesday', '2026-03-18'],
  ['Next ordinary weekday', '2026-03-05'],
])('on a Wednesday morning in the feed’s time zone, %s is %s', async (written, date) => {
  vi.useFakeTimers({ toFake: ['Date'], now: new Date('2026-03-03T18:00:00Z') });
  const feed = townFeed();
  feed['trips.txt'] = feed['trips.txt'].replaceAll('2,W', '2,H');
  feed['calendar.txt'] += 'H,1,1,1,1,1,1,1,20200101,20991231\n';
  const { play } = town(
    inFolder('town', { ...feed, 'calendar_dates.txt': 'service_id,date,exception_type\nW,20260311,2\n' }),
  );
  expect((await play('', [`date=${written}`])).runs[0].date).toBe(date);
});

test('an expired feed has no next ordinary day', async () => {
  const { play } = town(inFolder('town', townFeed({ to: '20200301' })));
  await expect(play('', ['date=next ordinary Monday'])).rejects.toThrow(/no next ordinary Monday.*to 2020-03-01/);
});

test('each run gets its own report, and what a killed job left of one goes', async () => {
  const { play, folder } = town({ 'out/.2026-03-04-base.html.0a1b2c3d.part': '<html>' });
  const { runs } = await play('report: out/{date}.html\nvariants: { "../up": {} }\n');
  expect(readdirSync(join(folder, 'out')).sort()).toEqual(['2026-03-04-%2e.%2fup.html', '2026-03-04-base.html']);
  expect(readFileSync(String(runs[0].report), 'utf8')).toContain('Castle');
});

test('a scenario asks for selections, transfers and skim files, and its checks can read them', async () => {
  const { play, folder, db, sql } = town();
  const yaml = `select: [{ name: red, routes: [01] }]
transfers: true
skimFiles: [{ out: "skims/{name}.csv", matrices: [COST] }]
checks: { sql: [{ name: q, noRows: "SELECT 1 FROM transfer_volumes WHERE run_id = :run_id" }] }
variants:
  cut: { edits: [{ closeStretch: { from: D, to: E } }], select: [] }
`;
  expect((await play(yaml)).runs.map((each) => each.passed)).toEqual([true, false]);
  expect(sql('SELECT run_name, total(trips) FROM selected_pairs GROUP BY 1')).toEqual([['base', 130]]);
  expect(readFileSync(join(folder, 'skims/cut.csv'), 'utf8')).toMatch(/^A,E,90\r?$/m);
  const rows = rowCounts(db);
  await play(yaml);
  expect(rowCounts(db)).toEqual(rows);
});

test('a link table is run and judged like any other network', async () => {
  const { folder, db, sql } = town({ 'links.csv': 'from,to,minutes,max_delay_minutes\nA,E,5,2\nA,B,1,0\nE,C,1,0\n' });
  const scenario = { db, links: join(folder, 'links.csv'), demand: join(folder, 'demand.csv') };
  const { passed, runs } = await run({ ...scenario, checks: { maxUnassignedPercent: 1, minFeedDaysLeft: 1 } });
  expect([passed, runs[0].totals.costMinutes, runs[0].totals.tripsUnassigned]).toEqual([false, 710, 20]);
  await run(scenario);
  expect(sql('SELECT run_id FROM latest_runs')).toEqual([[1]]);
});

test('the single steps take a relative date and classes, and refuse several periods', async () => {
  const { file, write, sql } = town();
  write({ 'scenario.yaml': BASICS + FULL.slice(FULL.indexOf('classes'), FULL.indexOf('variants')) });
  expect((await buildNetwork(await readScenario(file, ['date=tomorrow']))).date).toMatch(/^20\d\d-/);
  await assign(file);
  expect(sql('SELECT class, trips_total FROM run_summary_by_class JOIN latest_runs USING (run_id)')).toEqual([
    ['pass', 104],
    ['cash', 26],
  ]);
  write({ 'scenario.yaml': BASICS + FULL });
  await expect(assign(file)).rejects.toThrow(/one period/);
});

test('the published JSON Schema is current, accepts the examples and refuses a mistake', () => {
  const published = JSON.parse(readFileSync(join(ROOT, 'docs/scenario.schema.json'), 'utf8'));
  expect(published, 'run: npx tsx scripts/scenario-schema.ts').toEqual(
    JSON.parse(JSON.stringify(scenarioJsonSchema())),
  );
  const isValid = new Ajv({ allowUnionTypes: true }).compile(published);
  const files = ['sample/what-if', 'sample/scenario', 'four-lines/scenario'].map((name) =>
    readFileSync(join(ROOT, `data/${name}.yaml`), 'utf8'),
  );
  for (const text of [...files, BASICS + FULL]) expect(isValid(parse(text)), text).toBe(true);
  expect(isValid(parse(FULL.replace('factor', 'faktor')))).toBe(false);
});
