import { InputError } from '../../model/errors.js';
import { type Cell, type CellsHandler, excerptOf, isFilled, plainName, type Row, widthOf } from './cells.js';
import { looksNumeric } from './numbers.js';

/** How far down a file its header may be. */
export const MAX_TITLE_ROWS = 50;

/** The position of the first of `names` that heads a column, or -1. A unit in brackets is no part of a heading. */
export function findColumn(header: readonly Cell[], names: readonly string[], taken: readonly number[] = []): number {
  const whole = header.map(plainName);
  const bare = header.map((cell) => plainName(String(cell).replace(/\s*[([].*[)\]]$/, '')));
  const present = new Set([...whole, ...bare]);
  for (const name of names.map(plainName).filter((plain) => plain !== '' && present.has(plain))) {
    const free = (headings: string[]): number[] =>
      [...headings.keys()].filter((column) => headings[column] === name && !taken.includes(column));
    const [exact, loose] = [free(whole), free(bare)];
    // "Trips (AM)" and "Trips (PM)" leave the choice to the user.
    if (exact.length > 0 || loose.length === 1) return exact[0] ?? loose[0];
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

/** Refuses a row of text that runs past its header: its cells have slipped, and would be read under the wrong names. */
export function slipCheck(file: string, header: readonly Cell[]): CellsHandler {
  const named = widthOf(header);
  return (cells: Cell[], line: number): void => {
    if (cells.length <= named) return;
    // Under a header that is padded with empty cells, remarks may stand beside the table.
    if (widthOf(cells) <= header.length && !/^\d+$/.test(String(cells[named]))) return;
    throw new InputError(`The row has more cells than the header: ${excerptOf(cells)}`, {
      file,
      line,
      remedy: 'Put quotes round any value that holds the separator, as 2,5 does in a comma-separated file.',
    });
  };
}

export function isComment(cells: readonly Cell[]): boolean {
  return String(cells[0]).startsWith('#') && !cells.slice(1).some(looksNumeric);
}

/** Whether a row is one cell that looks like data with another separator. */
export function isUnsplit(cells: readonly Cell[]): boolean {
  return widthOf(cells) === 1 && /[,;\t|][\d.]+$/.test(String(cells[0]));
}

/** Whether a row is one cell of prose. */
export function isNote(cells: readonly Cell[]): boolean {
  const filled = cells.filter(isFilled).map(String);
  return filled.length === 1 && /[\s:*]/.test(filled[0]) && !isUnsplit(cells) && !looksNumeric(filled[0]);
}

export function repeatsHeader(cells: Cell[], header: Cell[]): boolean {
  return header.every((cell, at) => cell === '' || cell === cells[at] || plainName(cell) === plainName(cells[at]));
}
