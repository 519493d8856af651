import { Readable } from 'node:stream';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { readCsv } from '../../src/formats/csv/reader.js';
import { NoticeLog } from '../../src/model/notices.js';

async function read(content: string | Buffer | Iterable<Buffer>, chunkBytes = 1 << 20) {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  const chunks = Buffer.isBuffer(bytes)
    ? Array.from({ length: Math.ceil(bytes.length / chunkBytes) }, (_, at) =>
        bytes.subarray(at * chunkBytes, (at + 1) * chunkBytes),
      )
    : bytes;
  const notices = new NoticeLog();
  const rows: string[][] = [];
  const lines: number[] = [];
  await readCsv({ name: 'table.csv', open: () => Readable.from(chunks) }, { notices }, (cells, line) => {
    rows.push(cells);
    lines.push(line);
  });
  return { rows, lines, codes: notices.list().map((notice) => notice.code) };
}

test('lines are counted through blank rows, mixed line ends and cells with line breaks', async () => {
  const { rows, lines } = await read('a,b\r\n\r\n,\n1,"x\r\ny"\r2, z \r\r\n3,w\x1a');
  expect(rows).toEqual([
    ['a', 'b'],
    ['1', 'x\ny'],
    ['2', 'z'],
    ['3', 'w'],
  ]);
  expect(lines).toEqual([1, 4, 6, 7]);
});

test.each([
  ['decimal commas under a title', 'Trips, morning\nfrom;to;trips\nA;B;2,5\n', ['A', 'B', '2,5']],
  ['a sep= line', 'sep=|\na,x|b\n1,2|3', ['1,2', '3']],
  ['bars inside ids', 'id,name\na|b|c,x\nd|e|f,y', ['d|e|f', 'y']],
  ['tabs that pad', 'a,\tb\n1,\t2', ['1', '2']],
  ['tabs with blank last cells', 'a\tb\tc\nx, y\t\t', ['x, y', '', '']],
  ['a single column', 'id\nA', ['A']],
])('the separator is found despite %s', async (_, text, lastRow) => {
  expect((await read(text)).rows.at(-1)).toEqual(lastRow);
});

test.each([
  ['1,"The "Big" Stop",5', 'The "Big" Stop'],
  ['1,"The "Big", Old Stop",5', 'The "Big", Old Stop'],
  ['1,"Main" Street,"5"', '"Main" Street'],
  ['1,"Main Street,5', '"Main Street'],
  ['1,"12" Street",5', '12" Street'],
  ['1,"Say \\"hi\\"",5', 'Say "hi"'],
])('the stray quotes of %s stay in their cell', async (line, name) => {
  const { rows, codes } = await read(`id,name,x\n${line}\n2,"Next, please",6\n`);
  expect(rows.slice(1)).toEqual([
    ['1', name, '5'],
    ['2', 'Next, please', '6'],
  ]);
  expect(codes).toEqual(['stray_quote']);
});

test('two stray quotes do not swallow the rows between them', async () => {
  const { rows } = await read('id,name,x\n1,"Main,5\n2,Elm,6\n3,Pier 12",7\n');
  expect(rows.map((row) => row[2])).toEqual(['x', '5', '6', '7']);
});

test('an endless line is refused without being read to its end', async () => {
  function* endless() {
    yield Buffer.from('a,b\n1,2\n');
    for (;;) yield Buffer.alloc(1 << 20, 'x');
  }
  await expect(read(endless())).rejects.toThrow(/table.csv, line 3: A line is over/);
});

const spelling = fc.record({
  separator: fc.constantFrom(',', ';', '\t', '|'),
  lineEnds: fc
    .array(fc.constantFrom('\n', '\r\n', '\r\n\r\n'), { minLength: 1 })
    .chain((ends) => fc.constantFrom(ends, ['\r'])),
  encoding: fc.constantFrom('utf-8', 'utf-16le', 'utf-16be'),
  addBOM: fc.boolean(),
  quoteAll: fc.boolean(),
  padding: fc.constantFrom('', ' '),
});
const cell = fc.string({ unit: fc.constantFrom(...'ab1 ,;|\t"é東'), maxLength: 8 }).map((text) => text.trim());
const body = fc.array(fc.tuple(fc.nat().map(String), cell, cell), { minLength: 1, maxLength: 12 });

function spell(rows: string[][], how: typeof spelling extends fc.Arbitrary<infer Spelling> ? Spelling : never) {
  const quote = (text: string) =>
    how.quoteAll || /["\n]/.test(text) || text.includes(how.separator) ? `"${text.replaceAll('"', '""')}"` : text;
  const text = rows.map(
    (row, at) => row.map(quote).join(how.separator + how.padding) + how.lineEnds[at % how.lineEnds.length],
  );
  return iconv.encode(text.join(''), how.encoding, { addBOM: how.addBOM });
}

test('any table comes back from any spelling', async () => {
  const property = fc.asyncProperty(body, spelling, async (rows, how) => {
    const table = [['id', 'name', 'note'], ...rows];
    expect(await read(spell(table, how))).toMatchObject({ rows: table, codes: [] });
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});

test('it does not matter where a large file is cut into chunks', async () => {
  const property = fc.asyncProperty(
    body,
    spelling,
    fc.integer({ min: 999, max: 70_000 }),
    async (rows, how, chunkBytes) => {
      const table = [
        ['id', 'name', 'note'],
        ...Array.from({ length: 12_000 }, (_, at) => (at % 7 ? rows[at % rows.length] : ['7', 'two\nlines', 'é'])),
      ];
      const bytes = spell(table, how);
      const cut = await read(bytes, chunkBytes);
      expect(JSON.stringify(cut.rows)).toBe(JSON.stringify(table));
      expect(cut.lines.at(-1)).toBe((await read(bytes, bytes.length)).lines.at(-1));
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 20 });
});
