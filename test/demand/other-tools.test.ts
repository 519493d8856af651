import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { CFB, utils, write } from '@e965/xlsx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { File, ready } from 'h5wasm/node';
import { parquetWriteBuffer, type SchemaElement } from 'hyparquet-writer';
import { describe, expect, test } from 'vitest';
import { readDemandFile } from '../../src/demand/read-demand.js';
import { demandSchema } from '../../src/model/settings/demand.js';
import { parsePeriod } from '../../src/model/time.js';
import { scratch } from '../support/scratch.js';
import { dbfOf, demandAt, demandIn, fileOf } from './support.js';

const TRIPS = { '1>2': 10, '1>3': 30, '3>1': 5 };
const VISUM_V =
  '$V;D3\n* From To\n7.00 9.00\n* Factor\n1.00\n3\n 1 2\n3\n-\n* Obj 1\n 0.000 10.000\n 30.000\n0 0 0\n5.000 0 0';
const EMME = "c made up\nt matrices\nd matrix=mf10\na matrix=mf10 am 0 'morning'\n 1 2: 10 3:30\n 3 1: 5";
const MARKET = '%%MatrixMarket matrix coordinate real general\n% note\n3 3 3\n1 2 10\n1 3 3e1\n3 1 5';
const TNTP =
  '<NUMBER OF ZONES> 3\n<TOTAL OD FLOW> 45.0\n<END OF METADATA>\n\nOrigin \t1\n 2 : 10.0; 3 : 30.0;\nOrigin 3\n 1 : 5.0;';

describe('matrices of modelling tools', () => {
  test.each([
    [
      'Visum $O',
      '$O;D3\r\n* From To\r\n7.00 9.00\r\n* Factor\r\n2.50\r\n1 2 4.000\r\n1 3 12.000\r\n3 1 2.000\r\n$NAMES\r\n1 "A b"',
    ],
    ['Visum $OM, with a mode', '$OMR;D2\n4\n7.00 9.00\n1,00\n1 2 10,00\n1 3 30\n3 1 5'],
    ['Visum $ON, with no factor', '$ON\n1 2 10\n1 3 30\n3 1 5'],
    ['Visum $V', VISUM_V],
    ['EMME', EMME],
    ['EMME beside a vector', `${EMME}\na matrix=mo1 pop 0\n 1 all: 700`],
    ['TNTP', TNTP],
    ['TNTP, gzipped', gzipSync(TNTP)],
    ['Matrix Market', MARKET],
    ['Matrix Market by columns', '%%MatrixMarket matrix array real general\n3 3\n0\n0\n5\n10\n0\n0\n30\n0\n0'],
    [
      'dbf',
      dbfOf(
        ['I', 'J', 'V1'],
        [
          [1, 2, 10],
          ['*', 2, 1, 99],
          [1, 3, 30],
          [3, 1, 5],
        ],
      ),
    ],
    ['a square with no ids', '0,10,30\n0,0,0\n5,0,0'],
    ["NumPy's text", '0.0e+00 1.0e+01 3.0e+01\n0.0e+00 0.0e+00 0.0e+00\n5.0e+00 0.0e+00 0.0e+00'],
    ['a square with ids only along the top', '1,2,3,7\n0,10,30,0\n0,0,0,0\n5,0,0,0\n0,0,0,0'],
  ])('%s', async (_, content) => {
    expect((await demandIn(content)).pairs).toEqual(TRIPS);
  });

  test('a symmetric file is mirrored, and a wrong total draws a warning', async () => {
    const mirrored = await demandIn('%%MatrixMarket matrix coordinate integer symmetric\n2 2 2\n2 1 4\n2 2 1');
    expect(mirrored.pairs).toEqual({ '2>1': 4, '1>2': 4, '2>2': 1 });
    expect((await demandIn(TNTP.replace('45.0', '90'))).codes).toContain('demand_total_differs');
  });

  test('one of several EMME matrices is chosen by id or name', async () => {
    const two = `${EMME}\na matrix=mf11 pm 0\n 2 1: 7`;
    await expect(demandIn(two)).rejects.toThrow(/demand.matrix.*mf10 \(am\), mf11 \(pm\)/);
    expect((await demandIn(two, { matrix: 'pm' })).pairs).toEqual({ '2>1': 7 });
    expect((await demandIn(two, { matrix: 'mf10' })).pairs).toEqual(TRIPS);
  });

  test.each([
    ['Visum cut short', VISUM_V.slice(0, -2), /8 values.*9/],
    ['Matrix Market cut short', MARKET.replace('\n3 1 5', ''), /2 values.*3/],
    ['an EMME default', EMME.replace('am 0', 'am 0.5'), /line 4: .*all zones/],
    [
      'a dbf cut short',
      dbfOf(
        ['I', 'J', 'V1'],
        [
          [1, 2, 10],
          [2, 1, 10],
        ],
      ).subarray(0, -9),
      /cut short/,
    ],
    ['a binary matrix', Buffer.from(Array.from({ length: 300 }, (_, at) => at % 9)), /^[ -~\n]*binary[ -~\n]*$/],
  ])('refuses %s', async (_, content, message) => {
    await expect(demandIn(content)).rejects.toThrow(message);
  });

  test('the first row and column of a square with no ids are trips, and the ids are said to be made up', async () => {
    const { matrix, codes } = await demandIn('0,1,2\n1,0,3\n2,1,0');
    expect(matrix.trips.reduce((sum, trips) => sum + trips)).toBe(10);
    expect(codes).toEqual(['zone_ids_numbered', 'demand_layout_assumed']);
  });

  test("pandas' index is read first, though Parquet has it last", async () => {
    const columns = { 1: [0, 0, 5], 2: [10, 0, 0], 3: [30, 0, 0], taz: [1, 2, 3] };
    const columnData = Object.entries(columns).map(([name, data]) => ({ name, data }));
    const kvMetadata = [{ key: 'pandas', value: '{"index_columns": ["taz"], "columns": []}' }];
    expect((await demandIn(new Uint8Array(parquetWriteBuffer({ columnData, kvMetadata })))).pairs).toEqual(TRIPS);
  });

  test.each([
    [null, 1, 1, { 1: [0, 0, 5], 2: [10, 0, 0], 3: [30, 0, 0] }, TRIPS],
    ['origin', 3, -2, { destination: [1, 2], trips: [5, 10] }, { '3>1': 5, '1>2': 10 }],
    [null, 0, 1, { a: [1, 1, 3], b: [2, 3, 1], trips: [10, 30, 5] }, TRIPS],
  ])("pandas' range index %s from %i by %i is read if it holds ids", async (name, start, step, columns, pairs) => {
    const columnData = Object.entries(columns).map(([name, data]) => ({ name, data }));
    const value = JSON.stringify({ index_columns: [{ kind: 'range', name, start, step }] });
    const file = new Uint8Array(parquetWriteBuffer({ columnData, kvMetadata: [{ key: 'pandas', value }] }));
    expect((await demandIn(file)).pairs).toEqual(pairs);
  });
});

describe.each(['xlsx', 'biff8', 'ods'] as const)('a workbook saved as %s', (bookType) => {
  function bookOf(merge: string, ...rows: unknown[][]) {
    const sheet = utils.aoa_to_sheet([['origin', 'destination', 'trips'], ...rows]);
    sheet['!merges'] = merge ? [utils.decode_range(merge)] : [];
    return write(utils.book_new(sheet, 'AM'), { type: 'buffer', bookType });
  }

  test('has merged labels that cover their rows', async () => {
    expect((await demandIn(bookOf('A2:A3', [1, 2, 10], [null, 3, 30], [3, 1, 5]))).pairs).toEqual(TRIPS);
  });

  test('has merged trips that count once', async () => {
    expect((await demandIn(bookOf('C2:C3', [1, 2, 10], [1, 3, null]))).pairs).toEqual({ '1>2': 10 });
  });

  test('has dates that are no trips', async () => {
    const book = bookOf('', [1, 2, { t: 'n', v: 45413, z: 'yyyy-mm-dd' }]);
    await expect(demandIn(book)).rejects.toThrow(/line 2: .*2024-05-01/);
  });
});

describe('an .xls cell', () => {
  /** A workbook whose one cell of trips is `cell`, with `from` replaced by `to` among its records, in hexadecimal. */
  function patched(cell: object, from: RegExp, to: string) {
    const sheet = utils.aoa_to_sheet([
      ['origin', 'destination', 'trips'],
      [1, 2, cell],
    ]);
    const file = CFB.read(write(utils.book_new(sheet, 'AM'), { type: 'buffer', bookType: 'biff8' }), {
      type: 'buffer',
    });
    const stream = CFB.find(file, 'Workbook');
    stream.content = Buffer.from(Buffer.from(stream.content).toString('hex').replace(from, to), 'hex');
    stream.size = stream.content.length;
    return CFB.write(file, { type: 'buffer' });
  }

  test.each([27, 32, 55, 71])('is a date in the built-in format %i', async (id) => {
    const book = patched({ t: 'n', v: 45413, z: 'm/d/yy' }, /(?<=e0001400.{4})0e/, id.toString(16));
    await expect(demandIn(book)).rejects.toThrow(/2024-05-01/);
  });

  test('is refused if its formula has the empty result that programs write', async () => {
    const formula = '06001900010002001000030000000000ffff00000000000003001e1e00';
    const book = patched({ t: 'n', v: 30.5 }, /03020e0001000200.{20}/, formula);
    await expect(demandIn(book)).rejects.toThrow(/=30 was never calculated/);
  });
});

test.each([
  [
    { type: 'TIMESTAMP', isAdjustedToUTC: true, unit: 'MILLIS' },
    [6, 8].map((hour) => BigInt(Date.UTC(2026, 2, 4, hour))),
  ],
  [{ type: 'TIME', isAdjustedToUTC: false, unit: 'MICROS' }, [7, 9].map((hour) => BigInt(hour * 3.6e9))],
] as const)("Parquet's %j is read on the clock that pandas shows", async (logical_type, times) => {
  const columnData = Object.entries({ time: times, o: [1, 1], d: [2, 2], trips: [4, 9] }).map(([name, data]) => ({
    name,
    data,
  }));
  const schema: SchemaElement[] = [
    { name: 'root', num_children: 4 },
    { name: 'time', type: 'INT64', logical_type, repetition_type: 'REQUIRED' },
    ...['o', 'd', 'trips'].map((name): SchemaElement => ({ name, type: 'INT32', repetition_type: 'REQUIRED' })),
  ];
  const value = '{"index_columns": [], "columns": [{"field_name": "time", "metadata": {"timezone": "Europe/Berlin"}}]}';
  const file = fileOf(
    new Uint8Array(parquetWriteBuffer({ columnData, schema, kvMetadata: [{ key: 'pandas', value }] })),
  );
  const { matrix } = await readDemandFile(file, demandSchema.parse({}), {}, { period: parsePeriod('07:00-09:00') });
  expect([...matrix.trips]).toEqual([4]);
});

test.each([
  ['a matrix=mf1 am 0 x\n1 2: 10\nm matrix=mf1\n1 2: 12', /line 4: Matrix mf1 is given values a second time/],
  ['a matrix=mf1 "am peak" 3 x\n1 2: 10', /for all zones at once/],
])("EMME's %j is refused, since its cells alone are not the matrix", async (text, message) => {
  await expect(demandIn(`t matrices\n${text}`)).rejects.toThrow(message);
});

test('an .ods cell may have a value and no text', async () => {
  const sheet = utils.aoa_to_sheet([
    ['origin', 'destination', 'trips'],
    [1, 2, 10],
  ]);
  const parts = unzipSync(write(utils.book_new(sheet, 'AM'), { type: 'buffer', bookType: 'ods' }));
  const bare = strFromU8(parts['content.xml']).replace(/><text:p>\d+<\/text:p><\/table:table-cell>/g, '/>');
  expect(bare).toMatch(/office:value="10"[^>]*\/>/);
  expect((await demandIn(zipSync({ ...parts, 'content.xml': strToU8(bare) }))).pairs).toEqual({ '1>2': 10 });
});

describe('OMX', () => {
  async function omxOf(values: number[], lookups: Record<string, [number[], (string | number)?]>, missing?: number) {
    await ready;
    const path = join(scratch(), 'am.omx');
    const root = new File(path, 'w');
    const shape = [values.length / 3, 3];
    const matrix = root.create_group('data').create_dataset({ name: 'trips', data: Float32Array.from(values), shape });
    if (missing !== undefined) matrix.create_attribute('NA', missing, null, '<d');
    const group = root.create_group('lookup');
    for (const [name, [ids, side]] of Object.entries(lookups)) {
      const lookup = group.create_dataset({ name, data: Int32Array.from(ids) });
      if (side !== undefined) lookup.create_attribute('DIM', side);
    }
    root.close();
    return path;
  }

  test.each([99999, -1, 1e20])('NA of %d is no value', async (missing) => {
    const file = await omxOf([0, 10, 30, missing, 0, 0, 5, 0, 0], { taz: [[1, 2, 3]] }, missing);
    const { pairs, codes } = await demandAt(file);
    expect([pairs, codes]).toEqual([TRIPS, ['demand_cells_empty']]);
  });

  test.each([
    ['row', 'col', {}],
    [0, 1, { lookup: 'Rows' }],
    [0, 1, { lookup: 'Columns' }],
    [undefined, undefined, { lookup: 'Rows', columnLookup: 'Columns' }],
  ])('rows and columns have lookups of their own: %j, %j, %j', async (row, column, options) => {
    const file = await omxOf([30, 0, 10, 0, 0, 0, 0, 5, 0], { Rows: [[1, 2, 3], row], Columns: [[3, 1, 2], column] });
    expect((await demandAt(file, options)).pairs).toEqual(TRIPS);
  });

  test.each([{}, { lookup: 'origins' }])('the names of two lookups say which side each is of: %j', async (options) => {
    const file = await omxOf([0, 4, 0, 0, 0, 0, 0, 0, 5], { origins: [[1, 2, 3]], destinations: [[9, 8, 7]] });
    expect((await demandAt(file, options)).pairs).toEqual({ '1>8': 4, '3>7': 5 });
  });

  test('there may be fewer origins than destinations', async () => {
    expect((await demandAt(await omxOf([0, 10, 30, 5, 0, 0], { o: [[1, 3]], d: [[1, 2, 3]] }))).pairs).toEqual(TRIPS);
  });
});
