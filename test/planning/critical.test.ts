import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { plainGraphOf } from '../../src/assignment/plain-graph.js';
import { reading } from '../../src/db/store.js';
import { critical, criticalLinks, explain, explainLinks, query, readScenario, run } from '../../src/index.js';
import { sumOf } from '../../src/model/grouping.js';
import { NodeNumbers } from '../../src/model/network/node-numbers.js';
import { openRun } from '../../src/workflows/runs/open-run.js';
import { FOUR_LINES, town } from '../analysis/support.js';
import { scratch } from '../support/scratch.js';
import { fullProgram, type Trip } from './full-program.js';

async function fourLines(...overrides: string[]) {
  const folder = scratch({ 'demand.csv': 'origin,destination,trips\nA,B,100\nX,B,60\nY,B,40\nB,A,7\nA,A,5\n' });
  const paths = [`db=${join(folder, 'four.db')}`, `demand=${join(folder, 'demand.csv')}`];
  return { folder, db: (await run(await readScenario(FOUR_LINES, [...paths, ...overrides]))).db };
}

test('the four lines, against one demon for all riders and against two for one', async () => {
  const { db, folder } = await fourLines();
  const out = join(folder, 'map.geojson');
  const all = await critical(db, { out });
  expect(all).toMatchObject({ trips: 200, tripsUnassigned: 7, endReason: 'exact', reused: false });
  expect(all.valueMinutes).toBeCloseTo(3700, 6);
  expect(sumOf(all.links, (link) => link.demonProbability)).toBeCloseTo(1, 7);
  expect(JSON.parse(readFileSync(out, 'utf8')).features).toHaveLength(all.links.length);
  expect(await critical(db)).toEqual({ ...all, reused: true });

  const hasty = await critical(db, { from: 'A', maxSeconds: 0 });
  expect(hasty.lowerBoundMinutes).toBeLessThan(2300);
  expect(hasty.upperBoundMinutes).toBeGreaterThan(2400);
  expect(await critical(db, { from: 'A' })).toMatchObject({
    valueMinutes: expect.closeTo(2340, 6),
    destinationName: null,
    originName: expect.stringMatching(/A/),
  });
  expect(await query(db, 'SELECT origin, end_reason FROM critical_games ORDER BY 1')).toEqual([
    { origin: null, end_reason: 'exact' },
    { origin: 'A', end_reason: 'exact' },
  ]);
  const stored = await query(
    db,
    `SELECT kind, from_id, route_id FROM critical_links JOIN links USING (link_id) WHERE origin IS NULL ORDER BY rank`,
  );
  expect(stored).toEqual(all.links.map((link) => ({ kind: 'board', from_id: link.from.id, route_id: link.routeId })));

  const pair = { from: 'A', to: 'B', game: 'single' } as const;
  expect((await explain(db, { ...pair, demons: 2 })).costMinutes).toBeCloseTo(27.2, 7);
  await expect(explain(db, { ...pair, demons: 2, logit: 1 })).rejects.toThrow(/plays alone/);
  await expect(explain(db, { ...pair, game: 'multi', logit: 1 })).rejects.toThrow(/Add --game single/);
  await expect(critical(db, { from: 'Y', to: 'X' })).rejects.toThrow(/no trips from Y to X/);
  await expect(critical(db, { class: 'rich' })).rejects.toThrow(/no class "rich"/);
});

test.each([
  ['cost.information', 'countdown'],
  ['cost.spread', 0.2],
])('a run with %s is refused', async (key, value) => {
  const { db } = await fourLines(`${key}=${value}`);
  await expect(critical(db)).rejects.toThrow(`does not apply to a run with ${key}`);
});

test.each([
  [1, {}],
  [2, { cost: { waitWeight: 3, transferWaitWeight: 1, boardingPenaltyMinutes: 1 } }],
  [3, { network: { staySeated: true, transferRadiusMeters: 0 } }],
])('town %d has the value of the full program', async (seed, settings) => {
  const db = await town(seed, settings);
  const { network, graph, classes } = await reading(db, (store) => openRun(store));
  const nodes = new NodeNumbers(network.stops.length, network.zones.length);
  const pairs = await query<{ origin: string; destination: string; trips: number }>(
    db,
    'SELECT origin, destination, trips FROM skims WHERE cost_minutes IS NOT NULL AND origin != destination',
  );
  const zone = (id: string) => network.zones.findIndex((each) => each.id === id);
  const fullValue = (some: typeof pairs) =>
    fullProgram(
      plainGraphOf(network, graph, classes[0].costs),
      some.map(
        (pair): Trip => [nodes.origin(zone(pair.origin)), nodes.destination(zone(pair.destination)), pair.trips],
      ),
    );
  const { origin, destination } = pairs[0];
  expect((await critical(db)).valueMinutes).toBeCloseTo(fullValue(pairs), 3);
  const toOne = pairs.filter((pair) => pair.destination === destination);
  expect((await critical(db, { to: destination })).valueMinutes).toBeCloseTo(fullValue(toOne), 3);
  const fromOne = pairs.filter((pair) => pair.origin === origin);
  expect((await critical(db, { from: origin })).valueMinutes).toBeCloseTo(fullValue(fromOne), 3);
});

test('the games take link tables', async () => {
  const folder = scratch({
    'links.csv': 'from,to,minutes,max_delay_minutes\nA,X,10,8\nA,Y,11,4\nX,B,0,0\nY,B,0,0\n',
    'trips.csv': 'origin,destination,trips\nA,B,30\nA,X,3\nB,A,1\n',
  });
  const [links, trips] = ['links.csv', 'trips.csv'].map((name) => join(folder, name));
  const erring = await explainLinks(links, { from: 'A', to: 'B', game: 'single', logit: 1 });
  expect(erring.costMinutes).toBeCloseTo(14.01255, 3);
  expect(erring.links.find((link) => link.to === 'X')?.probability).toBeCloseTo(0.30529, 5);
  expect(sumOf(erring.components, (part) => part.costMinutes)).toBeCloseTo(Number(erring.costMinutes), 9);
  // Both roads are exposed alike when 11 of the 33 take the first.
  const tested = await criticalLinks(links, trips);
  expect(tested).toMatchObject({ valueMinutes: expect.closeTo(110 + 242 + 88, 7), trips: 33, tripsUnassigned: 1 });
  expect(tested.links.map((link) => [link.to.id, link.volume, link.demonProbability])).toEqual([
    ['Y', expect.closeTo(22, 5), expect.closeTo(7 / 12, 7)],
    ['X', expect.closeTo(11, 5), expect.closeTo(5 / 12, 7)],
  ]);
  await expect(criticalLinks(links, trips, { to: 'Q' })).rejects.toThrow(/no node "Q"/);
});
