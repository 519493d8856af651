import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compare, headways, InputError } from '../../src/index.js';
import { inFolder, rowCounts, town, townFeed } from '../nightly/support.js';

// The town's metro and bus have 4 vehicles each. No one takes the bus, and 130 riders ride for 2,250 minutes.
const best = (edit: string, more = '') => `variants:\n  best:\n    edits:\n      - optimiseHeadways: ${edit}\n${more}`;
const HEADWAYS = `SELECT route_id, round(headway_minutes, 5) FROM line_volumes WHERE run_name = 'best' GROUP BY 1, 2`;

test.each([
  ['{}', 6, 90, []],
  ['', 6, 90, []],
  ['{ maxChange: 2 }', 6.66667, 60, []],
  ['{ vehicles: 12 }', 3.75, 90, []],
  ['{ extraVehicles: -2, wholeVehicles: true }', 10, 60, []],
  ['{ maxHeadwayMinutes: 40 }', 8, 40, []],
  ['{ minHeadwayMinutes: 8 }', 8, 40, []],
  ['{ fixed: Slow, vehicles: 9 }', 8, 30, []],
  ['{ mode: metro, extraVehicles: 1 }', 8, 30, []],
  ['{ route: 01, vehicles: 6, layoverMinutes: 5, layoverPercent: 25 }', 10, 30, []],
  ['{ vehicles: 100 }', 3.33333, 10, ['fleet_not_used']],
  ['{ vehicles: 32, maxHeadwayMinutes: 5 }', 5, 5, ['headway_bounds_conflict']],
])('%s', async (edit, metro, bus, warnings) => {
  const { play, sql } = town();
  const [run] = (await play(best(edit), [], { only: ['best'] })).runs;
  expect(Object.fromEntries(sql(HEADWAYS))).toEqual({ '01': metro, 2: bus });
  expect(run.totals.costMinutes).toBeCloseTo(2250 + 130 * metro, 2);
  expect(run.headways?.[0].after.costMinutes).toBeCloseTo(run.totals.costMinutes, 4);
  expect(run.notices.filter(({ severity }) => severity === 'warning').map(({ code }) => code)).toEqual(warnings);
});

/** Two routes with no riders in common: the metro's 900 and the bus's 100, who go to a stop of its own. */
function twoRoutes() {
  const feed = townFeed();
  feed['stops.txt'] += 'F,Farm,10.2,20,0,\n';
  feed['stop_times.txt'] = feed['stop_times.txt'].replace(/^(b\d.*),E,/gm, '$1,F,');
  return town({ ...inFolder('town', feed), 'demand.csv': 'origin,destination,trips\nB,E,1200\nA,F,100\n' });
}

test('routes share by the square-root rule, with a table, a curve and those who lose', async () => {
  const { play, sql, db } = twoRoutes();
  const [, run] = (await play(best('{ vehicles: [9, 6, 12] }'))).runs;
  // Riders times round trips are 48,000 and 12,000, so the metro gets twice the vehicles.
  const table = sql(`SELECT route_id, headway_minutes_before, headway_minutes_after, vehicles_before, vehicles_after
    FROM route_headways ORDER BY 1`);
  expect(table).toEqual([
    ['01', 10, expect.closeTo(20 / 3, 6), 4, expect.closeTo(6, 6)],
    ['2', 30, expect.closeTo(40, 6), 4, expect.closeTo(3, 6)],
  ]);
  expect(sql('SELECT vehicles, round(cost_minutes) FROM fleet_curve')).toEqual(
    [6, 9, 12].map((vehicles) => [vehicles, 24_000 + 108_000 / vehicles]),
  );
  expect(sql('SELECT origin, trips, round(minutes_lost) FROM headway_losers')).toEqual([['A', 100, 1000]]);
  expect(run.notices.find(({ code }) => code === 'headways_lengthened')?.examples).toEqual([
    { text: 'route Slow, with 100 boardings: from 30 to 40 min' },
  ]);
  const { riders, notes } = await compare(db, 'base', 'best');
  expect([riders.minutesWon, riders.minutesLost]).toEqual([expect.closeTo(4000, 3), expect.closeTo(1000, 3)]);
  expect(notes).toEqual(['Edit in best: optimiseHeadways: 9 vehicles on 2 routes.']);
});

test('a greatest load keeps vehicles on a route, and new riders beyond it are noticed', async () => {
  const { play, sql } = twoRoutes();
  const small = 'vehicles: [{ mode: bus, places: 20 }]\n';
  await play(small + best('{ vehicles: 9, maxLoadFactor: 1 }'));
  const [[load]] = sql("SELECT max_load_factor FROM route_volumes WHERE run_name = 'best' AND route_id = '2'");
  expect(load).toBeCloseTo(0.999, 3);
  const { runs } = await play(small + best('{ vehicles: 9, maxLoadFactor: 1 }'), ['demand.elasticity=-1']);
  expect(runs[1].notices.map(({ code }) => code)).toContain('load_factor_exceeded');
  await expect(play(small + best('{ maxLoadFactor: 1, maxChange: 1.1 }'))).rejects.toThrow(
    /route Slow needs 5 vehicles for maxLoadFactor, and its bounds allow 4.4/,
  );
});

test('the plain edits give the same run, and a second asking searches nothing', async () => {
  const feed = townFeed();
  feed['frequencies.txt'] = feed['frequencies.txt'].replace(/^(m1,.*),600/m, '$1,900');
  const { play, db, folder, file } = town(inFolder('town', feed));
  const scenario = best('{ layoverMinutes: 3 }', '      - scaleSpeed: { route: 01, factor: 2 }\n');
  const [, found] = (await play(scenario)).runs;
  const steps = new Set<string>();
  const again = await play(scenario, ['date=2026-03-05'], { onProgress: ({ step }) => steps.add(step) });
  expect([again.runs[1].reused, steps.has('Sharing out the fleet')]).toEqual([true, false]);
  expect(again.runs[1].notices.filter(({ code }) => code === 'headways_lengthened')).toHaveLength(1);

  const out = join(folder, 'edits.yaml');
  expect((await headways(db, { out })).plans[0].edits.map((edit) => edit.setHeadway.direction)).toEqual([
    0,
    1,
    undefined,
  ]);
  const plain = await play(`variants:\n  plain:\n${readFileSync(out, 'utf8').replace(/^/gm, '    ')}`);
  expect(plain.runs[1].totals).toEqual(found.totals);
  await expect(headways(db, { out: file })).rejects.toThrow(/not overwritten/);
  await expect(headways(db, { run: 'plain' })).rejects.toThrow(/did not optimise/);
});

test('chosen routes lose their timed transfers, with a notice', async () => {
  const feed = townFeed();
  feed['frequencies.txt'] = `trip_id,start_time,end_time,headway_secs,exact_times
m0,05:00:00,22:00:00,1800,1\nb1,05:22:00,22:00:00,1800,1\n`;
  const { play } = town({ ...inFolder('town', feed), 'demand.csv': 'origin,destination,trips\nC,A,10\n' });
  const [base, run] = (await play(`network: { timedTransfers: true }\n${best('{ maxChange: 1 }')}`)).runs;
  expect(run.notices.map(({ code }) => code)).toContain('timed_transfers_dropped');
  const [untimed] = (await play()).runs;
  expect(untimed.totals.costMinutes).toBeGreaterThan(base.totals.costMinutes);
  expect(run.totals.costMinutes).toBeCloseTo(untimed.totals.costMinutes, 4);
  expect(run.headways).toMatchObject([
    {
      before: { costMinutes: base.totals.costMinutes },
      after: { costMinutes: expect.closeTo(run.totals.costMinutes, 4) },
    },
  ]);
});

test.each([
  ['{ vehicles: 2 }', /a fleet of 2 is too small for the bounds, which need 2.67 vehicles/],
  ['{ vehicles: [8, 3], wholeVehicles: true }', /a fleet of 3 is too small for the bounds, which need 4 vehicles/],
  ['{ maxHeadwayMinutes: 10 }', /need 16 vehicles.*raise maxHeadwayMinutes/s],
  ['{ fixed: [01, 2] }', /all its routes are fixed/],
  ['{ fixed: Blue }', /no route "Blue"/],
  ['{ vehicles: 9, extraVehicles: 1 }', /not both/],
])('%s is refused with its line, and nothing is stored', async (edit, message) => {
  const { play, db } = town();
  const error = await play(best(edit)).catch((caught) => caught);
  expect(error).toBeInstanceOf(InputError);
  expect(error).toMatchObject({ message: expect.stringMatching(message), line: 8 });
  expect(rowCounts(db)).toMatchObject({ runs: 0, networks: 0 });
});
