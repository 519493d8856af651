import { NO_COLUMN, type PlainRow, type PlainRowHandler } from '../formats/csv/plain-row.js';
import type { RowHandler } from '../formats/csv/reader.js';
import { InputError } from '../model/errors.js';
import type { RawTable, RowOptions } from './feed-files.js';
import { HEADER_REPAIRED, LONG_ROW, SHORT_ROW } from './notices.js';
import { Row } from './row.js';

const MAX_TITLE_ROWS = 20;
const FREE_TEXT_COLUMN = /(name|desc|headsign)$/;
const NUMERIC_COLUMN = /(lat|lon|type|time|sequence|directionid|accessible|boarding|allowed|traveled)$/;

export interface TableSpec {
  /** Columns that the header must have. */
  required: readonly string[];
  optional: readonly string[];
  /** Columns without whose values the table means nothing. */
  vital?: readonly string[];
}

export type RowReader = (row: Row) => void;

/** Makes the handler of a large table's plain rows, once its header shows where each column is. */
export type PlainReader = (cellOf: (column: string) => number) => PlainRowHandler;

/** The same for `stop_lat`, `Stop Lat` and `stopLat`. */
function bare(name: string): string {
  return name.toLowerCase().replace(/[^a-z0-9]/g, '');
}

/** How many cells are numbers where numbers belong, less those that are something else there. */
function plausibility(cells: string[], header: string[]): number {
  const isNumber = (cell: string): number => (/^[-+\d.,:]+$/.test(cell) ? 1 : -2);
  return header.reduce((sum, name, at) => sum + (NUMERIC_COLUMN.test(name) && cells[at] ? isNumber(cells[at]) : 0), 0);
}

/** An unquoted comma in a name shifts the cells after it. Joins them again, where that puts numbers back in place. */
function rejoined(cells: string[], header: string[]): string[] {
  const extra = cells.length - header.length;
  let best = cells;
  header.forEach((name, at) => {
    if (!FREE_TEXT_COLUMN.test(name)) return;
    const joined = cells.toSpliced(at, extra + 1, cells.slice(at, at + extra + 1).join(', '));
    if (plausibility(joined, header) > plausibility(best, header)) best = joined;
  });
  return best;
}

function missingColumns(table: RawTable, spec: TableSpec, above: { cells: string[]; line: number }[]): InputError {
  // Where no one column is required, the first two are those that nearly every feed has.
  const wanted = spec.required.length > 0 ? spec.required : spec.optional.slice(0, 2);
  const lacking = (cells: string[]): string[] => wanted.filter((name) => !cells.map(bare).includes(bare(name)));
  const nearest = above.reduce((best, row) => (lacking(row.cells).length < lacking(best.cells).length ? row : best));
  const found = nearest.cells.join(', ').replace(/\p{C}/gu, '').slice(0, 200);
  return new InputError(`The header has no column ${lacking(nearest.cells).join(' or ')}. It reads: ${found}`, {
    file: table.fullName,
    line: nearest.line,
    remedy: `The first row must name the columns, with ${wanted.join(', ')} among them.`,
  });
}

/** Finds a table's header, however it is spelled, and hands over each row below it. The `Row` is reused. */
export async function readTable(
  table: RawTable | undefined,
  spec: TableSpec,
  options: RowOptions,
  onRow: RowReader,
  plainReader?: PlainReader,
): Promise<void> {
  if (!table) return;
  const above: { cells: string[]; line: number }[] = [];
  let row: Row | undefined;
  let written: string[] = [];
  let header: string[] = [];
  let takePlainRow: PlainRowHandler | undefined;
  let vitalCells: number[] = [];
  const plainValues = new Float64Array(spec.vital?.length ?? 0);

  const tryHeader = (cells: string[], line: number): void => {
    const names = cells.map(bare);
    const known = [...spec.required, ...spec.optional].filter((name) => names.includes(bare(name)));
    if (known.length === 0 || !spec.required.every((name) => known.includes(name))) {
      if (above.push({ cells, line }) > MAX_TITLE_ROWS) throw missingColumns(table, spec, above);
      return;
    }
    [written, header] = [cells, names];
    row = new Row(table, new Map(known.map((name) => [name, names.indexOf(bare(name))])), options.notices);
    row.line = line;
    const cellOf = (name: string): number => (known.includes(name) ? names.indexOf(bare(name)) : NO_COLUMN);
    takePlainRow = plainReader?.(cellOf);
    vitalCells = spec.vital?.map(cellOf) ?? [];
    if (above.length > 0 || known.some((name) => !cells.includes(name))) row.note(HEADER_REPAIRED, cells.join(','));
  };

  const onPlainRow = (plain: PlainRow): boolean => {
    if (plain.count !== header.length || !takePlainRow?.(plain)) return false;
    for (let at = 0; at < vitalCells.length; at++) if (!plain.isBlank(vitalCells[at])) plainValues[at]++;
    return true;
  };

  const onCells: RowHandler = (cells, line) => {
    if (!row) return tryHeader(cells, line);
    row.line = line;
    row.cells = cells;
    // Files that were pasted together have a header in the middle.
    if (cells[0] === written[0] && cells.every((cell, at) => cell === written[at])) {
      return row.note(HEADER_REPAIRED, 'the header again');
    }
    if (cells.length < header.length) row.note(SHORT_ROW, cells.join(','));
    else if (cells.length > header.length) {
      row.cells = rejoined(cells, header);
      if (row.cells !== cells || cells.slice(header.length).some(Boolean)) row.note(LONG_ROW, cells.join(','));
    }
    onRow(row);
  };

  await table.read(options, onCells, plainReader && onPlainRow);
  // One line without digits is a wrong header, or a remark, over no rows: nothing is lost.
  if (!row && (above.length > 1 || /\d/.test(above[0]?.cells.join() ?? ''))) throw missingColumns(table, spec, above);
  for (const [at, column] of (spec.vital ?? []).entries()) row?.refuseIfMostlyUnreadable(column, plainValues[at]);
}
