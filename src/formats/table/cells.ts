import { InputError } from '../../model/errors.js';

/** Text is trimmed, and an empty cell is ''. Only formats that have numbers of their own give a number. */
export type Cell = string | number;

/** `merged`: the columns where a workbook's merged cell from a row above is repeated. */
export type CellsHandler = (cells: Cell[], line: number, merged?: number[]) => void;

export interface Row {
  cells: Cell[];
  line: number;
  merged?: number[];
}

/** A value of a workbook, a Parquet file or JSON as a cell. */
export function cellOf(value: unknown): Cell {
  if (typeof value === 'number') return Number.isNaN(value) ? '' : value;
  if (value === null || value === undefined) return '';
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  // A workbook's times have no zone.
  if (value instanceof Date) return value.toJSON()?.replace(/(T00:00:00)?\.000Z$|Z$/, '') ?? '';
  return String(value).trim();
}

export function isFilled(cell: Cell | undefined): cell is Cell {
  return cell !== undefined && cell !== '';
}

/** The number of cells up to the last that is filled. */
export function widthOf(cells: readonly Cell[]): number {
  return cells.findLastIndex(isFilled) + 1;
}

/** Ids are text, but spreadsheets and data frames write the id 1 as 1.0. Three zeros may be a thousand, and stay. */
export function idOf(cell: Cell | undefined): string {
  return String(cell ?? '').replace(/^(\d+)[.,](?:00?|0{4,})$/, '$1');
}

/** A heading without its case, accents, spaces and punctuation. */
export function plainName(cell: Cell | undefined): string {
  return String(cell ?? '')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

const TOTAL =
  /^(grand|sub|row|col|column)?(totals?|totaa?l|totale[ns]?|totais|totaux|gesamt|gesamtergebnis|gesamtsumme|summe|insgesamt|razem|итого|всего|合計|合计|总计)(general|geral|generale|trips|origins?|destinations?)?$/;

/** Whether a label can only mean a total. */
export function meansTotal(cell: Cell | undefined): boolean {
  return TOTAL.test(plainName(cell));
}

/** A cell as it might be quoted in a message: short, and without control characters. */
export function printableCell(cell: Cell, most: number = 80): string {
  const text = String(cell);
  return text.slice(0, most).replace(/[\p{Cc}\ufffd]+/gu, ' ') + (text.length > most ? '…' : '');
}

/** Whether a cell is a workbook's formula that holds no result. */
export function isFormula(cell: Cell | undefined): boolean {
  return typeof cell === 'string' && cell.startsWith('=');
}

export function uncalculated(file: string, line: number | undefined, cell: Cell): InputError {
  const remedy =
    'Open the workbook in a spreadsheet, recalculate it and save it. Or write values in place of formulas.';
  return new InputError(`The formula ${printableCell(cell)} was never calculated.`, { file, line, remedy });
}

/** A row as it might be quoted in a message. */
export function excerptOf(cells: readonly Cell[]): string {
  return printableCell(cells.slice(0, widthOf(cells)).join(', '), 120);
}
