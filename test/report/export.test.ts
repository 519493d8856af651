import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { asyncBufferFromFile, parquetReadObjects } from 'hyparquet';
import { beforeAll, expect, test } from 'vitest';
import { exportResults, query } from '../../src/index.js';
import { FORMULA, workplace } from './support.js';

const { folder, db, path, hyperpath, attempt, runFourLines } = workplace();
beforeAll(() => {
  runFourLines('--skims');
  runFourLines('--name', 'short', '--period', '07:00-08:00');
});

async function features(layer: string) {
  await exportResults(db, layer, path('layer.geojson'), { run: 'base' });
  return JSON.parse(readFileSync(path('layer.geojson'), 'utf8')).features;
}

async function parquet(name: string) {
  await exportResults(db, name, path('table.parquet'), { run: 'base' });
  const rows = await parquetReadObjects({ file: await asyncBufferFromFile(path('table.parquet')) });
  return JSON.parse(JSON.stringify(rows, (_, value) => (typeof value === 'bigint' ? Number(value) : value)));
}

test('segments carry the columns of their view, along the shape or else straight', async () => {
  const segments = await features('segments');
  const rows = await query(db, 'select * from segment_volumes where run_id = 1 order by line_id, sequence');
  expect(segments.map((feature) => feature.properties)).toEqual(rows);
  const course = (route: string) =>
    segments.find((feature) => feature.properties.route_id === route).geometry.coordinates.join(' ');
  expect([course('1'), course('4')]).toEqual(['20,10 20,10.02 20.06,10.02', '20.04,10 20.06,10.02']);
});

test('lines, stops and zones have their place and their figures', async () => {
  const line = (await features('lines')).find((feature) => feature.properties.route_id === '2');
  expect(line.geometry.coordinates.join(' ')).toBe('20,10 20.02,10 20.04,10');
  expect(line.properties.boardings).toBeCloseTo(600);
  const stop = (await features('stops')).find((feature) => feature.properties.stop_id === 'B');
  expect(stop).toMatchObject({ geometry: { coordinates: [20.06, 10.02] }, properties: { stop_name: FORMULA } });
  const zone = (await features('zones')).find((feature) => feature.properties.zone_id === 'B');
  expect(zone.properties).toMatchObject({
    trips_assigned_from: 0,
    trips_assigned_to: expect.closeTo(1200),
    trips_unassigned_from: 7,
  });
});

test("every view comes back from Parquet as it is in the database, with only the run's rows", async () => {
  const views = await query(
    db,
    "select v.name from sqlite_schema v, pragma_table_info(v.name) c where v.type = 'view' and v.name not glob 'stored_*' and c.name = 'run_id'",
  );
  expect(views.length).toBeGreaterThan(15);
  for (const { name } of views) {
    expect(await parquet(String(name)), String(name)).toEqual(
      await query(db, `select * from ${name} where run_id = 1`),
    );
  }
  expect(await parquet('links')).toEqual(await query(db, 'select * from links where network_id = 1'));
});

test('the latest run is the default, and --all-runs takes every one', () => {
  const names = (...args: string[]) => {
    hyperpath('export', 'run_summary', '--out', 'summary.csv', ...args);
    return readFileSync(path('summary.csv'), 'utf8')
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(',')[1])
      .sort();
  };
  expect(names()).toEqual(['short']);
  expect(names('--all-runs')).toEqual(['base', 'short']);
});

test('a name that begins with = is no formula in a file for spreadsheets', async () => {
  await exportResults(db, 'stops', path('stops.csv'));
  expect(readFileSync(path('stops.csv'), 'utf8')).toContain(`,"'=HYPERLINK(""x"")",`);
  await exportResults(db, 'stops', path('stops.xlsx'));
  const parts = Object.values(unzipSync(readFileSync(path('stops.xlsx')))).map((part) => strFromU8(part));
  expect(parts.join()).toContain('=HYPERLINK(');
  expect(parts.join()).not.toMatch(/<f[ >]/);
});

test.each([
  [['export', 'route_volume', '--out', 'kept.csv'], /Did you mean route_volumes/],
  [['export', 'stops', '--out', 'kept.csv', '--run', 'nope'], /no run "nope"/],
  [['export', 'skims', '--out', 'new.geojson'], /not a map layer/],
  [['export', 'stops', '--out', 'hyperpath.db'], /which format/],
  [['report', '--out', 'hyperpath.db'], /End its name with .html/],
  [['report', '--compare', 'base'], /takes two runs/],
])('%j is refused, and leaves every file as it was', (args, message) => {
  writeFileSync(path('kept.csv'), 'old');
  const listing = () => readdirSync(folder).filter((name) => !/-(wal|shm)$/.test(name));
  const before = listing();
  expect(attempt(...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect([listing(), readFileSync(path('kept.csv'), 'utf8')]).toEqual([before, 'old']);
});

test('export and report say which run they wrote', () => {
  const json = (...args: string[]) => JSON.parse(hyperpath(...args, '--run', 'base', '--json'));
  expect(json('export', 'routes', '--out', 'routes.csv')).toMatchObject({ rows: 4, run: { name: 'base' } });
  expect(json('report')).toMatchObject({ out: 'report.html', runs: [{ name: 'base' }] });
});
