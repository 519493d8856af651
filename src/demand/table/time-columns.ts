import { type Cell, isFilled, plainName, type Row } from '../../formats/table/cells.js';
import { chosenColumn, columnLabel, noSuchColumn } from '../../formats/table/choice.js';
import { dayPartOf, spanOf } from '../../formats/table/time-cells.js';
import { type TimeUnit, timeHeadingsIn } from '../../formats/table/time-headings.js';
import type { DemandSettings } from '../../model/settings/demand.js';
import { wordsIn } from './headings.js';
import type { LongLayout } from './long-layout.js';
import { anyOverlap, timeUnitShownBy } from './time-evidence.js';
import { ONE_TRIP_A_ROW } from './trips-column.js';

const TIME_WORD = /^(hours?|hr|hh|h|hora|heure|time|day|date|period|slot|band|jour|dia|tag)$|(zeit|stunde)$/;

/** A column that says when a row's trips are made. */
export interface TimeColumn {
  label: string;
  unit: TimeUnit;
  cellOf: (cells: Cell[]) => Cell;
  /** The different values met so far. */
  values: Set<Cell>;
  /** Its cells say what it holds, and its heading does not. */
  isInferred: boolean;
}

interface Found {
  column: number;
  unit: TimeUnit;
  isInferred?: boolean;
}

const scaleOf = (unit: TimeUnit): TimeUnit => (unit === 'clock' ? 'hour' : unit);

/** By their headings, and then by their cells for any scale of time that no heading names. */
function foundIn(header: Cell[], free: number[], rows: Row[], chosen: number): Found[] {
  const cellsOf = (column: number): Cell[] => rows.map((row) => row.cells[column]).filter(isFilled);
  // Bare numbers under `time` may be how long trips take.
  const holdsDurations = (column: number): boolean =>
    /^(trip)?time$/.test(plainName(header[column])) && cellsOf(column).every((cell) => /^[\d.,]*$/.test(String(cell)));
  const found: Found[] = timeHeadingsIn(header, free).filter(({ column }) => !holdsDurations(column));
  if (chosen >= 0) found.unshift({ column: chosen, unit: 'hour' });
  for (const column of free.filter((at) => !found.some((one) => one.column === at))) {
    const unit = timeUnitShownBy(header[column] ?? '', cellsOf(column));
    const isKnown = found.some((one) => scaleOf(one.unit) === (unit === 'day' ? 'day' : 'hour'));
    if (unit && !isKnown) found.push({ column, unit, isInferred: true });
  }
  return found;
}

/** Reads a column of starts with its column of ends, if they mark off bands of the day and not single journeys. */
function bandsOf(header: Cell[], rows: Row[], start: number): TimeColumn['cellOf'] | undefined {
  const name = plainName(header[start]);
  const endName = name.replace('start', 'end').replace('from', 'to');
  const end = endName === name ? -1 : header.findIndex((heading) => plainName(heading) === endName);
  if (end < 0) return undefined;
  const cellOf = (cells: Cell[]): Cell => `${cells[start] ?? ''}-${cells[end] ?? ''}`;
  const bands = rows.map(({ cells }) => cellOf(cells));
  const isBand = (cell: Cell): boolean => {
    const span = spanOf(cell, false);
    return (
      span !== undefined && span.endSeconds > span.startSeconds && (span.startSeconds + span.endSeconds) % 900 === 0
    );
  };
  return bands.every(isBand) && !anyOverlap(bands, false) ? cellOf : undefined;
}

/** The columns of a table that say when, less the hours or days that the user has chosen with a filter. */
export function timeColumnsOf(
  file: string,
  { header = [], width, origin, destination, trips }: LongLayout,
  { hourColumn, times }: Pick<DemandSettings, 'hourColumn' | 'times'>,
  filtered: number[],
  rows: Row[],
): TimeColumn[] {
  const chosen = hourColumn === undefined ? -1 : chosenColumn(header, hourColumn, width);
  if (hourColumn !== undefined && chosen < 0)
    throw noSuchColumn(file, { cells: header, line: 0 }, hourColumn, 'demand.hourColumn');
  if (times === 'all') return [];
  const free = [...Array(width).keys()].filter((column) => ![origin, destination, trips, chosen].includes(column));
  const found = foundIn(header, free, rows, chosen);
  const settled = found
    .filter(({ column, unit }) => filtered.includes(column) && unit !== 'other')
    .map(({ unit }) => scaleOf(unit));
  const columns = found.flatMap(({ column, unit, isInferred = false }): TimeColumn[] => {
    if (filtered.includes(column)) return [];
    const label = columnLabel(header, column);
    const bands = scaleOf(unit) === 'hour' && trips !== ONE_TRIP_A_ROW ? bandsOf(header, rows, column) : undefined;
    const cellOf = bands ?? ((cells: Cell[]): Cell => cells[column] ?? '');
    const own: TimeColumn = { label, unit, cellOf, values: new Set(), isInferred };
    // A timestamp says the day as well.
    const date: TimeColumn = {
      label,
      unit: 'day',
      cellOf: (cells) => dayPartOf(cells[column] ?? ''),
      values: new Set(),
      isInferred,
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
  const hasHours = read.some(({ unit }) => scaleOf(unit) === 'hour');
  const filtersHours = timeHeadingsIn(header ?? [], filtered).some(({ unit }) => scaleOf(unit) === 'hour');
  const filtersOther = filtered.some(
    (column) => mayBeTime(column) && timeHeadingsIn(header ?? [], [column]).length === 0,
  );
  if (header && (hasHours || filtersHours || filtersOther)) return [];
  const used = [origin, destination, trips, ...filtered, chosenColumn(header ?? [], hourColumn ?? '', width)];
  const spare = [...Array(width).keys()].filter((column) => !used.includes(column));
  const labels = spare.filter(mayBeTime).map((column) => columnLabel(header ?? [], column));
  return labels.filter((label) => !read.some((one) => one.label === label));
}
