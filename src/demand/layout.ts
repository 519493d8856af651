import { type Cell, excerptOf, isFilled, type Row, widthOf } from '../formats/table/cells.js';
import { DESTINATION_NAMES, ORIGIN_NAMES, TRIPS_NAMES } from '../formats/table/column-names.js';
import { findColumn, MAX_TITLE_ROWS, requireDistinct } from '../formats/table/header.js';
import { isValue } from '../formats/table/numbers.js';
import { InputError } from '../model/errors.js';
import type { DemandSettings } from '../model/settings/demand.js';
import { type SquareLayout, squareLayout } from './square-layout.js';

export interface LongLayout {
  kind: 'long';
  /** The position of the first row of data among the file's rows. */
  start: number;
  header: Cell[] | undefined;
  origin: number;
  destination: number;
  trips: number;
  isAssumed: boolean;
}

export type Layout = LongLayout | SquareLayout;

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

function namedLongLayout(file: string, rows: Row[], at: number, settings: DemandSettings): LongLayout | undefined {
  const { cells: header, line } = rows[at];
  const names = (chosen: string | undefined, usual: string[]): string[] => (chosen === undefined ? usual : [chosen]);
  const origin = findColumn(header, names(settings.originColumn, ORIGIN_NAMES));
  const destination = findColumn(header, names(settings.destinationColumn, DESTINATION_NAMES), [origin]);
  if (origin < 0 || destination < 0) return undefined;
  const isStated = settings.layout === 'long' || (settings.originColumn ?? settings.destinationColumn) !== undefined;
  if (!isStated && headsZone(rows, at, Math.max(origin, destination))) return undefined;
  let trips = findColumn(header, names(settings.tripsColumn, TRIPS_NAMES), [origin, destination]);
  if (trips < 0) {
    const others = [...header.keys()].filter(
      (column) => column !== origin && column !== destination && header[column] !== '',
    );
    const below = rows.slice(at + 1, at + 4);
    // "Origin, Destination" may be the title of a square table.
    if (others.length === 0 || below.some((row) => widthOf(row.cells) > widthOf(header))) return undefined;
    const numeric = others.filter((column) => below.every((row) => isValue(row.cells[column])));
    if (numeric.length !== 1 || settings.tripsColumn !== undefined) {
      const cause = settings.tripsColumn
        ? `There is no column "${settings.tripsColumn}".`
        : 'No column is called trips.';
      const remedy = `Set demand.tripsColumn to one of: ${excerptOf(others.map((column) => header[column]))}.`;
      throw new InputError(cause, { file, line, remedy });
    }
    trips = numeric[0];
  }
  requireDistinct(file, rows[at], [origin, destination, trips]);
  return { kind: 'long', start: at + 1, header, origin, destination, trips, isAssumed: false };
}

/** Three columns with unknown headings, or none. */
function assumedLongLayout(rows: Row[]): LongLayout | undefined {
  const at = rows.findIndex((row) => row.cells.filter(isFilled).length >= 3);
  if (at < 0) return undefined;
  const { cells } = rows[at];
  const first = cells.findIndex(isFilled);
  if (rows.slice(at).some((row) => widthOf(row.cells) > first + 3)) return undefined;
  const header = isValue(cells[first + 2]) ? undefined : cells;
  if (!header && rows.slice(0, at).some((row) => row.cells.filter(isFilled).length > 1)) return undefined;
  const isReversed = findColumn(cells, DESTINATION_NAMES) === first || findColumn(cells, ORIGIN_NAMES) === first + 1;
  if (header && ![-1, first + 2].includes(findColumn(header, TRIPS_NAMES))) return undefined;
  if (findColumn(cells, ['lat', 'latitude']) >= 0) return undefined;
  const [origin, destination] = header && isReversed ? [first + 1, first] : [first, first + 1];
  const start = header ? at + 1 : at;
  return { kind: 'long', start, header, origin, destination, trips: first + 2, isAssumed: true };
}

/** Tells from a file's first rows where its header is, and whether a row is a pair or an origin. */
export function findLayout(file: string, rows: Row[], settings: DemandSettings): Layout {
  if (rows.length === 0) throw new InputError('The file is empty.', { file, remedy: 'Check the path and the sheet.' });
  const chosen = [settings.originColumn, settings.destinationColumn, settings.tripsColumn].filter(isFilled);
  const tops = [...rows.keys()].slice(0, MAX_TITLE_ROWS);
  let layout: Layout | undefined;
  if (settings.layout !== 'square') for (const at of tops) layout ??= namedLongLayout(file, rows, at, settings);
  if (chosen.length === 0) {
    const assumed = settings.layout === 'square' ? undefined : assumedLongLayout(rows);
    // No row of data is a header, however much it looks like one.
    const above = assumed ? tops.slice(0, assumed.header ? assumed.start : assumed.start + 1) : tops;
    if (settings.layout !== 'long')
      for (const at of above) layout ??= squareLayout(rows, at, settings.layout === 'square');
    layout ??= assumed;
  }
  if (layout) return layout;
  const widest = rows.reduce((best, row) => (widthOf(row.cells) > widthOf(best.cells) ? row : best));
  const wanted =
    chosen.length > 0 ? `origin, destination and trips (${chosen.join(', ')})` : 'origin, destination and trips';
  throw new InputError(`Found neither columns for ${wanted} nor a square table: ${excerptOf(widest.cells)}`, {
    file,
    line: widest.line,
    remedy:
      'Name the columns with demand.originColumn, demand.destinationColumn and demand.tripsColumn, or set ' +
      'demand.layout to square if zone ids run along the top and down the side. In a workbook, check demand.sheet.',
  });
}
