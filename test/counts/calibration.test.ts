import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { calibrate, readScenario, run } from '../../src/index.js';
import { workplace } from '../report/support.js';
import { rowsIn } from '../support/database.js';
import { writeFiles } from '../support/scratch.js';
import { DATE, feedOf, inFolder } from '../support/town.js';

const { folder, path, attempt } = workplace();
const SIZE = 5;
const HIDDEN = { transferPenaltyMinutes: 11, waitWeight: 1.2 };
const TASTES = { spread: 0.2, draws: 8 };

const range = [...Array(SIZE).keys()];
const places = range.flatMap((x) => range.map((y) => ({ id: `${x}${y}`, x, y })));
/** A fixed scatter between 0 and 1. */
const noise = (...numbers: number[]) =>
  (Math.abs(Math.sin(numbers.reduce((sum, each) => 7.13 * sum + each, 1))) * 1e4) % 1;

/** A grid of lines, and slow ones that wind through it and spare a change. */
function timetable() {
  const ways = [
    ...range.flatMap((at) => [range.map((x) => `${x}${at}`), range.map((y) => `${at}${y}`)]),
    ['00', '10', '11', '21', '22', '32', '33', '43', '44'],
    ['04', '03', '13', '12', '22', '21', '31', '30', '40'],
    ['02', '01', '11', '10', '20', '30', '31', '41', '42', '43', '33', '34', '24'],
  ];
  return ways.flatMap((stops, line) =>
    [stops, stops.toReversed()].map((calls) => {
      const minutes = stops.length > SIZE ? 7 : 3 + 2 * noise(line);
      const times = calls.map((stop, at) => `${stop} ${Math.round(at * minutes)}`);
      return `L${line} every ${4 + Math.round(16 * noise(line, 1))}: ${times.join(', ')}`;
    }),
  );
}

const SCENARIO = `# The town
feeds: feed
date: ${DATE}
demand: hidden.csv
counts: [gates.csv, seen.csv]
cost:
  spread: ${TASTES.spread} # as surveyed
  draws: ${TASTES.draws}
`;

beforeAll(async () => {
  const stops = places.map(({ id, x, y }) => `${id},${id},${10 + 0.02 * y},${20 + 0.02 * x}`);
  const cells = places.flatMap((a) =>
    places.map((b) => {
      const pull = (0.3 + noise(a.x, a.y)) * (0.3 + noise(b.y, b.x, 2)) * (0.6 + 0.8 * noise(a.x, a.y, b.x, b.y));
      return `${a.id},${b.id},${a === b ? 0 : 100 * pull * Math.exp(-0.3 * (Math.abs(a.x - b.x) + Math.abs(a.y - b.y)))}`;
    }),
  );
  const feed = { 'stops.txt': ['stop_id,stop_name,stop_lat,stop_lon', ...stops].join('\n') };
  writeFiles(folder, {
    ...inFolder('feed', feedOf(timetable().join('\n'), { feed })),
    'hidden.csv': ['origin,destination,trips', ...cells].join('\n'),
    'scenario.yaml': SCENARIO,
  });
  const db = path('truth.db');
  await run({ db, feeds: path('feed'), date: DATE, demand: path('hidden.csv'), cost: { ...HIDDEN, ...TASTES } });
  const table = (header: string, sql: string) => [header, ...rowsIn(db, sql)].join('\n');
  const loads = (half: number) =>
    table(
      'route,from,to,load',
      `SELECT route_id, from_stop_id, to_stop_id, volume FROM segment_volumes WHERE (sequence + line_id) % 2 = ${half}`,
    );
  writeFiles(folder, {
    'gates.csv': table(
      'stop,ons,offs,transfers',
      'SELECT stop_id, boardings, alightings, transfer_boardings FROM stop_volumes',
    ),
    'seen.csv': loads(0),
    'unseen.csv': loads(1),
  });
});

test('hidden settings are found again, and one that the counts cannot see is named', async () => {
  const db = path('settings.db');
  const fit = ['cost.transferPenaltyMinutes,waitWeight=0.5:3', { key: 'cost.walkWeight' }];
  const result = await calibrate(path('scenario.yaml'), { fit, overrides: [['db', db]], out: path('out/best.yaml') });
  expect(result.settings).toEqual({
    'cost.transferPenaltyMinutes': expect.closeTo(HIDDEN.transferPenaltyMinutes, 0),
    'cost.waitWeight': expect.closeTo(HIDDEN.waitWeight, 0.7),
    'cost.walkWeight': 2,
  });
  expect(result.searched.map(({ pinned }) => pinned)).toEqual([true, true, false]);
  expect(result.searched.map(({ tested }) => tested)).toEqual([true, true, true]);
  expect(result.after.mean).toBeLessThan(result.before.mean / 5);
  expect(rowsIn(db, 'SELECT count(*) FROM runs')).toEqual([[1]]);
  expect(result.runs[0].counts.find(({ kind }) => kind === 'segment')?.percentRmse).toBeCloseTo(
    Number(result.after.kinds.segment),
    6,
  );

  expect(readFileSync(path('out/best.yaml'), 'utf8')).toMatch(/^# The town\nfeeds: ..\/feed\n.*# as surveyed/s);
  expect((await run(path('out/best.yaml'))).runs[0].reused).toBe(true);
}, 60_000);

test('with the matrix hidden too, the counts give back the settings and the loads that nobody counted', async () => {
  const fitTo = [path('gates.csv'), path('seen.csv')];
  const overrides = [
    ['db', path('both.db')],
    ['demand', { fitTo, fit: { decayMinutes: 20 } }],
    ['counts', []],
    ['cost.waitWeight', HIDDEN.waitWeight],
  ] as [string, unknown][];
  const out = path('both.yaml');
  const { settings } = await calibrate(path('scenario.yaml'), {
    fit: ['transferPenaltyMinutes'],
    overrides,
    out,
    maxTrials: 16,
  });
  // The fitted matrix makes up for part of a wrong penalty, so the search, which starts at 5, ends less near.
  expect(Math.abs(settings['cost.transferPenaltyMinutes'] - HIDDEN.transferPenaltyMinutes)).toBeLessThan(2.5);
  const { db, runs } = await run(
    await readScenario(out, [
      ['counts', path('unseen.csv')],
      ['demand.fit', {}],
    ]),
  );
  expect(runs[0].counts[0].percentRmse).toBeLessThan(8);
  const errors = `SELECT percent_rmse FROM demand_fit_summary WHERE run_id = ${runs[0].runId} AND kind = 'segment'`;
  const [before, after, heldBefore, held] = rowsIn(db, errors).flat().map(Number);
  expect(runs[0].heldOutCounts.find(({ kind }) => kind === 'segment')?.percentRmse).toBeCloseTo(held, 9);
  // A fit foretells counts that it has not seen better than its prior does, and worse than those that it has.
  expect([after < held, held < heldBefore, after < before / 5]).toEqual([true, true, true]);
}, 60_000);

test('a network setting is searched without storing its trial networks', async () => {
  const db = path('network.db');
  const { trials } = await calibrate(path('scenario.yaml'), {
    fit: ['network.transferRadiusMeters=0:2500'],
    overrides: [['db', db]],
    maxTrials: 3,
  });
  expect([trials, rowsIn(db, 'SELECT count(*) FROM networks')]).toEqual([3, [[1]]]);
});

test.each([
  ['cost.walkWieght', /walkWeight/],
  ['cost.walkWeight=3:1', /no range to search/],
  ['cost.waitWeight=0:2', /waitWeight/],
  ['network.staySeated', /staySeated/],
  ['classes.students.cost.walkWeight', /"students", which is not among the scenario's classes/],
  ['periods.pm.cost.walkWeight', /"pm", which is not among the scenario's periods/],
  ['demand.scale', /cannot be calibrated/],
])('%s is refused', async (key, message) => {
  await expect(calibrate(path('scenario.yaml'), { fit: [key] })).rejects.toThrow(message);
});

test('the command takes its inputs as flags, and writes them into the scenario', async () => {
  const inputs = ['--feed', 'feed', '--date', DATE, '--demand', 'hidden.csv', '--counts', 'seen.csv'];
  const { stdout, stderr } = attempt('calibrate', ...inputs, '--fit', 'cost.waitWeight', '--max-trials', '5', '--json');
  expect(stderr).toMatch(/Calibrating/);
  expect(JSON.parse(stdout).searched[0].tested).toBe(false);
  const written = await readScenario(join(folder, 'calibrated.yaml'));
  expect([written.cost.waitWeight, written.counts[0].file]).toEqual([
    JSON.parse(stdout).settings['cost.waitWeight'],
    path('seen.csv'),
  ]);
});
