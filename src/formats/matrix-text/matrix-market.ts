import { cutShort, type MatrixFacts, type MatrixParser, type MatrixSink, unexpected, wordsOf } from './text-matrix.js';

const BANNER =
  /^%%MatrixMarket\s+matrix\s+(coordinate|array)\s+(real|double|integer|unsigned-integer|pattern)\s+(general|symmetric)$/i;

/** Matrix Market lists cells by row and column, or gives all of them column by column. A symmetric file has half. */
export function matrixMarketParser({ file, zone, cell }: MatrixSink): MatrixParser {
  let banner: string[] | undefined;
  let [size, wanted, found] = [-1, 0, 0];
  let [row, column] = [1, 1];
  const is = (word: string): boolean => banner?.includes(word) ?? false;

  const readSize = (text: string, line: number): void => {
    const [rows, columns, entries] = wordsOf(text).map(Number);
    wanted = is('coordinate') ? entries : is('symmetric') ? (rows * (rows + 1)) / 2 : rows * rows;
    if (rows !== columns || !Number.isInteger(rows + wanted))
      throw unexpected(file, line, 'the size of a square', text);
    size = rows;
    for (let id = 1; id <= size; id++) zone(String(id), 0);
  };
  const add = (from: number, to: number, value: string, line: number): void => {
    found++;
    cell(String(from), String(to), value, line);
    if (is('symmetric') && from !== to) cell(String(to), String(from), value, line);
  };
  const readEntry = (text: string, line: number): void => {
    const words = wordsOf(text);
    const [from, to] = words.map(Number);
    const isInside = [from, to].every((index) => Number.isInteger(index) && index >= 1 && index <= size);
    if (isInside && words.length === (is('pattern') ? 2 : 3)) add(from, to, words[2] ?? '1', line);
    else throw unexpected(file, line, `a row and a column from 1 to ${size}, and a value`, text);
  };
  const readValue = (value: string, line: number): void => {
    add(row, column, value, line);
    if (row++ === size) [row, column] = [is('symmetric') ? column + 1 : 1, column + 1];
  };

  return {
    read: (text: string, line: number): void => {
      banner ??= BANNER.exec(text.toLowerCase())?.slice(1);
      if (!banner) throw unexpected(file, line, 'a general or symmetric matrix of real or whole numbers', text);
      if (text[0] === '%') return;
      if (size < 0) readSize(text, line);
      else if (is('coordinate')) readEntry(text, line);
      else for (const value of wordsOf(text)) readValue(value, line);
    },
    finish: (): MatrixFacts => {
      if (found !== wanted) throw cutShort(file, found, wanted);
      return {
        description: `Matrix Market${is('symmetric') ? ', mirrored since it is symmetric' : ''}`,
        numbered: size,
      };
    },
  };
}
