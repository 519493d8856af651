import { chosenColumn } from '../formats/table/choice.js';
import { daysNamed, spanOf } from '../formats/table/time-cells.js';
import { timeHeadingsIn } from '../formats/table/time-headings.js';
import type { RowFilter } from '../model/settings/filter.js';
import type { Period } from '../model/time.js';
import type { CountSlot } from './rows.js';
import type { CountTable } from './value-columns.js';

/** Each row's hours, if they are several spans that do not overlap, and so can be added up. */
function spansOf(cells: string[], holdsHours: boolean): Period[] | undefined {
  const byCell = new Map([...new Set(cells)].map((cell) => [cell, spanOf(cell, holdsHours)]));
  const spans = [...byCell.values()];
  if (!spans.every((span) => span !== undefined)) return undefined;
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
  for (const { column, unit } of timeHeadingsIn(header, free)) {
    if (unit === 'day') weekdays ??= weekdaysOf(table.ids(column));
    else if (unit !== 'other') hours ??= spansOf(table.ids(column), unit === 'hour');
  }
  return (row) => (hours || weekdays ? { hours: hours?.[row], weekdays: weekdays?.[row] } : undefined);
}
