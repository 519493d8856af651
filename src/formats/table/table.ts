import { InputError } from '../../model/errors.js';
import type { RowFilter } from '../../model/settings/filter.js';
import { isText, kindOfFile } from '../files/kind.js';
import {
  type Cell,
  excerptOf,
  idOf,
  isFilled,
  isFormula,
  meansTotal,
  printableCell,
  type Row,
  uncalculated,
} from './cells.js';
import { RowSieve } from './filter.js';
import { type ColumnSpec, findHeader } from './find-header.js';
import { isComment, isNote, repeatsHeader, slipCheck } from './header.js';
import { ROW_NOT_DATA } from './notices.js';
import { type DecimalMark, isMissing, looksNumeric, NumberReader } from './numbers.js';
import type { RowOptions } from './row-options.js';
import { readRows, usualDecimalMark } from './rows.js';

const MAX_TABLE_ROWS = 5_000_000;

const UNIT = /^([([].*[)\]]|-|%|°|deg|degrees|k?m|min|minutes|persons?)$/i;

export type { ColumnSpec };

export interface TableOptions extends RowOptions {
  decimal?: DecimalMark;
  /** The setting behind `decimal`, for messages. */
  decimalSetting?: string;
  filter?: RowFilter;
  /** The setting behind `filter`, for messages. */
  filterSetting?: string;
}

/** The rows under a header, read a column at a time. A column is given by its key, or by its position. */
export class Table<Key extends string> {
  constructor(
    readonly file: string,
    readonly header: Row,
    readonly rows: Row[],
    /** The position of each column, -1 for an optional one that is absent. */
    readonly columns: Record<Key, number>,
    private readonly options: TableOptions,
    /** The last row of totals, which is not among `rows`. */
    private readonly totals?: Row,
  ) {}

  has(key: Key): boolean {
    return this.columns[key] >= 0;
  }

  cells(column: Key | number): Cell[] {
    const position = this.position(column);
    return this.rows.map((row) => row.cells[position] ?? '');
  }

  /** '' where a cell is empty. */
  ids(column: Key | number): string[] {
    return this.cells(column).map(idOf);
  }

  /** Refuses an empty cell. */
  requiredIds(column: Key | number): string[] {
    return this.ids(column).map((id, row) => id || this.refuseEmpty(column, row));
  }

  /** Null where a cell is empty. Refuses text, and decides what 1,234 means from the whole column. */
  async numbers(column: Key | number): Promise<(number | null)[]> {
    const { encoding, notices, decimal, decimalSetting: setting } = this.options;
    // A merged cell labels all its rows, but its number counts once.
    const isRepeat = (row: number): boolean => this.rows[row].merged?.includes(this.position(column)) ?? false;
    const cells = this.cells(column).map((cell, row) => (isRepeat(row) ? '' : cell));
    const readAll = (reader: NumberReader): (number | null)[] =>
      cells.map((cell, row) => {
        const value = reader.read(cell, this.rows[row].line);
        if (!Number.isNaN(value)) return value;
        if (isMissing(cell)) return null;
        if (isFormula(cell)) throw uncalculated(this.file, this.rows[row].line, cell);
        throw this.error(
          row,
          `${this.heading(column)} is "${printableCell(cell)}", which is not a number.`,
          'Correct the cell.',
        );
      });
    const reader = new NumberReader(decimal);
    const values = readAll(reader);
    if (this.totals) reader.learnFrom(this.totals.cells[this.position(column)] ?? '', this.totals.line);
    const usualMark = (): Promise<DecimalMark | undefined> => usualDecimalMark(this.file, encoding);
    const again = await reader.settle({ file: this.file, notices, usualMark, setting });
    return again ? readAll(new NumberReader(',')) : values;
  }

  /** Refuses an empty or negative cell. */
  async amounts(column: Key | number): Promise<number[]> {
    return (await this.numbers(column)).map((value, row) => {
      if (value === null) return this.refuseEmpty(column, row);
      if (value < 0) throw this.error(row, `${this.heading(column)} is negative: ${value}.`, 'Give zero or more.');
      return value;
    });
  }

  heading(column: Key | number): string {
    return String(this.header.cells[this.position(column)] || column);
  }

  /** An error that points at the line of a row. */
  error(row: number, cause: string, remedy?: string): InputError {
    return new InputError(cause, { file: this.file, line: this.rows[row].line, remedy });
  }

  private position(column: Key | number): number {
    return typeof column === 'number' ? column : this.columns[column];
  }

  private refuseEmpty(column: Key | number, row: number): never {
    throw this.error(row, `${this.heading(column)} is empty.`, 'Fill it in, or remove the row.');
  }
}

export async function readAllRows(file: string, options: RowOptions): Promise<Row[]> {
  const rows: Row[] = [];
  await readRows(file, options, (cells, line, merged) => {
    if (rows.push({ cells, line, merged }) <= MAX_TABLE_ROWS) return;
    const cause = `The table has over ${MAX_TABLE_ROWS.toLocaleString('en')} rows.`;
    throw new InputError(cause, { file, remedy: 'Check that this is the right file.' });
  });
  if (rows.length === 0) throw new InputError('The file is empty.', { file, remedy: 'Check the path.' });
  return rows;
}

/**
 * Reads a whole table, leaving out titles, comments, footnotes, a last row of totals and repeated
 * headers. A column goes to the first of `specs` that has its name.
 */
export async function readTable<Key extends string>(
  file: string,
  specs: Record<Key, ColumnSpec>,
  options: TableOptions,
): Promise<Table<Key>> {
  const rows = await readAllRows(file, options);
  const { header, at, columns, width } = findHeader(file, rows, specs);
  const found = Object.values<number>(columns).filter((column) => column >= 0);
  const hasHeader = header.cells.length > 0;
  const end = rows.findLastIndex((row) => found.length < 2 || !isNote(row.cells));
  const checkSlip = hasHeader && isText(await kindOfFile(file)) ? slipCheck(file, header.cells) : undefined;
  const isTotal = ({ cells }: Row): boolean =>
    meansTotal(cells.find(isFilled)) && cells.filter(isFilled).slice(1).every(looksNumeric);
  const hasNumber = (row: Row | undefined): boolean => row?.cells.some(looksNumeric) ?? false;
  const isUnits = (row: Row): boolean =>
    row.cells.every((cell) => cell === '' || UNIT.test(String(cell))) && hasNumber(rows[at + 2]);
  const sieve = new RowSieve(file, header, width, options.filter ?? {}, options.filterSetting ?? 'the filter');
  const body = rows.filter((row, index) => {
    if (index <= at) return false;
    const isEdge = index > end || (index === end && isTotal(row)) || (index === at + 1 && isUnits(row));
    if (isEdge || isComment(row.cells) || (hasHeader && repeatsHeader(row.cells, header.cells))) {
      options.notices.add(ROW_NOT_DATA, { file, line: row.line, text: excerptOf(row.cells) });
      return false;
    }
    checkSlip?.(row.cells, row.line);
    return sieve.keeps(row.cells);
  });
  sieve.finish(options.notices);
  return new Table(file, header, body, columns, options, end > at && isTotal(rows[end]) ? rows[end] : undefined);
}
