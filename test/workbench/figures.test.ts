import { cpSync, existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compare, explain, run, select, travelTimes } from '../../src/index.js';
import { ROOT } from '../support/cli.js';
import { scratch } from '../support/scratch.js';
import { DEMAND, opened, SCENARIO, town } from './support.js';

const EDITS = [
  { setHeadway: { route: '2', minutes: 7 } },
  { closeStop: { route: '1', stop: 'C' } },
  {
    addLine: { route: 'N', headwayMinutes: 12, speedKmh: 23, stops: ['D', { id: 'new', lat: 10.06, lon: 20.01 }, 'E'] },
  },
];
const CROWDED = 'vehicles: [{ seats: 20, places: 40 }]\ncongestion: { model: crowded }\n';
const withDemand = (keys: string) => SCENARIO.replace('demand.csv', `{ file: demand.csv, ${keys} }`);

async function expectFiguresOfRun(file: string, edits: object[], suffix = '') {
  const { ask, edit, change } = await opened(file);
  await edit(...edits);
  if (suffix) await change({ kind: 'choosePeriod', name: suffix.slice(1) });
  const [base, trial] = [await ask('base'), await ask('trial')];
  const { variant } = await ask('save');

  const { db, runs } = await run(file);
  const [before, after] = [`base${suffix}`, variant + suffix].map((name) => runs.find((each) => each.name === name));
  expect(after?.reused).toBe(false);
  expect(after?.totals.costMinutes).not.toBe(before?.totals.costMinutes);
  expect(base.totals).toMatchObject({ ...before?.totals });
  expect(trial.totals).toMatchObject({ ...after?.totals });
  const { riders, routes } = await compare(db, `base${suffix}`, variant + suffix);
  expect(trial.riders).toEqual(riders);
  for (const { id, boardings } of trial.network.routes)
    expect(boardings).toBe(routes.find(({ routeId }) => routeId === id)?.boardings.b);
}

test.each([
  ['plain settings', SCENARIO],
  ['crowding', SCENARIO + CROWDED],
  ['capacity', SCENARIO + CROWDED.replace('crowded', 'capacitated').replace('40', '90')],
  ['elastic demand', withDemand('elasticity: -0.7')],
  ['elastic demand and crowding', withDemand('elasticity: -0.7') + CROWDED],
  ['demand fitted to counts', withDemand('fitTo: counts.csv')],
  ['unknown zones', withDemand('unknownZones: skip').replace('demand.csv', 'more.csv')],
  ['gravity demand', SCENARIO.replace('demand.csv', '{ gravity: { trips: 500 } }')],
  [
    'fares',
    `${SCENARIO}fares: [{ first: 2, transfer: 1, perKm: 0.1 }]\ncost: { valueOfTimePerHour: 9, spread: 0.2 }\n`,
  ],
  ['classes', `${SCENARIO}classes:\n  quick: { demand: { scale: 0.7 } }\n  slow: { cost: { waitWeight: 4 } }\n`],
  [
    'a variant’s own keys',
    `${SCENARIO}variants:\n  own: { demand: { scale: 2 }, network: { transferRadiusMeters: 2500 } }\n`,
  ],
])('a trial has the very figures of `run` on the saved file, with %s', async (_, scenario) => {
  const files = { 'counts.csv': 'stop_id,boardings\nA,1500\nB,90\n', 'more.csv': `${DEMAND}A,nowhere,7\n` };
  await expectFiguresOfRun(town(scenario, files).file, EDITS);
});

test('and in a later period, with edits for one period only', async () => {
  const { file } = town(`${SCENARIO}periods: { am: 07:00-09:00, late: 09:00-11:00 }\n`);
  await expectFiguresOfRun(file, [...EDITS, { remove: { route: '3' }, periods: ['am'] }], '-late');
});

test('and with a search for headways among the edits', async () => {
  await expectFiguresOfRun(town().file, [EDITS[1], { optimiseHeadways: { extraVehicles: 2 } }, EDITS[2]]);
});

test('and with walks along streets', async () => {
  const folder = scratch();
  cpSync(join(ROOT, 'data/sample'), folder, { recursive: true });
  const file = join(folder, 'walks.yaml');
  writeFileSync(
    file,
    'feeds: [feed]\nzones: zones.csv\ndemand: demand.csv\ndb: a.db\nnetwork: { streets: streets.osm.pbf }\n',
  );
  const stops = ['TAN', { id: 'new', lat: 54.225, lon: 2.58 }, 'CAT'];
  await expectFiguresOfRun(file, [{ addLine: { route: 'N', headwayMinutes: 5, speedKmh: 30, stops } }]);
});

test('questions have the answers of `explain`, `accessibility --from` and `select`, and store nothing', async () => {
  const { file, db } = town(SCENARIO + CROWDED);
  const { ask, edit } = await opened(file);
  await edit(...EDITS);
  const journey = await ask('journey', { from: 'A', to: 'D' });
  const times = await ask('times', { from: 'A' });
  const riders = await ask('riders', { segments: ['A,C'] });
  expect(existsSync(db)).toBe(false);

  await ask('save');
  await run(file);
  const variant = { run: 'variant-1' };
  expect(journey.costMinutes).toBe((await explain(db, { ...variant, from: 'A', to: 'D' })).costMinutes);
  expect(journey.baseCostMinutes).toBe((await explain(db, { run: 'base', from: 'A', to: 'D' })).costMinutes);
  const minutesOf = ({ zones }) => zones.map(({ id, minutes }) => [id, minutes]);
  expect(minutesOf(times)).toEqual(minutesOf(await travelTimes(db, { ...variant, from: 'A' })));
  expect(riders.trips).toBeGreaterThan(800);
  expect(riders.trips).toBeCloseTo((await select(db, { ...variant, segments: ['A,C'] })).trips, 6);
});

test('the best headways, taken as edits, give the cost and the fleet that the search promised', async () => {
  const { ask, edit } = await opened(town().file);
  const { edits, after } = await ask('headways', { vehicles: 8 });
  await edit(...edits);
  const { totals, vehicles } = await ask('trial');
  expect(vehicles).toBeCloseTo(8, 4);
  expect(totals.costMinutes).toBeCloseTo(after.costMinutes, 2);
  await expect(ask('headways', { route: 'none' })).rejects.toThrow(/no route "none"/);
});

test('an edit that does not fit is named, and the next trial is as if it had never been', async () => {
  const { ask, edit } = await opened(town().file);
  await edit(EDITS[0]);
  const { totals } = await ask('trial');
  await edit({ scaleSpeed: { factor: 3 } }, { remove: { route: '9' } });
  await expect(ask('trial')).rejects.toMatchObject({ edit: 1, message: expect.stringMatching(/no route "9"/) });
  await edit(EDITS[0], { scaleHeadway: { factor: 1 } });
  expect((await ask('trial')).totals).toEqual(totals);
});

test('a new edit cancels the computation under way', async () => {
  const { post, answerOf, ask, edit } = await opened(town(SCENARIO + CROWDED).file);
  const vehicles = Array.from({ length: 50 }, (_, at) => 5 + at / 10);
  const searching = await post('headways', { vehicles });
  await edit(EDITS[0]);
  await expect(answerOf(searching)).rejects.toMatchObject({ isCancelled: true });
  expect((await ask('trial')).riders.minutesWon).toBeGreaterThan(0);
});
