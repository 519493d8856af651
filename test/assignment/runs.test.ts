import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { assign, buildNetwork, InputError, listRuns, loadDemand, query, readScenario, run } from '../../src/index.js';
import { ROOT } from '../support/cli.js';
import { rowsIn } from '../support/database.js';
import { scratch, writeFiles } from '../support/scratch.js';
import { FOUR_LINES, resultOf, townOf } from '../support/town.js';

it.each(['none', 'crowded', 'capacitated'] as const)(
  'gives the same digits on any number of threads, with congestion %s',
  async (model) => {
    const { report: _, ...sample } = await readScenario(join(ROOT, 'data/sample/scenario.yaml'));
    const db = join(scratch(), 'sample.db');
    const dumps = [];
    for (const threads of [1, 2, 3]) {
      const { runId, rows, totals } = await resultOf({
        ...sample,
        db,
        name: `on ${threads}`,
        threads,
        skims: true,
        congestion: { model, maxIterations: 4 },
      });
      const links = rows(`SELECT link_id, volume, exposure_minutes FROM link_volumes WHERE run_id = ${runId}`);
      expect(links.length).toBeGreaterThan(1000);
      dumps.push(JSON.stringify([totals, links, rows(`SELECT cost_minutes, km FROM skims WHERE run_id = ${runId}`)]));
    }
    expect(new Set(dumps).size).toBe(1);
  },
);

it('takes the same steps one at a time', async () => {
  const { db, scenario } = townOf(FOUR_LINES, 'A B 2, A B 3');
  expect(await buildNetwork(scenario)).toMatchObject({ lines: 4, stops: 4, vehicleTrips: 44, reused: false });
  expect(await loadDemand(scenario)).toMatchObject({ pairs: 1, tripsTotal: 5 });
  const stepwise = await assign({ db });
  expect((await run(scenario)).runs[0]).toMatchObject({ runId: stepwise.runId, reused: true });
  expect(await query(db, 'SELECT trips_assigned FROM run_summary WHERE run_name = ?', ['base'])).toEqual([
    { trips_assigned: 5 },
  ]);
});

it('makes a run the latest again when its inputs come back', async () => {
  const { db, scenario } = townOf(FOUR_LINES, 'A B 1');
  for (const waitWeight of [1, 2, 1]) await run({ ...scenario, cost: { waitWeight } });
  expect((await listRuns(db)).map(({ runId }) => runId)).toEqual([2, 1]);
  expect(rowsIn(db, 'SELECT count(*) FROM networks')).toEqual([[1]]);
});

it('numbers lines, nodes and links across networks, and joins them by those numbers', async () => {
  const { db, scenario } = townOf(FOUR_LINES, 'A B 1');
  await run(scenario);
  await run({ ...scenario, period: '08:00-09:00' });
  const reloaded = await resultOf({ ...scenario, period: '08:00-09:00', name: 'reloaded' });
  expect(reloaded.totals).toEqual((await resultOf(scenario)).totals);
  const ends = `SELECT DISTINCT l.kind || ' ' || t.kind || ' ' || h.kind FROM links l
    LEFT JOIN nodes t ON t.node_id = tail AND t.network_id = l.network_id
    LEFT JOIN nodes h ON h.node_id = head AND h.network_id = l.network_id ORDER BY 1`;
  expect(rowsIn(db, ends).flat()).toEqual([
    'access origin wait',
    'alight arrive exit',
    'board wait depart',
    'dwell arrive depart',
    'egress exit destination',
    'ride depart arrive',
    'transfer exit wait',
  ]);
  expect(
    rowsIn(
      db,
      'SELECT count(*) FROM link_volumes JOIN runs r USING (run_id) JOIN links l USING (link_id) WHERE l.network_id != r.network_id',
    ),
  ).toEqual([[0]]);
});

it('refuses an unknown zone and leaves the database as it was', async () => {
  const { db, folder, scenario } = townOf(FOUR_LINES, 'A B 1, A Nowhere 2');
  rmSync(db);
  await expect(run(scenario)).rejects.toThrow(/demand.csv, line 3: "Nowhere" is not a stop/);
  expect(existsSync(db)).toBe(false);
  writeFiles(folder, { 'good.csv': 'origin,destination,trips\nA,B,1' });
  await run({ ...scenario, demand: join(folder, 'good.csv') });
  const contents = () => ['feeds', 'networks', 'demands', 'runs'].map((table) => rowsIn(db, `SELECT * FROM ${table}`));
  const before = contents();
  await expect(run({ ...scenario, period: '08:00-09:00' })).rejects.toBeInstanceOf(InputError);
  expect(contents()).toEqual(before);
});

it.each([{ waitWeight: 1e-20 }, { rideWeight: 1e30 }])('blames costs such as %o on the settings', async (cost) => {
  const failure = run({ ...townOf(FOUR_LINES, 'A B 1').scenario, cost });
  await expect(failure).rejects.toBeInstanceOf(InputError);
  await expect(failure).rejects.toThrow('too far apart');
});

it('never gives the trips of a stop 1.0 to a stop 1', async () => {
  const timetable = 'R every 10: 1 0, 1.0 5, B 10';
  await expect(run(townOf(timetable, '1 B 1, 1.0 B 2').scenario)).rejects.toThrow('Write the second as feed:1.0');
  const result = await resultOf(townOf(timetable, '1 B 1, feed:1.0 B 2').scenario);
  expect([result.volume('R', '1'), result.volume('R', '1.0')]).toEqual([1, 3]);
});

it('counts the trips of skipped zones as unassigned', async () => {
  const { scenario } = townOf(FOUR_LINES, 'A B 1, A Nowhere 2, Nowhere Nowhere 4');
  const result = await resultOf({ ...scenario, skims: true, demand: { file: scenario.demand, unknownZones: 'skip' } });
  expect(result.totals).toMatchObject({ tripsTotal: 7, tripsAssigned: 1, tripsUnassigned: 6 });
  expect(result.rows('SELECT DISTINCT reason FROM unassigned_demand')).toEqual([['unknown_zone']]);
  expect(result.value('SELECT total(trips) FROM skims')).toBe(7);
  expect(result.codes).toContain('unknown_zone_skipped');
});

it('stores nothing of a run that is stopped', async () => {
  const { db, scenario } = townOf(FOUR_LINES, 'A B 100, A Y 100');
  await run(scenario);
  const stop = new AbortController();
  const onProgress = ({ step }: { step: string }) => step.includes('equilibrium') && stop.abort(new Error('stopped'));
  const crowded = { ...scenario, vehicles: [{ places: 5 }], congestion: { model: 'crowded' as const } };
  await expect(run(crowded, { signal: stop.signal, onProgress })).rejects.toThrow('stopped');
  expect(
    rowsIn(
      db,
      'SELECT (SELECT count(*) FROM runs), (SELECT count(*) FROM run_classes), (SELECT count(*) FROM run_iterations)',
    ),
  ).toEqual([[1, 1, 0]]);
});
