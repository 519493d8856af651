import type { Cell } from '../../formats/table/cells.js';
import { chosenColumn, columnLabel, noSuchColumn } from '../../formats/table/choice.js';
import { dayPartOf } from '../../formats/table/time-cells.js';
import { type TimeUnit, timeHeadingsIn } from '../../formats/table/time-headings.js';
import type { DemandSettings } from '../../model/settings/demand.js';
import { wordsIn } from './headings.js';
import type { LongLayout } from './long-layout.js';
import { ONE_TRIP_A_ROW } from './trips-column.js';

const TIME_WORD = /^(hours?|hr|hora|heure|time|day|date|period)$|(zeit|stunde)$/;

/** A column that says when a row's trips are made. */
export interface TimeColumn {
  label: string;
  unit: TimeUnit;
  cellOf: (cells: Cell[]) => Cell;
  /** The different values met so far. */
  values: Set<Cell>;
}

/** The columns of a table that say when, less the hours or days that the user has chosen with a filter. */
export function timeColumnsOf(
  file: string,
  { header = [], width, origin, destination, trips }: LongLayout,
  { hourColumn, times }: Pick<DemandSettings, 'hourColumn' | 'times'>,
  filtered: number[],
): TimeColumn[] {
  const chosen = hourColumn === undefined ? -1 : chosenColumn(header, hourColumn, width);
  if (hourColumn !== undefined && chosen < 0)
    throw noSuchColumn(file, { cells: header, line: 0 }, hourColumn, 'demand.hourColumn');
  if (times === 'all') return [];
  const free = [...header.keys()].filter((column) => ![origin, destination, trips, chosen].includes(column));
  const found = timeHeadingsIn(header, free);
  if (chosen >= 0) found.unshift({ column: chosen, unit: 'hour' });
  const scaleOf = (unit: TimeUnit): TimeUnit => (unit === 'clock' ? 'hour' : unit);
  const settled = found
    .filter(({ column, unit }) => filtered.includes(column) && unit !== 'other')
    .map(({ unit }) => scaleOf(unit));
  const columns = found.flatMap(({ column, unit }): TimeColumn[] => {
    if (filtered.includes(column)) return [];
    const label = columnLabel(header, column);
    const own: TimeColumn = { label, unit, cellOf: (cells) => cells[column] ?? '', values: new Set() };
    // A timestamp says the day as well.
    const date: TimeColumn = {
      label,
      unit: 'day',
      cellOf: (cells) => dayPartOf(cells[column] ?? ''),
      values: new Set(),
    };
    return scaleOf(unit) === 'hour' ? [own, date] : [own];
  });
  return columns.filter(({ unit }) => !settled.includes(scaleOf(unit)));
}

/** The columns that may say when: in a table with no header any spare one, and otherwise those with a word for a time. */
export function unreadTimesOf(
  { header, width, origin, destination, trips }: LongLayout,
  { hourColumn, times }: Pick<DemandSettings, 'hourColumn' | 'times'>,
  filtered: number[],
  read: TimeColumn[],
): string[] {
  // In a list of single trips, it is no sign of anything that pairs come again.
  if (times === 'all' || trips === ONE_TRIP_A_ROW) return [];
  const mayBeTime = (column: number): boolean =>
    !header || wordsIn(header[column] ?? '').some((word) => TIME_WORD.test(word));
  if (header && (read.length > 0 || filtered.some(mayBeTime))) return [];
  const used = [origin, destination, trips, ...filtered, chosenColumn(header ?? [], hourColumn ?? '', width)];
  const spare = [...Array(width).keys()].filter((column) => !used.includes(column));
  return spare.filter(mayBeTime).map((column) => columnLabel(header ?? [], column));
}
