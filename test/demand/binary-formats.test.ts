import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { File, ready } from 'h5wasm/node';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { describe, expect, test } from 'vitest';
import { scratch } from '../support/scratch.js';
import { demandAt, demandIn } from './support.js';

function workbook(sheets: Record<string, string>) {
  const names = Object.keys(sheets);
  const parts = {
    'xl/workbook.xml': `<workbook><sheets>${names
      .map((name, at) => `<sheet name="${name}" r:id="r${at}" ${name === 'old' ? 'state="hidden"' : ''}/>`)
      .join('')}</sheets><calcPr fullCalcOnLoad="1"/></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names
      .map((_, at) => `<Relationship Id="r${at}" Type="x/worksheet" Target="/xl/worksheets/s${at}.xml"/>`)
      .join('')}</Relationships>`,
    'xl/sharedStrings.xml': '<sst><si><r><t>A&amp;</t></r><r><t>B</t></r><rPh><t>guide</t></rPh></si></sst>',
    'xl/styles.xml':
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.0&quot; days&quot;"/></numFmts>' +
      '<cellXfs><xf numFmtId="0"/><xf numFmtId="16"/><xf numFmtId="164"/><xf numFmtId="56"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/worksheets/s${at}.xml`,
        `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}

/** A long table with one pair, on row 7, whose trips are the given cell. */
function sheetWith(cell: string) {
  const headings = ['from', 'to', 'trips'].map((name) => `<c t="inlineStr"><is><t>${name}</t></is></c>`).join('');
  return `<row r="3">${headings}</row><row r="7"><c r="A7" t="s"><v>0</v></c><c r="B7"><v>12.0</v></c>${cell}</row>`;
}

describe('workbooks', () => {
  const trips = (value: number) => sheetWith(`<c r="C7" s="2"><f>1+1</f><v>${value}</v></c>`);
  const book = workbook({ old: trips(9), 'AM peak': trips(1.234), 'Year 2017': trips(2), ' 2018': trips(3) });

  test('the first visible sheet is read, with a warning', async () => {
    expect(await demandIn(book)).toMatchObject({ pairs: { 'A&B>12': 1.234 }, codes: ['first_sheet_used'] });
  });

  test.each([
    ['am peak', 1.234],
    [2018, 3],
    [2, 2],
    ['old', 9],
  ])('sheet %j can be chosen', async (sheet, value) => {
    expect(await demandIn(book, { sheet })).toMatchObject({ pairs: { 'A&B>12': value }, codes: [] });
  });

  test('an unknown sheet is refused with the known ones', async () => {
    await expect(demandIn(book, { sheet: 'PM' })).rejects.toThrow(/no sheet "PM".\n.*AM peak, Year 2017/);
  });

  test.each([
    ['an error', '<c r="C7" t="e"><v>#REF!</v></c>', /line 7: .*#REF!/],
    ['a number that became a date', '<c r="C7" s="1"><v>45413</v></c>', /line 7: .*2024-05-01/],
    ['an East Asian date', '<c r="C7" s="3"><v>45413</v></c>', /line 7: .*2024-05-01/],
    ['the 0 that stands in for a result', '<c r="C7"><f>D7*2</f><v>0</v></c>', /line 7: The formula =D7\*2 was never/],
    ['a formula never calculated', '<c r="C7"><f>D7*2</f><v/></c>', /line 7: .*=D7\*2/],
  ])('%s is not taken for a number', async (_, cell, message) => {
    await expect(demandIn(workbook({ one: sheetWith(cell) }))).rejects.toThrow(message);
  });

  test('other archives, broken ones and bombs are refused', async () => {
    await expect(demandIn(zipSync({ 'a.csv': strToU8('a') }))).rejects.toThrow(/neither a workbook nor a shapefile/);
    await expect(demandIn(book.subarray(0, 500))).rejects.toThrow(/damaged/);
    await expect(demandIn(workbook({ one: '<row><c' }))).rejects.toThrow(/damaged/);
    await expect(demandIn(workbook({ one: ' '.repeat(40e6) }))).rejects.toThrow(/zip bomb/);
    await expect(demandIn(Buffer.from('d0cf11e0a1b11ae1', 'hex'))).rejects.toThrow(/workbook cannot be read/);
  });
});

describe('Parquet', () => {
  const columnData = [
    { name: 'origin', data: [1n, 1n, 9007199254740993n], type: 'INT64' as const },
    { name: 'destination', data: [2, 3, 1], type: 'DOUBLE' as const },
    { name: 'trips', data: [1.234, null, 2], type: 'DOUBLE' as const },
  ];
  const bytes = new Uint8Array(parquetWriteBuffer({ columnData, rowGroupSize: 2 }));

  test('ids may be integers of any size or floats, over several row groups', async () => {
    expect((await demandIn(bytes)).pairs).toEqual({ '1>2': 1.234, '9007199254740993>1': 2 });
  });

  test('a file cut short is refused', async () => {
    await expect(demandIn(bytes.subarray(0, 60))).rejects.toThrow(/Parquet file cannot be read/);
  });
});

describe('OMX', () => {
  type Values = Int32Array | Float64Array | BigInt64Array | string[];

  /** Two zones, unchunked. */
  async function omx(matrices: Record<string, Values>, lookups: Record<string, Values> = {}) {
    await ready;
    const path = join(scratch(), 'demand.omx');
    const root = new File(path, 'w');
    const [data, lookup] = [root.create_group('data'), root.create_group('lookup')];
    for (const name in matrices)
      data.create_dataset({ name, data: matrices[name], shape: [2, matrices[name].length / 2] });
    for (const name in lookups) lookup.create_dataset({ name, data: lookups[name] });
    root.close();
    return path;
  }
  const am = Int32Array.of(0, 2, 3, 0);

  test('with no lookup, zones are 1 to n', async () => {
    expect(await demandAt(await omx({ am }))).toMatchObject({
      pairs: { '1>2': 2, '2>1': 3 },
      codes: ['zone_ids_numbered'],
    });
  });

  test('the matrix and the lookup can be chosen, and must be when there are several', async () => {
    const file = await omx(
      { am, pm: BigInt64Array.of(0n, 7n, 0n, 0n) },
      { taz: Float64Array.of(20, 10), code: ['B', 'A'] },
    );
    await expect(demandAt(file)).rejects.toThrow(/demand.matrix to one of: am, pm/);
    await expect(demandAt(file, { matrix: 'pm' })).rejects.toThrow(/demand.lookup to one of: code, taz/);
    expect((await demandAt(file, { matrix: 'pm', lookup: 'taz' })).pairs).toEqual({ '20>10': 7 });
    expect((await demandAt(file, { matrix: 'am', lookup: 'code' })).pairs).toEqual({ 'B>A': 2, 'A>B': 3 });
  });

  test('NaN is no trips, with a notice', async () => {
    const found = await demandAt(await omx({ am: Float64Array.of(Number.NaN, 2, 0, 0) }, { taz: ['A', 'B'] }));
    expect(found).toMatchObject({ pairs: { 'A>B': 2 }, codes: ['demand_cells_empty'] });
  });

  test('faults are named', async () => {
    await expect(demandAt(await omx({ am: Int32Array.of(0, -2, 3, 0) }))).rejects.toThrow(/from 1 to 2 are negative/);
    await expect(demandAt(await omx({ am }, { taz: ['A', 'A'] }))).rejects.toThrow(/"A" twice/);
    await expect(demandAt(await omx({ am }, { taz: ['A', 'B', 'C'] }))).rejects.toThrow(/3 ids for 2 zones/);
    await expect(demandAt(await omx({ am: new Int32Array(6) }))).rejects.toThrow(/2 by 3/);
    await expect(demandAt(await omx({}))).rejects.toThrow(/no matrix/);
    await expect(demandIn(readFileSync(await omx({ am })).subarray(0, 900))).rejects.toThrow(/OMX file cannot be read/);
  });
});
