import { InputError } from '../model/errors.js';
import { type Cell, excerptOf, isFilled, plainName, type Row } from './cells.js';

/** How far down a file its header may be. */
export const MAX_TITLE_ROWS = 50;

/** The position of the first of `names` that heads a column, or -1. A unit in brackets is no part of a heading. */
export function findColumn(header: readonly Cell[], names: readonly string[], taken: readonly number[] = []): number {
  const whole = header.map(plainName);
  const bare = header.map((cell) => plainName(String(cell).replace(/\s*[([].*[)\]]$/, '')));
  for (const headings of [whole, bare]) {
    for (const name of names.map(plainName)) {
      const column = headings.findIndex((heading, at) => heading === name && name !== '' && !taken.includes(at));
      if (column >= 0) return column;
    }
  }
  return -1;
}

/** Refuses a header in which a column that we read has a namesake. */
export function requireDistinct(file: string, header: Row, columns: readonly number[]): void {
  const names = header.cells.map(plainName);
  const twice = columns.find((column) => names[column] && names.filter((name) => name === names[column]).length > 1);
  if (twice === undefined) return;
  throw new InputError(`Two columns are called "${header.cells[twice]}".`, {
    file,
    line: header.line,
    remedy: 'Rename or remove one of them.',
  });
}

/** Refuses a row with values beyond the header: its cells have slipped, and would be read under the wrong names. */
export function requireWithin(width: number, file: string, cells: Cell[], line: number): void {
  if (cells.length <= width || cells.findLastIndex(isFilled) < width) return;
  throw new InputError(`The row has more cells than the header: ${excerptOf(cells)}`, {
    file,
    line,
    remedy: 'Put quotes round any value that holds the separator, as 2,5 does in a comma-separated file.',
  });
}

export function repeatsHeader(cells: Cell[], header: Cell[]): boolean {
  return header.every((cell, at) => cell === '' || cell === cells[at] || plainName(cell) === plainName(cells[at]));
}
