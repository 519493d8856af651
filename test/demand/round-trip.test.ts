import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeOmx } from '../../src/formats/omx/writer.js';
import { NumberReader } from '../../src/formats/table/numbers.js';
import { writeTable } from '../../src/formats/table/write-table.js';
import { scratch } from '../support/scratch.js';
import { demandAt } from './support.js';

type Cell = string | number;

const ID = fc.oneof(
  fc.integer({ min: 1, max: 60 }).map(String),
  fc.stringMatching(/^Z[A-Z0-9é_]{0,4}$/),
  fc.constantFrom('007', 'Sé, Norte', 'a;b', 'St "X"', '1.10', 'rail:12'),
);

/** Cells are eighths, so that sums are exact and many have three decimal places. */
const MATRIX = fc.uniqueArray(ID, { minLength: 3, maxLength: 8 }).chain((ids) => {
  const cell = fc.oneof(
    fc.constant(0),
    fc.integer({ min: 1, max: 40_000 }).map((eighths) => eighths / 8),
  );
  const row = fc.array(cell, { minLength: ids.length, maxLength: ids.length });
  return fc.array(row, { minLength: ids.length, maxLength: ids.length }).map((rows) => {
    // Two cells that prove the decimal mark, and that no other zone's can sum to.
    rows[0][1] = 7000.5;
    rows[1][2] = 90_000.25;
    return { ids, rows };
  });
});

const SHAPE = fc.record({
  isSquare: fc.boolean(),
  isTransposed: fc.boolean(),
  hasTitle: fc.boolean(),
  total: fc.constantFrom(undefined, 'Total', 'Grand Total', '999', ''),
  corner: fc.constantFrom('', 'zone', 'O/D'),
  headings: fc.constantFrom(['origin', 'destination', 'trips'], ['From', 'To', 'Demand'], ['O_TAZ', 'D_TAZ', 'FLOW']),
});

const SPELLING = fc.record({
  marks: fc.constantFrom(['.', ''], ['.', ','], [',', ''], [',', '.'], [',', '\u00a0'], ['.', "'"]),
  separator: fc.constantFrom(',', ';', '\t'),
  zero: fc.constantFrom('0', '-', ''),
  padding: fc.constantFrom('', ' '),
  lineEnd: fc.constantFrom('\n', '\r\n'),
  encoding: fc.constantFrom('utf8', 'utf16le' as const),
});

type Value<T> = T extends fc.Arbitrary<infer U> ? U : never;

const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);

function expected({ ids, rows }: Value<typeof MATRIX>) {
  const cells = rows.flatMap((row, from) => row.map((trips, to) => [`${ids[from]}>${ids[to]}`, trips]));
  return Object.fromEntries(cells.filter(([, trips]) => trips !== 0));
}

function laidOut({ ids, rows: given }: Value<typeof MATRIX>, shape: Value<typeof SHAPE>): Cell[][] {
  const columnsOf = (rows: number[][]) => rows[0].map((_, at) => rows.map((row) => row[at]));
  let rows = shape.isTransposed ? columnsOf(given) : given;
  const title = shape.hasTitle ? [['Morning peak'], []] : [];
  if (!shape.isSquare) {
    const pairs = rows.flatMap((row, from) => row.map((trips, to) => [ids[from], ids[to], trips]));
    const foot = shape.total === undefined || shape.total === '999' ? [] : [[shape.total, '', sum(rows.flat())]];
    return [...title, shape.headings, ...pairs.reverse(), ...foot];
  }
  const labels = shape.total === undefined ? ids : [...ids, shape.total];
  if (shape.total !== undefined) rows = [...rows, columnsOf(rows).map(sum)].map((row) => [...row, sum(row)]);
  return [...title, [shape.corner, ...labels], ...rows.map((row, at) => [labels[at], ...row])];
}

function spelled(table: Cell[][], { marks, separator, zero, padding, lineEnd, encoding }: Value<typeof SPELLING>) {
  const numeral = (value: number) => {
    const [whole, fraction] = String(value).split('.');
    return value === 0 ? zero : whole.replace(/\B(?=(\d{3})+$)/g, marks[1]) + (fraction ? marks[0] + fraction : '');
  };
  const cell = (value: Cell) => {
    const text = padding + (typeof value === 'number' ? numeral(value) : value) + padding;
    return text.includes(separator) || text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return Buffer.from(`\ufeff${table.map((row) => row.map(cell).join(separator)).join(lineEnd)}`, encoding);
}

test('a matrix survives every spelling of a text table', async () => {
  const file = join(scratch(), 'demand.csv');
  const property = fc.asyncProperty(MATRIX, SHAPE, SPELLING, async (matrix, shape, spelling) => {
    writeFileSync(file, spelled(laidOut(matrix, shape), spelling));
    const found = await demandAt(file, { transpose: shape.isTransposed });
    expect(found.pairs).toEqual(expected(matrix));
    expect(found.matrix.zoneIds.toSorted()).toEqual(matrix.ids.toSorted());
    const warnings = found.notices.filter((notice) => notice.severity === 'warning').map((notice) => notice.code);
    expect(warnings).toEqual(shape.isSquare && shape.total === '999' ? ['demand_totals_inferred'] : []);
  });
  await fc.assert(property, { seed: 3, numRuns: 600 });
});

test('a matrix survives a workbook, Parquet and OMX', async () => {
  const folder = scratch();
  const property = fc.asyncProperty(MATRIX, SHAPE, async (matrix, shape) => {
    const [top, ...rest] = laidOut(matrix, shape);
    await writeTable(
      join(folder, 'd.xlsx'),
      top.map((name) => ({ name: String(name), type: 'text' })),
      (add) => rest.forEach(add),
    );
    expect((await demandAt(join(folder, 'd.xlsx'), { transpose: shape.isTransposed })).pairs).toEqual(expected(matrix));

    const [headings, ...pairs] = laidOut(matrix, { ...shape, isSquare: false, isTransposed: false, hasTitle: false });
    const columns = headings.map((name, at) => ({ name: String(name), type: at < 2 ? 'text' : 'real' }) as const);
    await writeTable(join(folder, 'd.parquet'), columns, (add) => pairs.forEach(add));
    expect((await demandAt(join(folder, 'd.parquet'))).pairs).toEqual(expected(matrix));

    await writeOmx(
      join(folder, 'd.omx'),
      { zoneIds: matrix.ids, matrices: ['am'], compress: shape.hasTitle },
      (append) => {
        for (const to of matrix.ids.keys())
          append(
            0,
            matrix.rows.map((row) => row[to]),
          );
      },
    );
    expect((await demandAt(join(folder, 'd.omx'))).pairs).toEqual(expected(matrix));
  });
  await fc.assert(property, { seed: 5, numRuns: 40 });
});

test('the quick path for plain numbers agrees with JavaScript to the last digit', () => {
  const reader = new NumberReader('.');
  const property = fc.property(
    fc.stringMatching(/^\d{1,12}(\.\d{1,12})?$/),
    (text) => reader.read(text, 1) === Number(text),
  );
  fc.assert(property, { seed: 7, numRuns: 5000 });
});
