import { expect, test } from 'vitest';
import { demandIn } from './support.js';

async function read(separator: string, cells: string[], options = {}) {
  const rows = cells.map((cell, at) => ['A', `Z${at}`, `"${cell}"`]);
  const text = [['origin', 'destination', 'trips'], ...rows].map((row) => row.join(separator)).join('\n');
  const { pairs, codes } = await demandIn(text, options);
  return { values: cells.map((_, at) => pairs[`A>Z${at}`] ?? 0), codes };
}

test.each([
  [
    ['1,234', '2.5'],
    [1234, 2.5],
  ],
  [
    ['1,234', '2,5'],
    [1.234, 2.5],
  ],
  [
    ['1.234', '2,5'],
    [1234, 2.5],
  ],
  [
    ['1.234', '0.125'],
    [1.234, 0.125],
  ],
  [
    ['1.234', '1.234.567'],
    [1234, 1234567],
  ],
  [
    ['1,234', '12,34,567'],
    [1234, 1234567],
  ],
  [
    ['1.234', '1.234,5'],
    [1234, 1234.5],
  ],
  [
    ['1 234,5', '1\u202f234', '1,250'],
    [1234.5, 1234, 1.25],
  ],
  [
    ["1'234.5", '+2', '.5', '1.5E+3', '–', '-0'],
    [1234.5, 2, 0.5, 1500, 0, 0],
  ],
])('the rest of the column settles %j', async (cells, values) => {
  for (const separator of ',;\t') expect(await read(separator, cells)).toEqual({ values, codes: [] });
});

test.each([
  [',', ['1,234'], [1234]],
  [';', ['1,234'], [1.234]],
  [',', ['1.500', '2'], [1.5, 2]],
  [';', ['1.040', '962'], [1040, 962]],
  ['\t', ['1,040', '962'], [1040, 962]],
  ['\t', ['1,234', '5000'], [1.234, 5000]],
])('with %j between cells, %j is never read without a warning', async (separator, cells, values) => {
  expect(await read(separator, cells)).toEqual({ values, codes: ['number_ambiguous'] });
});

test('with nothing to go on, the user must say', async () => {
  await expect(read('\t', ['1,234'])).rejects.toThrow(/line 2: 1,234 may be 1234 or 1.234.\nSet demand.decimal/);
  expect(await read('\t', ['1,234'], { decimal: 'comma' })).toEqual({ values: [1.234], codes: [] });
  expect(await read(';', ['1,234'], { decimal: 'point' })).toEqual({ values: [1234], codes: [] });
});

test('a number against the stated mark is refused', async () => {
  await expect(read(';', ['2.5'], { decimal: 'comma' })).rejects.toThrow(/"2.5".*\nCheck demand.decimal/);
});

test('mixed marks draw a warning, and make 1.234 an error wherever it stands', async () => {
  expect(await read(';', ['1.5', '2,5'])).toEqual({ values: [1.5, 2.5], codes: ['number_marks_mixed'] });
  await expect(read(';', ['1.5', '2,5', '1.234'])).rejects.toThrow(/ambiguous/);
  await expect(read(';', ['1.5', '1.234', '2,5'])).rejects.toThrow(/ambiguous/);
});
