import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { type Dataset, File } from 'h5wasm/node';
import { expect, test } from 'vitest';
import { writeGeoJson } from '../../src/formats/geojson/writer.js';
import { readOmx } from '../../src/formats/omx/reader.js';
import { writeOmx } from '../../src/formats/omx/writer.js';
import type { OutputColumn } from '../../src/formats/table/output-rows.js';
import { readTable } from '../../src/formats/table/table.js';
import { writeTable } from '../../src/formats/table/write-table.js';
import { NoticeLog } from '../../src/model/notices.js';
import { csvLine } from '../../src/model/text/csv-line.js';
import { scratch } from '../support/scratch.js';

const COLUMNS: OutputColumn[] = [
  { name: 'name', type: 'text' },
  { name: 'rank', type: 'integer' },
  { name: 'volume', type: 'real' },
];

function readBack(path: string) {
  const specs = { name: { names: ['name'] }, rank: { names: ['rank'] }, volume: { names: ['volume'] } };
  return readTable(path, specs, { notices: new NoticeLog() });
}

test.each(['csv', 'parquet', 'xlsx'])('a %s table reads back as written', async (format) => {
  const path = join(scratch(), 'new', `out.${format}`);
  const count = await writeTable(path, COLUMNS, (add) => {
    add(['Sé, "Norte" <&>', -1, 0.1 + 0.2]);
    add(['007', null, -2.5e-9]);
  });
  const table = await readBack(path);
  expect(count).toBe(2);
  expect(table.ids('name')).toEqual(['Sé, "Norte" <&>', '007']);
  expect(await table.numbers('rank')).toEqual([-1, null]);
  expect(await table.numbers('volume')).toEqual([0.1 + 0.2, -2.5e-9]);
});

test.each(['csv', 'parquet', 'xlsx'])('a %s table may have no rows', async (format) => {
  const path = join(scratch(), `out.${format}`);
  await writeTable(path, COLUMNS, () => {});
  expect((await readBack(path)).rows).toEqual([]);
});

test('Parquet keeps every row across row groups, from one reused array', async () => {
  const path = join(scratch(), 'out.parquet');
  const row = ['a', 0, 0];
  await writeTable(path, COLUMNS, (add) => {
    for (let rank = 0; rank < 100_003; rank++) add(Object.assign(row, { 1: rank }));
  });
  const ranks = await (await readBack(path)).numbers('rank');
  expect(ranks).toHaveLength(100_003);
  expect(ranks.every((rank, at) => rank === at)).toBe(true);
});

test.each(['csv', 'parquet', 'xlsx'])('a failure leaves the old %s file and nothing else', async (format) => {
  const folder = scratch({ [`out.${format}`]: 'old' });
  const writing = writeTable(join(folder, `out.${format}`), COLUMNS, (add) => {
    for (let rank = 0; rank < 20_000; rank++) add(['a', rank, 0]);
    throw new Error('stopped');
  });
  await expect(writing).rejects.toThrow('stopped');
  expect(readdirSync(folder)).toEqual([`out.${format}`]);
  expect(readFileSync(join(folder, `out.${format}`), 'utf8')).toBe('old');
});

test('a place or a format that cannot be written is named', async () => {
  const folder = scratch({ 'file.csv': '', 'folder.csv/a': '' });
  for (const name of ['file.csv/out.csv', 'folder.csv']) {
    await expect(writeTable(join(folder, name), COLUMNS, () => {})).rejects.toThrow(/cannot be written/);
  }
  await expect(writeTable(join(folder, 'out.doc'), COLUMNS, () => {})).rejects.toThrow(/\.csv, \.parquet, \.xlsx/);
});

test('text never becomes a formula, and numbers stay numbers', async () => {
  expect(csvLine(['=1+1', '+A1', '-2+3', '@x', ' =1', 'a;=1', -5, '-12', null])).toBe(
    `'=1+1,'+A1,'-2+3,'@x,' =1,"a;=1",-5,-12,\n`,
  );
  const path = join(scratch(), 'out.xlsx');
  await writeTable(path, COLUMNS, (add) => add(['=1+1', 1, 1]));
  expect(strFromU8(unzipSync(readFileSync(path))['xl/worksheets/sheet1.xml'])).not.toContain('<f>');
  expect((await readBack(path)).ids('name')).toEqual(['=1+1']);
});

test('GeoJSON is a FeatureCollection', async () => {
  const path = join(scratch(), 'out.geojson');
  const features = [1, 2].map((at) => ({ geometry: { type: 'Point', coordinates: [at, 0] }, properties: { at } }));
  await writeGeoJson(path, features);
  expect(JSON.parse(readFileSync(path, 'utf8'))).toEqual({
    type: 'FeatureCollection',
    features: features.map((feature) => ({ type: 'Feature', ...feature })),
  });
});

test('OMX takes columns in blocks of any width, and is laid out as PyTables needs', async () => {
  const path = join(scratch(), 'out.omx');
  const size = 150;
  const zoneIds = Array.from({ length: size }, (_, at) => `é${at}`);
  await writeOmx(path, { zoneIds, matrices: ['a', 'b'] }, (append) => {
    for (const [first, width] of [
      [0, 1],
      [1, 100],
      [101, 49],
    ]) {
      const block = Float64Array.from(
        { length: width * size },
        (_, at) => (at % size) * size + first + Math.floor(at / size),
      );
      append(0, block);
      append(
        1,
        block.map((value) => value + 0.5),
      );
    }
  });
  const root = new File(path, 'r');
  const [a, b, lookup] = ['data/a', 'data/b', 'lookup/zone_id'].map((name) => root.get(name) as Dataset);
  expect(a.value).toEqual(Float64Array.from({ length: size * size }, (_, at) => at));
  expect(b.value).toEqual(Float64Array.from({ length: size * size }, (_, at) => at + 0.5));
  expect(a.attrs.NA.value).toBeNaN();
  expect(a.metadata).toMatchObject({ chunks: [size, 64], maxshape: [size, size] });
  expect(await readOmx(path, { matrix: 'a', setting: 'demand' }, async ({ ids }) => ids)).toEqual(zoneIds);
  expect([lookup.metadata.vlen, root.attrs.OMX_VERSION.metadata.vlen]).toEqual([false, false]);
  root.close();
});

test('an OMX file that lacks columns never appears', async () => {
  const folder = scratch();
  const layout = { zoneIds: ['1', '2'], matrices: ['a'] };
  await expect(writeOmx(join(folder, 'out.omx'), layout, (append) => append(0, [1, 2]))).rejects.toThrow(/lacks/);
  await expect(writeOmx(join(folder, 'out.omx'), { ...layout, matrices: ['a/b'] }, () => {})).rejects.toThrow(/slash/);
  expect(readdirSync(folder)).toEqual([]);
});
