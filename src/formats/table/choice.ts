import { InputError } from '../../model/errors.js';
import { type Cell, isFilled, printableCell, type Row, widthOf } from './cells.js';
import { findColumn } from './header.js';
import { looksNumeric } from './numbers.js';

/** Beyond this many, the headings are those of a matrix, and no list to choose from. */
const MOST_COLUMNS_LISTED = 300;

export function isPosition(chosen: string): boolean {
  return /^[1-9]\d{0,4}$/.test(chosen);
}

/** The column that a user chose, by its heading or else by its position from 1. -1 if there is none. */
export function chosenColumn(header: readonly Cell[], chosen: string, width: number = widthOf(header)): number {
  const exact = header.findIndex((cell) => String(cell) === chosen);
  const named = exact >= 0 ? exact : findColumn(header, [chosen]);
  return named < 0 && isPosition(chosen) && Number(chosen) <= width ? Number(chosen) - 1 : named;
}

/** Whether a row has numbers just where the next has them, as a header would not. */
export function looksLikeData(row: Row, next: Row | undefined): boolean {
  const agrees = (cell: Cell, at: number): boolean =>
    !isFilled(cell) || !isFilled(next?.cells[at]) || looksNumeric(cell) === looksNumeric(next.cells[at]);
  return row.cells.some(looksNumeric) && row.cells.every(agrees);
}

/** A column as a user may name it. */
export function columnLabel(header: readonly Cell[], column: number): string {
  return isFilled(header[column]) ? printableCell(header[column]) : String(column + 1);
}

/** The columns to choose from, for a remedy. */
export function listColumns(header: readonly Cell[], columns?: readonly number[]): string {
  const all = columns ?? [...header.keys()].filter((column) => isFilled(header[column]));
  const more = all.length > MOST_COLUMNS_LISTED ? ` and ${all.length - MOST_COLUMNS_LISTED} more` : '';
  const labels = all.slice(0, MOST_COLUMNS_LISTED).map((column) => columnLabel(header, column));
  return labels.join(', ') + more;
}

/** `header` has no cells if the table has no header. */
export function noSuchColumn(file: string, header: Row, chosen: string, setting: string): InputError {
  const headings = header.cells.some(isFilled) ? `, or by heading: ${listColumns(header.cells)}` : '';
  return new InputError(`There is no column "${chosen}".`, {
    file,
    line: header.line || undefined,
    remedy: `In ${setting}, name a column by its position from 1${headings}.`,
  });
}
