import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exportResults, run, type ScenarioInput } from '../../src/index.js';
import { rowsIn } from '../support/database.js';
import { writeFiles } from '../support/scratch.js';
import { resultOf, type Town, townOf } from '../support/town.js';

const LINE = 'R every 10: A 0, B 5, C 10, D 15';
const LOADS = 'from_stop_id,to_stop_id,count\nA,B,180\nB,C,70';
const near = (value: number) => expect.closeTo(value, -Math.log10(0.02 * value));

/** A town whose demand, if it has any, is fitted to the counts. */
function fitted(timetable: string, prior: string | null, counts: string, town: Town = {}) {
  const { folder, db, scenario } = townOf(timetable, prior ?? '', town);
  writeFiles(folder, { 'counts.csv': counts });
  const demand = { ...(prior && { file: scenario.demand }), fitTo: join(folder, 'counts.csv') };
  const withSettings = (more: Omit<ScenarioInput, 'db'> = {}) => ({ ...scenario, demand, ...more });
  return { folder, db, demand, scenario: withSettings, run: (more = {}) => resultOf(withSettings(more)) };
}

test('a matrix changes only where counts see it, and is stored, labelled and exported', async () => {
  const town = fitted(LINE, 'A B 100, A C 50, C D 7, D A 3, X A 2', LOADS);
  const demand = { ...town.demand, unknownZones: 'skip' };
  const { rows, codes, tripsUnassigned } = await town.run({ demand });
  const cells = 'SELECT origin || destination, trips FROM demand JOIN demands USING (demand_id) WHERE estimated';
  expect(Object.fromEntries(rows(cells))).toEqual({ AB: near(110), AC: near(70), CD: near(7), DA: 3, XA: 2 });
  expect([tripsUnassigned, codes]).toEqual([5, expect.arrayContaining(['demand_estimated'])]);
  expect(rows('SELECT trips_before, trips_after, percent_changed FROM demand_fits')).toEqual([
    [160, near(190), near(18.75)],
  ]);
  expect(rows("SELECT trips_to_before, trips_to_after FROM demand_fit_trip_ends WHERE zone_id = 'C'")).toEqual([
    [50, near(70)],
  ]);
  expect(rows('SELECT total(trips_after) FROM demand_fit_trip_lengths')).toEqual([[near(190)]]);
  const [[before], [after]] = rows("SELECT percent_rmse FROM demand_fit_summary WHERE kind = 'segment'");
  expect([before, Number(after) < 0.5]).toEqual([near((100 * Math.sqrt((900 + 400) / 2)) / 125), true]);
  await exportResults(town.db, 'demand', join(town.folder, 'out.csv'));
  expect(readFileSync(join(town.folder, 'out.csv'), 'utf8')).toMatch(/A,C,(69\.|70)/);

  expect((await town.run({ demand })).reused).toBe(true);
  writeFiles(town.folder, { 'counts.csv': LOADS.replace('70', '20') });
  expect((await town.run({ demand })).volume('R', 'B')).toEqual(near(20));
});

test.each([
  ['stops', {}],
  ['zones', { zones: { a: 10, b: 2010, c: 4010, d: 6010 } }],
])('with no matrix, ons and offs settle the loads between %s', async (_, town) => {
  const { volume } = await fitted(LINE, null, 'stop_id,ons,offs\nA,50,0\nB,30,10\nC,20,40\nD,0,50', town).run();
  expect(['A', 'B', 'C'].map((stop) => volume('R', stop))).toEqual([near(50), near(70), near(50)]);
});

test('a remedy for the counts that are fitted to does not send the user to `counts`', async () => {
  const { rows } = await fitted(LINE, 'A B 1', 'stop_id;boardings\nA;1.234').run();
  expect(rows("SELECT examples FROM notices WHERE code = 'fit_counts_number_ambiguous'")).toEqual([
    [expect.stringContaining("Set this file's setting `decimal`")],
  ]);
});

test('counts that contradict each other meet by their weights, and are named', async () => {
  const counts = 'kind,stop_id,count,weight\nentry,A,100,1\nexit,B,200,6\nentry,C,40,1\nstop,B,9,0';
  const { volume, rows, codes } = await fitted(LINE, 'A B 120', counts).run();
  // The weighted mean, each count's variance being its size: (1 + 6) / (1/100 + 6/200).
  expect(volume('R', 'A')).toEqual(near(175));
  expect(rows('SELECT label, reason, other_label FROM demand_fit_conflicts')).toEqual([
    ['Stop A', 'contradicted', 'Stop B'],
    ['Stop C', 'no_trips', null],
    ['Stop B', 'contradicted', 'Stop A'],
  ]);
  expect(codes).toContain('fit_counts_conflict');
});

test('riders counted at a stop that no zone uses are reported missing', async () => {
  const counts = 'stop_id,ons\nA,50\nB,30\nC,20';
  const missing = async (zones: Town['zones']) =>
    (await fitted(LINE, null, counts, { zones }).run()).notices.find(({ code }) => code === 'fit_riders_missing');
  expect((await missing({ a: 10, c: 4010, d: 6010 }))?.examples).toEqual([
    { text: 'stop: 70 of 100, of which 30 were counted where no trip passes' },
  ]);
  expect(await missing({ a: 10, b: 2010, c: 4010, d: 6010 })).toBeUndefined();
});

test('classes are fitted together, around one that must not change', async () => {
  const town = fitted(LINE, 'A C 10', 'stop,ons\nA,100');
  const classes = { few: {}, many: { demand: { scale: 2 } }, known: { demand: { fitTo: null } } };
  const { rows } = await town.run({ classes });
  const totals = Object.fromEntries(rows('SELECT class, trips_total FROM run_summary_by_class'));
  expect(totals).toEqual({ few: near(30), many: near(60), known: 10 });
  const other = { demand: { fitTo: { file: town.demand.fitTo, scale: 2 } } };
  await expect(town.run({ classes: { few: {}, other } })).rejects.toThrow(/few and other differ in demand.fitTo/);
});

test('variants keep their base’s estimate, and only those that change costs are scored', async () => {
  const town = fitted(LINE, null, LOADS);
  const variants = {
    rare: { edits: [{ setHeadway: { route: 'R', minutes: 30 } }] },
    grown: { demand: { scale: 1.5 } },
    patient: { cost: { waitWeight: 1 } },
    elastic: { edits: [{ setHeadway: { route: 'R', minutes: 30 } }], demand: { elasticity: -1 } },
  };
  const { runs } = await run(town.scenario({ variants } as ScenarioInput));
  const shares = runs.map(({ totals, counts }) => [totals.tripsTotal / runs[0].totals.tripsTotal, counts.length > 0]);
  expect(shares).toEqual([
    [1, true],
    [1, false],
    [expect.closeTo(1.5, 9), false],
    [1, true],
    [expect.toSatisfy((share) => share < 0.7), false],
  ]);
  expect(rowsIn(town.db, 'SELECT count(*), sum(estimated) FROM demands')).toEqual([[3, 3]]);
});

const RIVALS = 'F every 10 type=3: A 0, B 10, C 20\nS every 10: A 0, B 24, C 40';
const PULSE = 'R at 07:00 08:00 block=b: A 0, B 10\nS at 07:12 08:12 block=b: B 0, C 10, D 20';

test.each([
  ['crowding', RIVALS, { congestion: { model: 'crowded', gap: 1e-5 }, vehicles: [{ places: 10, seats: 5 }] }],
  ['capacity', RIVALS, { congestion: { model: 'capacitated' }, vehicles: [{ places: 20, seats: 5 }] }],
  ['a spread of taste', RIVALS, { cost: { spread: 0.4, draws: 4 } }],
  [
    'countdown displays',
    'F every 20: A 0, B 10, C 20\nS every 20: A 0, B 17, C 25\nK every 9: B 0, A 2',
    { cost: { information: 'countdown' } },
  ],
  ['timed transfers', PULSE, { network: { timedTransfers: true } }],
  ['staying seated', PULSE, { network: { staySeated: true } }],
])('with %s, every kind of count leads back to the trips behind it', async (_, timetable, settings) => {
  const town = fitted(timetable, 'A B 50, A C 50, B C 50', '');
  writeFiles(town.folder, { 'true.csv': 'origin,destination,trips\nA,B,130\nA,C,90\nB,C,20' });
  const kinds = ['stop', 'alighting', 'transfer', 'entry', 'exit'].map((kind) => `${kind},B,,,1`);
  const probe = ['kind,stop_id,from,to,count', ...kinds, 'segment,,A,B,1', 'segment,,B,C,1'];
  writeFiles(town.folder, { 'counts.csv': probe.join('\n') });
  const truth = await town.run({ ...settings, demand: join(town.folder, 'true.csv'), counts: town.demand.fitTo });
  const seen = truth.rows('SELECT modelled FROM count_comparison ORDER BY file_line');
  const counts = probe.map((row, at) => row.replace(/1$/, () => String(seen[at - 1][0])));
  writeFiles(town.folder, { 'counts.csv': counts.join('\n') });
  const { rows, runId } = await town.run(settings);
  const found = rows(
    'SELECT trips FROM demand JOIN demands USING (demand_id) WHERE estimated ORDER BY origin, destination',
  );
  expect(found.flat()).toEqual([130, 90, 20].map((trips) => expect.closeTo(trips, -0.6)));
  // The fit's own figures are those of the stored run.
  const stored = rows(`SELECT modelled FROM count_comparison WHERE run_id = ${runId} ORDER BY file_line`);
  expect(rows('SELECT modelled_after FROM demand_fit_counts').flat()).toEqual(
    stored.map(([value]) => expect.closeTo(Number(value), 3)),
  );
});

test('counts that are all for another period stop the run', async () => {
  const town = fitted(LINE, 'A B 1', 'stop,period,ons\nA,16:00-18:00,5');
  await expect(town.run()).rejects.toThrow(/counts.csv: No count of 07:00-09:00 matches/);
});

test('a scale that cannot change a made matrix draws a warning, and the shares of classes none', async () => {
  const town = fitted(LINE, null, LOADS);
  expect((await town.run({ demand: { ...town.demand, scale: 0.2 } })).codes).toContain('fit_scale_unused');
  const { codes } = await town.run({ classes: { a: { demand: { scale: 0.7 } }, b: { demand: { scale: 0.3 } } } });
  expect(codes.filter((code) => /fit_scale_unused|demand_repeated/.test(String(code)))).toEqual([]);
});

test.each([
  [LOADS, ['fit_counts_shared']],
  ['period,stop_id,ons\nearly,A,10\nlate,A,30', []],
])('periods draw a warning only if they are fitted to the same counts: %j', async (counts, expected) => {
  const town = fitted(LINE, 'A B 1, A C 1', counts);
  await run(town.scenario({ period: undefined, periods: { early: '07:00-08:00', late: '08:00-09:00' } }));
  const repeats = "SELECT code FROM notices WHERE code IN ('fit_counts_shared', 'demand_repeated')";
  expect(rowsIn(town.db, repeats).flat()).toEqual(expected);
});
