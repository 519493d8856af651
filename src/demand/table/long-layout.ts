import { type Cell, isFilled, type Row, widthOf } from '../../formats/table/cells.js';
import { chosenColumn, isPosition, looksLikeData } from '../../formats/table/choice.js';
import { DESTINATION_NAMES, ORIGIN_NAMES, TRIPS_NAMES } from '../../formats/table/column-names.js';
import { findColumn, requireDistinct } from '../../formats/table/header.js';
import { isValue } from '../../formats/table/numbers.js';
import { InputError } from '../../model/errors.js';
import type { DemandSettings } from '../../model/settings/demand.js';
import { squareLayout } from './square-layout.js';
import { tripsColumnOf } from './trips-column.js';

export interface LongLayout {
  kind: 'long';
  /** The position of the first row of data among the file's rows. */
  start: number;
  header: Cell[] | undefined;
  /** The number of columns. */
  width: number;
  origin: number;
  destination: number;
  trips: number;
  /** What no heading or setting said, and how to override it. */
  assumptions: string[];
}

export type Choices = Pick<DemandSettings, 'layout' | 'originColumn' | 'destinationColumn' | 'tripsColumn'>;

/** Commuting tables, such as the US census's LODES, may list the workplace first. Their trips start at home. */
export const HOME_NAMES = 'h_geocode h_tract h_bg h_county home home_id home_zone home_taz residence wohnort'.split(
  ' ',
);
export const WORK_NAMES = 'w_geocode w_tract w_bg w_county work work_id work_zone work_taz workplace arbeitsort'.split(
  ' ',
);

/** In `origin,A,B,C,D` above rows A to D, the D is a zone, and not short for destination. */
function headsZone(rows: Row[], at: number, column: number): boolean {
  const square = squareLayout(rows, at, false);
  if (!square || column < square.firstValueColumn) return false;
  const { cells: header } = rows[at];
  const ofZones = rows.slice(at + 1).filter(({ cells }) => isFilled(cells[square.idColumn]));
  const headed = ofZones.filter(({ cells }) => header.includes(cells[square.idColumn], square.firstValueColumn));
  return (
    headed.length >= 2 &&
    headed.some(({ cells }) => cells[square.idColumn] === header[column]) &&
    headed.every(({ cells }) => isValue(cells[column] ?? ''))
  );
}

/** The layout whose origins and destinations are in the columns `ends`, once its trips are found. */
export function completed(
  file: string,
  rows: Row[],
  start: number,
  header: Row,
  ends: [number, number],
  choices: Choices,
): LongLayout {
  const sample = {
    file,
    header,
    rows: rows.slice(start).filter(({ cells }) => ends.every((at) => isFilled(cells[at]))),
    ends,
  };
  const { column: trips, assumption } = tripsColumnOf(sample, choices.tripsColumn);
  if (new Set([...ends, trips]).size < 3) {
    const remedy = 'Check demand.originColumn, demand.destinationColumn and demand.tripsColumn.';
    throw new InputError('One column is chosen for two of origin, destination and trips.', { file, remedy });
  }
  return {
    kind: 'long',
    start,
    header: header.cells.length > 0 ? header.cells : undefined,
    width: header.cells.length || widthOf(rows[start].cells),
    origin: ends[0],
    destination: ends[1],
    trips,
    assumptions: assumption ? [assumption] : [],
  };
}

/** The long table whose origins and destinations the row at `at` heads, by known names or the user's. */
export function namedLongLayout(file: string, rows: Row[], at: number, choices: Choices): LongLayout | undefined {
  const { cells: header } = rows[at];
  const { originColumn, destinationColumn, tripsColumn } = choices;
  const find = (chosen: string | undefined, usual: string[], taken: number[] = []): number =>
    chosen === undefined ? findColumn(header, usual, taken) : chosenColumn(header, chosen, 0);
  // A position fits any row, so it says nothing of where the header is.
  const placed = (chosen: string | undefined): number =>
    chosen !== undefined && isPosition(chosen) && Number(chosen) <= header.length ? Number(chosen) - 1 : -1;
  const [placedOrigin, placedDestination] = [placed(originColumn), placed(destinationColumn)];
  if (placedOrigin >= 0 && placedDestination >= 0) return undefined;
  const origin = placedOrigin >= 0 ? placedOrigin : find(originColumn, [...ORIGIN_NAMES, ...HOME_NAMES]);
  const destination =
    placedDestination >= 0
      ? placedDestination
      : find(destinationColumn, [...DESTINATION_NAMES, ...WORK_NAMES], [origin]);
  if (origin < 0 || destination < 0) return undefined;
  const isStated = choices.layout === 'long' || (originColumn ?? destinationColumn) !== undefined;
  if (!isStated && headsZone(rows, at, Math.max(origin, destination))) return undefined;
  const hasTrips = find(tripsColumn, TRIPS_NAMES, [origin, destination]) >= 0;
  // "Origin, Destination" may be the title of a square table.
  if (!hasTrips && rows.slice(at + 1, at + 4).some((row) => widthOf(row.cells) > widthOf(header))) return undefined;
  const layout = completed(file, rows, at + 1, rows[at], [origin, destination], choices);
  const byHeading = [originColumn, destinationColumn, tripsColumn].map((chosen) => !isPosition(chosen ?? ''));
  requireDistinct(
    file,
    rows[at],
    [origin, destination, layout.trips].filter((_, end) => byHeading[end]),
  );
  return layout;
}

/** The long table whose origins and destinations the user chose by position. It may have a header or none. */
export function placedLongLayout(file: string, rows: Row[], choices: Choices): LongLayout | undefined {
  const { originColumn = '', destinationColumn = '', tripsColumn = '' } = choices;
  if (!isPosition(originColumn) || !isPosition(destinationColumn)) return undefined;
  const ends: [number, number] = [Number(originColumn) - 1, Number(destinationColumn) - 1];
  const tripsIn = ({ cells }: Row): number =>
    isPosition(tripsColumn) ? Number(tripsColumn) - 1 : chosenColumn(cells, tripsColumn);
  const fits = (row: Row): boolean =>
    ends.every((end) => end < row.cells.length) && row.cells.filter(isFilled).length > 1;
  const headed = rows.findIndex((row) => fits(row) && tripsIn(row) >= 0 && tripsIn(row) < row.cells.length);
  const at = headed >= 0 ? headed : rows.findIndex(fits);
  if (at < 0) return undefined;
  const first = rows[at];
  const recurs = (end: number): boolean =>
    rows.slice(at + 1).some(({ cells }) => ends.some((to) => cells[to] === first.cells[end]));
  const isData =
    isPosition(tripsColumn) && headed >= 0
      ? isValue(first.cells[tripsIn(first)]) && (looksLikeData(first, rows[at + 1]) || ends.some(recurs))
      : headed < 0 && (looksLikeData(first, rows[at + 1]) || ends.some(recurs));
  return completed(file, rows, isData ? at : at + 1, isData ? { cells: [], line: first.line } : first, ends, choices);
}
