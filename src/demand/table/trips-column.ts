import { type Cell, isFormula, type Row } from '../../formats/table/cells.js';
import { chosenColumn, columnLabel, listColumns, noSuchColumn } from '../../formats/table/choice.js';
import { TRIPS_NAMES } from '../../formats/table/column-names.js';
import { findColumn } from '../../formats/table/header.js';
import { looksNumeric } from '../../formats/table/numbers.js';
import { InputError } from '../../model/errors.js';
import { checkedMeaningOf, looksLikeLabels } from './column-evidence.js';
import { type Meaning, meaningOf } from './headings.js';

/** In place of a column: each row is one trip. */
export const ONE_TRIP_A_ROW = -1;
/** The value of demand.tripsColumn that says so. */
const NONE = 'none';
/** Besides the usual names: the totals of Spain's and Singapore's open data, and all jobs in the US census. */
const NAMES: string[] = [...TRIPS_NAMES, 'n_trips', 'num_trips', 'total_trips', 'number_of_trips', 'S000'];
/** In a list of trips, these may as well head a fare or a tally. */
const VAGUE_NAMES = ['trip_count', 'count', 'value', 'total', 'n'];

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

function listsTrips(headings: Cell[]): boolean {
  return headings.some((heading) => meaningOf(heading) === 'row' && /(trip|journey)./i.test(String(heading)));
}

/** The columns with a known heading, best first. */
function namedColumns(headings: Cell[], ends: number[]): number[] {
  const taken = [...ends];
  // ActivitySim numbers each trip within its tour, and gives the tour's count beside that.
  if (findColumn(headings, ['trip_num']) >= 0) taken.push(findColumn(headings, ['trip_count']));
  const first = taken.length;
  for (let at = findColumn(headings, NAMES, taken); at >= 0; at = findColumn(headings, NAMES, taken)) taken.push(at);
  return taken.slice(first);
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
  const cellsOf = (column: number): Cell[] => rows.map((row) => row.cells[column] ?? '');
  // Data frames write their row numbers under an empty heading.
  const others = [...Array(width).keys()].filter((column) => !ends.includes(column) && cells[column] !== '');
  const holdsNumbers = (column: number): boolean =>
    cellsOf(column).some((cell) => looksNumeric(cell) || isFormula(cell));
  const remedy = `Set demand.tripsColumn to ${others.length > 0 ? `one of: ${listColumns(cells, others)}; or to ` : ''}${NONE} if each row is one trip.`;
  const assume = (column: number): TripsColumn => ({
    column,
    assumption: `The trips are in column ${columnLabel(cells, column)}. If not: ${remedy}`,
  });
  const isList = listsTrips(cells);
  const [named, ...rivals] = namedColumns(cells, ends);
  if (named !== undefined) {
    const isDoubtful = rivals.some(holdsNumbers) || (isList && findColumn([cells[named]], VAGUE_NAMES) === 0);
    return isDoubtful ? assume(named) : { column: named };
  }
  const pairs = new Set(rows.map((row) => `${row.cells[ends[0]]}\n${row.cells[ends[1]]}`));
  const pairsRepeat = pairs.size < rows.length;
  const meanings = others
    .filter((at) => holdsNumbers(at) && findColumn([cells[at] ?? ''], ['trip_count']) < 0)
    .map((at) => ({ at, meaning: checkedMeaningOf(cells[at] ?? '', cellsOf(at), pairsRepeat) }));
  const meaning = (...wanted: Meaning[]): number[] =>
    meanings.filter((one) => wanted.includes(one.meaning)).map(({ at }) => at);
  const [possible, measures] = [meaning('count', 'unknown'), meaning('measure')];
  const [column] = possible;
  const isFit =
    possible.length === 1 && (meaning('count').length > 0 || (!isList && !looksLikeLabels(cellsOf(column), false)));
  if (isFit && measures.length === 0) return assume(column);
  // With only lengths or times, and each pair once, it may as well be a table of distances.
  if (possible.length === 0 && (measures.length === 0 || isList || meaning('row').length > 0 || pairsRepeat)) {
    const override =
      others.length > 0 ? ` If not, set demand.tripsColumn to one of: ${listColumns(cells, others)}.` : '';
    return { column: ONE_TRIP_A_ROW, assumption: `No column can hold trips, so each row is one trip.${override}` };
  }
  throw new InputError('No column is called trips.', { file, line: header.line, remedy });
}
