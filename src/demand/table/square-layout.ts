import { type Cell, idOf, isFilled, plainName, type Row, widthOf } from '../../formats/table/cells.js';
import { DESTINATION_NAMES, ORIGIN_NAMES, ZONE_ID_NAMES } from '../../formats/table/column-names.js';
import { findColumn } from '../../formats/table/header.js';
import { isValue, looksNumeric } from '../../formats/table/numbers.js';

export interface SquareLayout {
  kind: 'square';
  /** The position of the first row of data among the file's rows. */
  start: number;
  /** With a cell above each column, the ids' included. */
  header: Row;
  idColumn: number;
  firstValueColumn: number;
}

const SQUARE_CORNER = /^(|od|fromto|tofrom|origins?destinations?|destinations?origins?|origendestino|vonnach)$/;
const ID_HEADINGS: string[] = [...ORIGIN_NAMES, ...DESTINATION_NAMES, ...ZONE_ID_NAMES, 'station', 'stop'];

/** Whether a row of `ids`, after its corner cell, heads columns of trips to those zones. */
function headsSquare(corner: Cell, ids: string[], rowIds: string[], isWhole: boolean): boolean {
  const shared = new Set(ids.filter((id) => id !== '' && rowIds.includes(id))).size;
  const isIdHeading = findColumn([corner], ID_HEADINGS) === 0;
  if (isWhole && (SQUARE_CORNER.test(plainName(corner)) || (isIdHeading && ids.every(looksNumeric)))) return true;
  // A row of trips may hold a few numbers that are also ids.
  if (looksNumeric(corner)) {
    const areDistinct = [ids, rowIds].every((side) => new Set(side).size === side.length);
    return areDistinct && ids.length > 2 && shared >= Math.max(3, Math.min(ids.length, rowIds.length) - 1);
  }
  if (ids.length > 2) return shared >= 2 || (isWhole && isIdHeading && shared > 0);
  // Three columns are more often origin, destination and trips.
  return shared === 2 && rowIds.length <= 3 && (corner === '' || !rowIds.includes(idOf(corner)));
}

/** The square table headed by the row at `at`, if there is one. `isStated`: the user says that the file holds one. */
export function squareLayout(rows: Row[], at: number, isStated: boolean): SquareLayout | undefined {
  const below = rows.slice(at + 1).filter((row) => row.cells.filter(isFilled).length > 1);
  if (below.length === 0) return undefined;
  let idColumn = Math.min(...below.map((row) => row.cells.findIndex(isFilled)));
  // A label such as "From" may be merged down the whole side.
  while (below[1]?.merged?.includes(idColumn)) idColumn++;
  const first = below[0].cells;
  const width = first.findLastIndex((cell) => cell !== '' && isValue(cell)) + 1 || widthOf(first);
  const rowIds = rows.slice(at + 1).map((row) => idOf(row.cells[idColumn]));
  let { cells } = rows[at];
  // R writes no cell above the ids.
  if (cells.length === first.length - 1 && cells[0] !== '' && idOf(cells[0]) === idOf(first[0])) cells = ['', ...cells];
  const next = idColumn + 1;
  const isZoneNext = isFilled(cells[next]) && rowIds.includes(idOf(cells[next]));
  const hasNames = !isZoneNext && below.filter((row) => isValue(row.cells[next])).length * 2 < below.length;
  const firstValueColumn = hasNames ? next + 1 : next;
  const ids = cells.slice(firstValueColumn, widthOf(cells)).map(idOf);
  // A column of totals may have no heading.
  if (ids.length === 0 || ids[0] === '' || widthOf(cells) < width - 1) return undefined;
  const values = first.slice(firstValueColumn, width);
  if (values.filter(isValue).length * 2 < values.length) return undefined;
  const isWhole = widthOf(cells) >= width;
  if (!(isStated && isWhole) && !headsSquare(cells[idColumn] ?? '', ids, rowIds, isWhole)) return undefined;
  return { kind: 'square', start: at + 1, header: { cells, line: rows[at].line }, idColumn, firstValueColumn };
}
