import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/model/errors.js';
import { demandAt, demandIn, fileOf } from './support.js';

const LONG = 'origin,destination,trips\n';
const TWO = { 'A>B': 2, 'B>A': 3 };

test.each([
  ['origin,A,B,D\nA,0,2,0\nB,3,0,0\nD,0,0,0', TWO],
  ['origin,A,D\nA,0,2\nD,3,0', { 'A>D': 2, 'D>A': 3 }],
  ['zone,O,D,X\nO,0,2,0\nD,3,0,0\nX,0,0,0', { 'O>D': 2, 'D>O': 3 }],
  ['O,D,trips\nO,D,2\nD,O,3', { 'O>D': 2, 'D>O': 3 }],
])('a zone called D is told from a column of destinations: %#', async (text, pairs) => {
  expect((await demandIn(text)).pairs).toEqual(pairs);
});

describe('long tables', () => {
  test.each([
    ['plain', `${LONG}A,B,2\nB,A,3`],
    ['columns in another order', 'Trips,To,From\n2,B,A\n3,A,B'],
    ['model headings', 'OTAZ,DTAZ,Demand (AM)\nA,B,2\nB,A,3'],
    ['Portuguese headings', 'Origem;Destino;Viagens\nA;B;2\nB;A;3'],
    ['an index column', ',origin,destination,trips\n0,A,B,2\n1,B,A,3'],
    ['one other column of numbers', 'origin,destination,mode,am_peak\nA,B,bus,2\nB,A,bus,3'],
    ['titles', `Survey 2018\nOrigin,Destination\n\n${LONG}A,B,2\nB,A,3`],
    ['a footnote', `${LONG}A,B,2\nB,A,3\nSource: survey`],
    ['a footnote with commas', `${LONG}A,B,2\nB,A,3\n"Source: survey, 2018",,`],
    ['comments', `# made by a, b and c\n${LONG}A,B,2\n# north, south, east\nB,A,3`],
    ['the header again', `${LONG}A,B,2\n${LONG}B,A,3`],
    ['a labelled total', `${LONG}A,B,2\nB,A,3\nTotal,,5`],
    ['a total labelled twice', `${LONG}A,B,2\nB,A,3\nTotal,Total,5`],
    ['a bare total', `${LONG}A,B,2\nB,A,3\n,,5`],
    ['subtotals', `${LONG}A,B,2\nA Total,,2\nB,A,3\nB Total,,3\nGrand Total,,5`],
    ['melted margins', `${LONG}A,B,2\nA,Total,2\nB,A,3\nB,Total,3\nTotal,A,3\nTotal,B,2\nTotal,Total,5`],
    ['dashes and gaps', `${LONG}A,A,-\nA,B,2\nB,A,3\nB,B,\nB,C,NA`],
    ['no header', 'A,B,2\nB,A,3'],
    ['unknown headings', 'skąd,dokąd,ile\nA,B,2\nB,A,3'],
    ['one known heading', 'destination,whence,trips\nB,A,2\nA,B,3'],
    ['gzip', gzipSync(`${LONG}A,B,2\nB,A,3`)],
  ])('%s', async (_, text) => {
    expect((await demandIn(text)).pairs).toEqual(TWO);
  });

  test('UTF-16 with a title, semicolons, a decimal comma and other headings', async () => {
    const text = Buffer.from('\ufeffMorning peak\r\n\r\nFrom;To;Demand\r\nA;B;2,5\r\n;;\r\n', 'utf16le');
    expect((await demandIn(text)).pairs).toEqual({ 'A>B': 2.5 });
  });

  test('rows for one pair add up, with a notice', async () => {
    const { pairs, codes } = await demandIn(`${LONG}A,B,2\nC,B,1\nA,B,3`);
    expect(pairs).toEqual({ 'A>B': 5, 'C>B': 1 });
    expect(codes).toEqual(['demand_pairs_repeated']);
  });

  test('ids are text, but 1.0 is 1', async () => {
    const { pairs } = await demandIn(`${LONG}1.0,01,1\n1,1.10,2\n1e3,__proto__,3`);
    expect(pairs).toEqual({ '1>01': 1, '1>1.10': 2, '1e3>__proto__': 3 });
  });

  test('ids with no trips are listed, each with its first line', async () => {
    const { matrix } = await demandIn(`${LONG}A,B,1\n\nA,Nowhere,0`);
    expect(matrix.zoneIds).toEqual(['A', 'B', 'Nowhere']);
    expect([...matrix.zoneLines]).toEqual([2, 2, 4]);
  });

  test('numbered zones with no header are not taken for a square table', async () => {
    const { pairs, codes } = await demandIn('1,2,3\n2,3,4\n3,1,5');
    expect(pairs).toEqual({ '1>2': 3, '2>3': 4, '3>1': 5 });
    expect(codes).toEqual(['demand_columns_assumed']);
  });

  test('an origin that happens to be the sum of two others is kept', async () => {
    const rows = [1, 2, 3].flatMap((from) => [...'ABCDEFGHIJKL'].map((to) => `${from},${to},${from * 10}`));
    expect((await demandIn(LONG + rows.join('\n'))).matrix.trips).toHaveLength(36);
  });

  test('columns can be named', async () => {
    const options = { originColumn: 'p', destinationColumn: 'q', tripsColumn: 2018 };
    expect((await demandIn('q,p,2017,2018\nB,A,9,2\nA,B,9,3', options)).pairs).toEqual(TWO);
  });

  test.each([
    ['negative trips', `${LONG}A,B,2\nB,A,-5`, /demand.csv, line 3: .*negative: -5/],
    ['text for trips', `${LONG}A,B,two`, /line 2: .*"two"/],
    ['a spreadsheet error', `${LONG}A,B,#REF!`, /line 2: .*#REF!/],
    ['infinite trips', `${LONG}A,B,1e999`, /line 2: .*not a number/],
    ['hexadecimal', `${LONG}A,B,0x10`, /not a number/],
    ['an unquoted decimal comma', `${LONG}A,B,1\nA,C,2,5`, /line 3: .*more cells/],
    ['an unquoted comma under a padded header', 'origin,destination,trips,\nA,B,1,\nA,C,2,5', /line 3: .*more cells/],
    ['a missing destination', `${LONG}A,B,1\nA,,4`, /line 3: .*no destination/],
    [
      'a missing destination beside a name with "all"',
      'origin,name,destination,trips\nA,All Saints,,4',
      /no destination/,
    ],
    ['bare trips that are no total', `${LONG}A,B,1\n,,4`, /line 3: .*no origin/],
    ['a row with another separator', `${LONG}A,B,1\nA,C,1\nA,D,1\nMain St;B;4`, /line 5: .*no destination/],
    ['a second table', `${LONG}A,B,1\nPM peak\nA,B,4`, /line 3: .*PM peak/],
    ['trips for two periods', 'from,to,Trips (AM),Trips (PM)\nA,B,1,2', /demand.tripsColumn/],
    ['two columns of trips', 'origin,destination,am,pm\nA,B,1,2', /demand.tripsColumn to one of: am, pm/],
    ['two columns with one name', 'origin,destination,trips,Trips\nA,B,1,2', /Two columns/],
    ['no trips column', 'origin,destination,km\nA,B,3', /No column is called trips/],
    ['a zones file', 'zone_id,lat,lon\n1,10.5,20.5\n2,10.6,20.6', /Found neither/],
    ['nothing', '', /empty/],
    ['a damaged gzip', gzipSync(`${LONG}A,B,2`).subarray(0, 25), /cut short/],
  ])('refuses %s', async (_, text, message) => {
    const error = await demandIn(text).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });

  test('refuses a path that is no file', async () => {
    await expect(demandAt(`${fileOf('')}.absent`)).rejects.toThrow(/no such file/);
  });
});

describe('square tables', () => {
  test.each([
    ['an empty corner', ',A,B\nA,0,2\nB,3,0'],
    ['a named corner', 'zone,A,B\nA,0,2\nB,3,0'],
    ['any corner', 'Trips 2018,A,B\nA,0,2\nB,3,0'],
    ['columns in another order', 'O/D,B,A\nA,2,0\nB,0,3'],
    ['titles', 'Origin,Destination,\nWeekday,,Oct 18\n,A,B\nA,-,2\nB,3,-'],
    ['a margin on the left', ',,A,B\n,A,,2\n,B,3,'],
    ['no corner cell', 'A,B\nA,0,2\nB,3,0'],
    ['names beside the ids', 'id,name,A,B\nA,North,0,2\nB,South,3,0'],
    ['a row that names the index', 'destination,A,B\norigin,,\nA,0,2\nB,3,0'],
    ['a footnote', ',A,B\nA,0,2\nB,3,0\nSource: survey'],
    ['labelled totals', ',A,B,Total\nA,0,2,2\nB,3,0,3\nTotal,3,2,5'],
    ['totals first', ',Total,A,B\nTotal,5,3,2\nA,2,0,2\nB,3,3,0'],
    ['totals with no corner', ',A,B,Sum\nA,0,2,2\nB,3,0,3\nSum,3,2,'],
    ['totals with no labels', ',A,B,\nA,0,2,2\nB,3,0,3\n,3,2,5'],
    ['totals with two labels', ',A,B,Exits\nA,0,2,2\nB,3,0,3\nEntries,3,2,5'],
    ['numbered totals', ',A,B,99\nA,0,2,2\nB,3,0,3\n99,3,2,5'],
    ['totals with two unknown labels', ',A,B,Out\nA,0,2,2\nB,3,0,3\nIn,3,2,5'],
    ['a totals column alone', ',A,B,All\nA,0,2,2\nB,3,0,3'],
    ['a numbered totals column alone', ',A,B,3\nA,0,2,2\nB,3,0,3'],
    ['a numbered totals row alone', ',A,B\nA,0,2\nB,3,0\n3,3,2'],
    ['totals never calculated', ',A,B,Total\nA,0,2,=SUM(B2:C2)\nB,3,0,#REF!'],
  ])('%s', async (_, text) => {
    const { pairs, matrix } = await demandIn(text);
    expect(pairs).toEqual(TWO);
    expect(matrix.zoneIds.toSorted()).toEqual(['A', 'B']);
  });

  test('joins on ids, not on their order', async () => {
    expect((await demandIn(',1,2\n2,0,0\n1,0,6')).pairs).toEqual({ '1>2': 6 });
  });

  test('rows and columns may be different zones', async () => {
    expect((await demandIn(',B,C,D\nA,1,2,3')).pairs).toEqual({ 'A>B': 1, 'A>C': 2, 'A>D': 3 });
  });

  test.each([
    ['equal flows among three zones', ',1,2,3\n1,0,1,1\n2,1,0,1\n3,1,1,0', 6],
    ['equal flows between two', ',1,2\n1,1,1\n2,1,1', 4],
    ['a hub', ',1,2,3\n1,0,0,5\n2,0,0,7\n3,5,7,0', 4],
    ['stations called SUM and ALL', ',A,ALL,SUM\nA,0,4,1\nALL,2,0,9\nSUM,3,6,0', 6],
    ['a station called SUM that has no trips', ',A,B,SUM\nA,0,4,0\nB,4,0,0\nSUM,0,0,0', 2],
  ])('%s are not totals', async (_, text, count) => {
    const { pairs, codes } = await demandIn(text);
    expect(Object.keys(pairs)).toHaveLength(count);
    expect(codes).toEqual([]);
  });

  test('totals that do not add up are dropped with a warning, unless the user says that there are none', async () => {
    const text = ',A,B,Total\nA,0,2,9\nB,3,0,9';
    expect(await demandIn(text)).toMatchObject({ pairs: TWO, codes: ['demand_totals_disagree'] });
    expect((await demandIn(text, { totals: 'none' })).pairs).toEqual({ ...TWO, 'A>Total': 9, 'B>Total': 9 });
  });

  test('rows headed as exits draw a warning until they are transposed', async () => {
    const text = 'Exit stations,Entry stations\n,A,B\nA,0,3\nB,2,0';
    expect((await demandIn(text)).codes).toEqual(['demand_maybe_transposed']);
    expect(await demandIn(text, { transpose: true })).toMatchObject({ pairs: TWO, codes: [] });
  });

  test.each([
    ['trips with no ids that are no square', '0,1,2,30\n1,0,7,8\n2,5,0,9', /Found neither/],
    ['an id twice', ',A,B\nA,0,2\nB,3,0\nA,1,1', /line 4: "A" heads two rows/],
    ['a row that has slipped', ',A,B,C\nA,0,1,234,5\nB,3,0,1\nC,1,1,0', /line 2: .*no zone id/],
    ['a row with another separator', ',A,B,C\nA,0,2,1\nC,1,1,0\nB;3;0;1', /line 4: .*single cell/],
    ['text in a cell', ',A,B\nA,0,2\nB,x,0', /line 3: The trips from B to A are "x"/],
    ['text in the first row', ',A,B\nA,x,2\nB,3,0', /line 2: The trips from A to A are "x"/],
  ])('refuses %s', async (_, text, message) => {
    await expect(demandIn(text)).rejects.toThrow(message);
  });
});

describe('options', () => {
  test('mapping merges zones, then the scale applies', async () => {
    const mapping = fileOf('Station codes\ncode,stop_id\na1,A\na2,A\n12.0,B\nunused,C', 'codes.csv');
    const { pairs, matrix } = await demandIn(`${LONG}a1,12,1\na2,12,3\n12,a1,6`, { mapping, scale: 0.5 });
    expect(pairs).toEqual(TWO);
    expect(matrix.zoneIds).toEqual(['A', 'B']);
  });

  test('an id that is not mapped stays, with a warning', async () => {
    const found = await demandIn(`${LONG}a,B,2\nB,a,3`, { mapping: fileOf('a,A') });
    expect(found).toMatchObject({ pairs: TWO, codes: ['demand_ids_not_mapped'] });
  });

  test.each(['stop_id,code\nA,a\nB,b', 'code,name,stop_id\na,North,A\nb,South,B'])('mapping %j', async (text) => {
    expect((await demandIn(`${LONG}a,b,2\nb,a,3`, { mapping: fileOf(text) })).pairs).toEqual(TWO);
  });

  test('a mapping of other ids, or one that contradicts itself, is refused', async () => {
    await expect(demandIn(`${LONG}a,b,2`, { mapping: fileOf('x,A\ny,B') })).rejects.toThrow(/none of the demand's ids/);
    await expect(demandIn(`${LONG}a,b,2`, { mapping: fileOf('a,A\na,B') })).rejects.toThrow(/line 2: .*both/);
  });

  test('a choice that the file cannot honour is refused', async () => {
    await expect(demandIn(`${LONG}A,B,2`, { matrix: 'am' })).rejects.toThrow(/demand.matrix is set/);
  });
});
