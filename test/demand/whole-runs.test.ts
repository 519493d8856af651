import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { readLayer } from '../../src/formats/gis/read-layer.js';
import { exportResults, loadDemand, run } from '../../src/index.js';
import { NoticeLog } from '../../src/model/notices.js';
import { resultOf, townOf } from '../support/town.js';
import { demandAt, fileOf } from './support.js';

const LINE = 'R every 10: 1 0, 2 5, 3 10';

function townWithStops(...stops: string[]) {
  const feed = { 'stops.txt': ['stop_id,stop_code,stop_name,stop_lat,stop_lon', ...stops].join('\n') };
  return { ...townOf(LINE, '1 2 1', { feed }).scenario, threads: 1 };
}

test('demand names stops by code or name, unless that is ambiguous', async () => {
  const town = townWithStops('1,2,Old Town,10,20', '2,3,Market,10.02,20', '3,4,Market,10.04,20');
  const demand = (row: string) => fileOf(`origin,destination,trips\n${row}`);
  // The code 2 is the id of another stop, but only codes explain the 4.
  const byCode = await resultOf({ ...town, demand: demand('2,4,7') });
  expect([byCode.volume('R', '1'), byCode.volume('R', '2')]).toEqual([7, 7]);
  const byName = await resultOf({ ...town, demand: demand('old town,2,5') });
  expect([byName.volume('R', '1'), byName.volume('R', '2')]).toEqual([5, 0]);
  expect(byName.codes).toContain('demand_matched_by_label');
  await expect(run({ ...town, demand: demand('Old Town,Market,5') })).rejects.toThrow(/line 2: .*name of 2 .*: 2, 3/);
});

test('made-up ids are refused where the zones cannot be 1 to n', async () => {
  const { scenario } = townOf(LINE, '1 2 1', { zones: { 0: 0, 1: 2000, 2: 4000 } });
  await expect(run({ ...scenario, demand: fileOf('0,4,0\n0,0,0\n0,0,0') })).rejects.toThrow(/no lookup.*1 to 3.*"0"/);
});

test('each period loads its own hours, and a file with none is stored once', async () => {
  const { scenario } = townOf(LINE, '1 2 1');
  const demand = fileOf('hour,origin,destination,trips\n7,1,2,10\n8,1,2,20');
  const periods = ['07:00-08:00', '08:00-09:00', '07:00-08:00'];
  const loaded = [];
  for (const period of periods) loaded.push(await loadDemand({ ...scenario, period, demand }));
  expect(loaded.map(({ tripsTotal, reused }) => [tripsTotal, reused])).toEqual([
    [10, false],
    [20, false],
    [10, true],
  ]);
  await loadDemand(scenario);
  expect((await loadDemand({ ...scenario, period: periods[1] })).reused).toBe(true);
  expect((await run({ ...scenario, period: periods[1], demand, threads: 1 })).runs[0].totals.tripsTotal).toBe(20);
});

test('a first look at many stops lays a grid, says so, and exports its polygons', async () => {
  const unserved = Array.from({ length: 3300 }, (_, at) => `u${at},,U,${11 + at / 1e3},20`);
  const town = townWithStops('1,,A,10,20', '2,,B,10.02,20', '3,,C,10.04,20', ...unserved);
  const result = await resultOf({ ...town, demand: { gravity: { trips: 90 } } });
  expect(result.notice('zone_grid_laid').examples[0].text).toMatch(/^3 cells of H3 resolution 9/);
  const out = join(dirname(town.db), 'all.gpkg');
  await exportResults(town.db, 'all', out);
  const layer = (name: string) => readLayer(out, { layer: name, notices: new NoticeLog() });
  expect((await layer('zones')).features.map(({ shape }) => shape.outline[0][0].length)).toEqual([7, 7, 7]);
  expect((await layer('stops')).features.map(({ shape }) => shape.points.join())).toContain('20,10.02');
});

test('stored demand comes back from OMX and CSV, with or without a run', async () => {
  const { scenario } = townOf(LINE, '10 2 0.1, 2 10 3', { zones: { 10: 0, 2: 2000, 5: 4000 } });
  const path = (name: string) => join(dirname(scenario.db), name);
  const { demandId } = await loadDemand(scenario);
  await exportResults(scenario.db, 'demand', path('out.csv'), { demandId });
  await run({ ...scenario, threads: 1 });
  await exportResults(scenario.db, 'demand', path('out.omx'));
  for (const name of ['out.csv', 'out.omx'])
    expect((await demandAt(path(name))).pairs).toEqual({ '10>2': 0.1, '2>10': 3 });
  expect((await demandAt(path('out.omx'))).matrix.zoneIds).toEqual(['2', '5', '10']);
});

test('an exported line is cut at the antimeridian', async () => {
  const town = townWithStops('1,,A,-16.8,179.98', '2,,B,-16.8,-179.99', '3,,C,-16.8,-179.97');
  await run(town);
  const out = join(dirname(town.db), 'lines.geojson');
  await exportResults(town.db, 'lines', out);
  const { type, coordinates } = JSON.parse(readFileSync(out, 'utf8')).features[0].geometry;
  expect([type, coordinates.map((part) => part.map(([lon]) => lon))]).toEqual([
    'MultiLineString',
    [
      [179.98, 180],
      [-180, -179.99, -179.97],
    ],
  ]);
});
