import { type Cell, isFormula, type Row } from '../../formats/table/cells.js';
import { chosenColumn, columnLabel, listColumns, noSuchColumn } from '../../formats/table/choice.js';
import { TRIPS_NAMES } from '../../formats/table/column-names.js';
import { findColumn } from '../../formats/table/header.js';
import { coordinateOf, looksNumeric } from '../../formats/table/numbers.js';
import { InputError } from '../../model/errors.js';
import { type Meaning, meaningOf } from './headings.js';

/** In place of a column: each row is one trip. */
export const ONE_TRIP_A_ROW = -1;
/** The value of demand.tripsColumn that says so. */
const NONE = 'none';
/** Besides the usual names: the totals of Spain's and Singapore's open data, and all jobs in the US census. */
const NAMES: string[] = [...TRIPS_NAMES, 'n_trips', 'num_trips', 'total_trips', 'number_of_trips', 'S000'];

export interface TripsColumn {
  column: number;
  /** What was assumed, and how to override it. */
  assumption?: string;
}

export interface Sample {
  file: string;
  /** It has no cells if the table has no header. */
  header: Row;
  rows: Row[];
  /** The columns of origins and destinations. */
  ends: [number, number];
}

/** Whether the cells themselves rule out trips: they count the rows, or are all one year. */
function looksLikeLabels(cells: Cell[]): boolean {
  const values = cells.map(coordinateOf);
  const rises = values.every((value, row) => Number.isInteger(value) && value === values[0] + row);
  const isYear = values.every(
    (value) => value === values[0] && Number.isInteger(value) && value >= 1990 && value <= 2060,
  );
  return (rises && values.length >= (values[0] > 1000 ? 3 : 6)) || (isYear && values.length >= 3);
}

/** The column of trips: the user's, one with a known heading, the only one that can be, or none. */
export function tripsColumnOf({ file, header, rows, ends }: Sample, chosen: string | undefined): TripsColumn {
  const { cells } = header;
  const width = cells.length || Math.max(0, ...rows.map((row) => row.cells.length));
  if (chosen !== undefined) {
    const column = chosenColumn(cells, chosen, width);
    if (column >= 0 || chosen.toLowerCase() === NONE) return { column };
    throw noSuchColumn(file, header, chosen, 'demand.tripsColumn');
  }
  const named = findColumn(cells, NAMES, ends);
  if (named >= 0) return { column: named };
  const cellsOf = (column: number): Cell[] => rows.map((row) => row.cells[column] ?? '');
  // Data frames write their row numbers under an empty heading.
  const others = [...Array(width).keys()].filter((column) => !ends.includes(column) && cells[column] !== '');
  const numeric = others.filter((column) => cellsOf(column).some((cell) => looksNumeric(cell) || isFormula(cell)));
  const meaning = (...wanted: Meaning[]): number[] =>
    numeric.filter((at) => wanted.includes(meaningOf(cells[at] ?? '')));
  const [possible, measures] = [meaning('count', 'unknown'), meaning('measure')];
  const remedy = `Set demand.tripsColumn to ${others.length > 0 ? `one of: ${listColumns(cells, others)}; or to ` : ''}${NONE} if each row is one trip.`;
  const listsTrips = cells.some((heading) => meaningOf(heading) === 'row' && /trip|journey/i.test(String(heading)));
  const [column] = possible;
  const isFit =
    possible.length === 1 && (meaning('count').length > 0 || (!listsTrips && !looksLikeLabels(cellsOf(column))));
  if (isFit && measures.length === 0) {
    return { column, assumption: `The trips are in column ${columnLabel(cells, column)}. If not: ${remedy}` };
  }
  // With only lengths or times, and each pair once, it may as well be a table of distances.
  const pairs = new Set(rows.map((row) => `${row.cells[ends[0]]}\n${row.cells[ends[1]]}`));
  const isList = measures.length === 0 || listsTrips || meaning('row').length > 0 || pairs.size < rows.length;
  if (possible.length === 0 && isList) {
    const override =
      others.length > 0 ? ` If not, set demand.tripsColumn to one of: ${listColumns(cells, others)}.` : '';
    return { column: ONE_TRIP_A_ROW, assumption: `No column can hold trips, so each row is one trip.${override}` };
  }
  throw new InputError('No column is called trips.', { file, line: header.line, remedy });
}
