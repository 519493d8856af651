import { chosenColumn } from '../formats/table/choice.js';
import { findColumn } from '../formats/table/header.js';
import { daysNamed, spanOf } from '../formats/table/time-cells.js';
import { timeHeadingsIn } from '../formats/table/time-headings.js';
import type { RowFilter } from '../model/settings/filter.js';
import type { Period } from '../model/time.js';
import type { CountSlot } from './rows.js';
import type { CountTable } from './value-columns.js';

const END_HEADINGS: string[] = ['end_time', 'time_end', 'to_time', 'time_to'];
const BAND_SECONDS: number[] = [5, 10, 15, 20, 30, 60].map((minutes) => 60 * minutes);

/** Times such as 07:00, 07:15 and 07:30 start bands of that length. 0 if they are not so evenly spaced. */
function bandSecondsOf(spans: Period[]): number {
  if (spans.some(({ startSeconds, endSeconds }) => startSeconds !== endSeconds)) return 0;
  const starts = [...new Set(spans.map(({ startSeconds }) => startSeconds))].sort((a, b) => a - b);
  const gaps = starts.slice(1).map((start, at) => start - starts[at]);
  const fits = (seconds: number): boolean =>
    starts.every((start) => start % seconds === 0) && 2 * gaps.filter((gap) => gap === seconds).length > gaps.length;
  return BAND_SECONDS.find(fits) ?? 0;
}

/** Each row's hours, if they are several spans that do not overlap, and so can be added up. */
function spansOf(cells: string[], holdsHours: boolean): Period[] | undefined {
  const byCell = new Map([...new Set(cells)].map((cell) => [cell, spanOf(cell, holdsHours)]));
  const spans = [...byCell.values()];
  if (!spans.every((span) => span !== undefined)) return undefined;
  const band = bandSecondsOf(spans);
  for (const span of spans) span.endSeconds += band;
  // Timestamps of different days share their hours.
  const distinct = [...new Map(spans.map((span) => [`${span.startSeconds} ${span.endSeconds}`, span])).values()];
  distinct.sort((a, b) => a.startSeconds - b.startSeconds);
  const areApart = distinct.every(
    ({ startSeconds, endSeconds }, at) =>
      startSeconds < endSeconds && startSeconds >= (distinct[at - 1]?.endSeconds ?? 0),
  );
  return areApart && distinct.length > 1 ? cells.map((cell) => byCell.get(cell) as Period) : undefined;
}

/** Each row's days of the week, if they are several names or types of day. */
function weekdaysOf(cells: string[]): number[][] | undefined {
  const byCell = new Map([...new Set(cells)].map((cell) => [cell, daysNamed(cell)]));
  const areDays = byCell.size > 1 && [...byCell.values()].every((days) => days !== undefined);
  return areDays ? cells.map((cell) => byCell.get(cell) as number[]) : undefined;
}

export function filteredColumns({ header }: CountTable, filter: RowFilter): number[] {
  return Object.keys(filter).flatMap((key) => (filter[key] === null ? [] : chosenColumn(header.cells, key)));
}

/** The hours and days of each row, in a table that has rows for several. A filter on such a column takes its place. */
export function slotReader(table: CountTable, filter: RowFilter): (row: number) => CountSlot | undefined {
  const { cells: header } = table.header;
  const taken = [...Object.values<number>(table.columns), ...filteredColumns(table, filter)];
  const free = [...header.keys()].filter((column) => !taken.includes(column));
  let hours: Period[] | undefined;
  let weekdays: number[][] | undefined;
  const end = findColumn(header, END_HEADINGS, taken);
  const untilEnds = (starts: string[]): Period[] | undefined =>
    end < 0
      ? undefined
      : spansOf(
          table.ids(end).map((cell, row) => `${starts[row]}-${cell}`),
          false,
        );
  for (const { column, unit } of timeHeadingsIn(header, free)) {
    if (unit === 'day') weekdays ??= weekdaysOf(table.ids(column));
    else if (unit !== 'other') hours ??= untilEnds(table.ids(column)) ?? spansOf(table.ids(column), unit === 'hour');
  }
  return (row) => (hours || weekdays ? { hours: hours?.[row], weekdays: weekdays?.[row] } : undefined);
}
