import { existsSync, writeFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { compareCounts, InputError, query } from '../../src/index.js';
import { workplace } from '../report/support.js';

// Boardings: line 1 600, line 2 600, line 3 100 (at Y), line 4 500.
const { db, path, hyperpath, attempt, runFourLines } = workplace();
beforeAll(() => runFourLines());

function file(text: string | Buffer, name = 'counts.csv') {
  writeFileSync(path(name), text);
  return path(name);
}

async function column(sql: string) {
  return (await query(db, sql)).map((row) => Object.values(row)[0]);
}

test('each kind of count meets its own figure, by id, station or name', async () => {
  const rows = {
    '1,,,,': 600,
    'feed:4,0,,,': 500,
    ',,A,,': 1200,
    ',,S,,': 1200,
    ',,ete,,': 600,
    '3,,Y,,': 100,
    ',,,X,Y': 600,
    ',,,Y,B': 600,
    '3,,,Y,B': 100,
    ',,,S,Crossing': 600,
  };
  const lines = Object.keys(rows).map((row) => `${row},1`);
  await compareCounts(db, file(['route_id,direction_id,stop_id,from_stop_id,to_stop_id,count', ...lines].join('\n')));
  expect(await column('select round(modelled, 6) from count_comparison order by file_line')).toEqual(
    Object.values(rows),
  );
});

test('the statistics are those worked by hand', async () => {
  await compareCounts(db, file('route,boardings\n1,400\n2,600\n3,200\n4,480\n'));
  const [first] = await query(db, "select * from count_comparison where route_id = '1'");
  const near = (value: number) => expect.closeTo(value, 4);
  expect(first).toMatchObject({
    difference: near(200),
    percent_difference: near(50),
    geh: near(80 ** 0.5),
    hourly_geh: near(40 ** 0.5),
  });
  expect((await query(db, "select * from count_summary where kind = 'route'"))[0]).toMatchObject({
    matched: 4,
    difference: near(120),
    percent_rmse: near((100 * (50_400 / 4) ** 0.5) / 420),
    r_squared: near(104_000 ** 2 / (84_800 * 170_000)),
    percent_geh_under_5: 50,
  });
});

test('counts that match nothing are kept with their reason, and enter no statistic', async () => {
  const text =
    'route_id,direction_id,stop_id,from_stop_id,to_stop_id,count\n9,,,,,1\n,,Q,,,2\n,,,B,A,3\n1,1,,,,4\n1,,,,,\n2,,,,,600';
  const result = await compareCounts(db, file(text));
  const reasons = ['unknown_route', 'unknown_stop', 'not_served', 'not_served', 'blank_count'];
  expect(await column('select reason from unmatched_counts order by file_line')).toEqual(reasons);
  expect(result.fits[0]).toMatchObject({ kind: 'all', matched: 1, unmatched: 5, observed: 600, rSquared: null });
  expect(await column("select count from run_notices where code = 'counts_unmatched'")).toEqual([5]);
});

test('new counts replace the old and their notices, and the same counts are reused', async () => {
  await compareCounts(db, file('route,count\n9,1\n'));
  const files = [file('route,count\n1,5\n'), file('from,to,load\nX,Y,7\n', 'loads.csv')];
  expect((await compareCounts(db, files)).reused).toBe(false);
  expect((await compareCounts(db, files)).reused).toBe(true);
  expect(await column('select file from count_comparison')).toEqual(['counts.csv', 'loads.csv']);
  expect(await column("select code from run_notices where code like 'counts%'")).toEqual([]);
});

test("a spreadsheet's file is read, scaled, and kept to the run's period", async () => {
  const text = 'Survey of March\r\nStop;Period;Boardings\r\nÉté;7:00-9:00;1.200,5\r\nÉté;16:00-18:00;9\r\n';
  file(Buffer.from(text, 'latin1'));
  const { notices } = JSON.parse(hyperpath('counts', 'counts.csv', '--scale', '0.5', '--json'));
  expect(await query(db, 'select label, observed from count_comparison')).toEqual([{ label: 'Été', observed: 600.25 }]);
  expect(notices).toContainEqual(expect.objectContaining({ code: 'counts_other_period', count: 1 }));
});

test.each([
  ['route,count\n1,5\n2,-3\n', /line 3: The count is negative/],
  ['route,count\n1,many\n', /line 2: .*not a number/],
  ['route,colour\n1,5\n', /line 1: No column holds the counts/],
  ['from,to,count\nA,,5\n', /line 2: The segment has only one end/],
  ['stop,load\nA,5\n', /line 2: A stop cannot be compared with "load"/],
  ['route,direction,count\n1,north,5\n', /line 2: The direction is "north"/],
])('a bad file is refused and the stored counts stay: %j', async (text, message) => {
  await compareCounts(db, file('route,count\n1,42\n'));
  const error = await compareCounts(db, file(text)).catch((caught) => caught);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
  expect(await column('select observed from count_comparison')).toEqual([42]);
});

test('a mistyped database is not created', () => {
  expect(attempt('counts', file('route,count\n1,5\n'), '--db', 'other.db').status).toBe(2);
  expect(existsSync(path('other.db'))).toBe(false);
});
