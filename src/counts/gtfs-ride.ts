import { findColumn } from '../formats/table/header.js';
import { groupBy } from '../model/grouping.js';
import type { NoticeLog } from '../model/notices.js';
import { dayOf, isDate, type Period, SECONDS_PER_DAY, WEEKDAY_NAMES, weekdayOf } from '../model/time.js';
import { COUNTS_PER_DAY, COUNTS_ZEROS_OMITTED } from './notices.js';
import type { CountRow, CountTime } from './rows.js';
import type { CountTable } from './value-columns.js';

/** What GTFS-ride adds to a row. Its values are totals over `days`, which is 0 for a row that holds no count. */
type RideRow = Pick<CountRow, 'part' | 'time'> & { days: number };

/** By service_id: the days of the week on which it runs, Monday being 0. */
export type ServiceDays = Map<string, number[]>;

class RideColumns {
  private readonly cells: Map<string, string[]> = new Map();

  constructor(private readonly table: CountTable) {}

  has(name: string): boolean {
    return findColumn(this.table.header.cells, [name]) >= 0;
  }

  text(name: string, row: number): string {
    if (!this.cells.has(name)) this.cells.set(name, this.table.ids(findColumn(this.table.header.cells, [name])));
    return (this.cells.get(name) as string[])[row];
  }

  day(name: string, row: number): number | null {
    const text = this.text(name, row);
    const date = text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
    if (text === '' || isDate(date)) return text === '' ? null : dayOf(date);
    throw this.table.error(row, `${name} is "${text}", which is not a date.`, 'Write it as YYYYMMDD.');
  }

  seconds(name: string, row: number): number | null {
    const text = this.text(name, row);
    const [, hours, minutes, seconds = 0] = /^(\d\d?):([0-5]\d)(?::([0-5]\d))?$/.exec(text) ?? [];
    if (text === '' || hours) return text === '' ? null : Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
    throw this.table.error(row, `${name} is "${text}", which is not a time.`, 'Write it as HH:MM:SS.');
  }
}

function boardAlightRow(columns: RideColumns, row: number): RideRow {
  const tripId = columns.text('trip_id', row) || null;
  const day = columns.day('service_date', row);
  const at = columns.seconds('service_departure_time', row) ?? columns.seconds('service_arrival_time', row);
  const window = at === null ? null : { startSeconds: at, endSeconds: at };
  return {
    // A record_use of 1 marks a row that only reports a cancellation or a load.
    days: columns.text('record_use', row) === '1' ? 0 : 1,
    part: `${tripId} ${columns.text('stop_sequence', row)}`,
    time: { tripId, day, weekdays: day === null ? null : [weekdayOf(day)], window },
  };
}

function windowOf(columns: RideColumns, row: number): Period | null {
  const [start, end] = [columns.seconds('ridership_start_time', row), columns.seconds('ridership_end_time', row)];
  if (start === null && end === null) return null;
  const [startSeconds, endSeconds] = [start ?? 0, end ?? SECONDS_PER_DAY];
  return { startSeconds, endSeconds: endSeconds + (endSeconds <= startSeconds ? SECONDS_PER_DAY : 0) };
}

function ridershipRow(
  table: CountTable,
  columns: RideColumns,
  row: number,
  services: ServiceDays,
  notices: NoticeLog,
): RideRow {
  const [first, last] = [columns.day('ridership_start_date', row), columns.day('ridership_end_date', row)];
  if (first !== null && last !== null && last < first)
    throw table.error(row, 'The count ends before it starts.', 'Correct ridership_start_date or ridership_end_date.');
  const own = [...WEEKDAY_NAMES.keys()].filter((weekday) => columns.text(WEEKDAY_NAMES[weekday], row) === '1');
  const flagged = own.length > 0 ? own : (services.get(columns.text('service_id', row)) ?? []);
  const span =
    first === null ? [] : Array.from({ length: (last ?? first) - first + 1 }, (_, at) => weekdayOf(first + at));
  const covered = span.filter((weekday) => flagged.length === 0 || flagged.includes(weekday));
  const weekdays = covered.length > 0 ? [...new Set(covered)] : flagged;
  const days = Math.max(1, covered.length);
  if (days > 1) notices.add(COUNTS_PER_DAY, { file: table.file, line: table.rows[row].line, text: `${days} days` });
  const [tripId, window] = [columns.text('trip_id', row) || null, windowOf(columns, row)];
  return {
    days,
    part: [tripId, columns.text('agency_id', row), window?.startSeconds, window?.endSeconds].join(' '),
    time: { tripId, day: first, weekdays: weekdays.length > 0 ? weekdays : null, window },
  };
}

export function isRideTotals(table: CountTable): boolean {
  return new RideColumns(table).has('ridership_start_date');
}

/**
 * Many counters write no row where nobody got on or off, and a mean over only the other dates would be too high. A file
 * that has rows of zeros is not of that sort, so there a missing row was not counted.
 */
export function withOmittedZeros(rows: CountRow[], notices: NoticeLog): CountRow[] {
  const isZeros = (ofLine: CountRow[]): boolean => ofLine.every(({ observed }) => observed === 0);
  if ([...groupBy(rows, (row) => row.line).values()].some(isZeros)) return rows;
  const dated = rows.filter(({ time }) => time?.tripId && time.day !== null);
  const zeros = [...groupBy(dated, ({ time }) => time?.tripId).values()].flatMap((ofTrip) => {
    const days = [...new Set(ofTrip.map(({ time }) => Number(time?.day)))];
    return [...groupBy(ofTrip, ({ kind, stop, part }) => `${kind} ${stop} ${part}`).values()].flatMap((ofCall) => {
      const [[row], seen] = [ofCall, new Set(ofCall.map(({ time }) => time?.day))];
      const omitted = row.observed === null ? [] : days.filter((day) => !seen.has(day));
      const time = row.time as CountTime;
      if (omitted.length > 0)
        notices.add(COUNTS_ZEROS_OMITTED, {
          file: row.file,
          line: row.line,
          text: `trip ${time.tripId} at ${row.stop}`,
        });
      return omitted.map((day) => ({ ...row, observed: 0, time: { ...time, day, weekdays: [weekdayOf(day)] } }));
    });
  });
  return rows.concat(zeros);
}

/** Reads the further columns of board_alight.txt or ridership.txt. Undefined for any other table. */
export function rideReader(
  table: CountTable,
  services: ServiceDays,
  notices: NoticeLog,
): ((row: number) => RideRow) | undefined {
  const columns = new RideColumns(table);
  if (isRideTotals(table)) return (row) => ridershipRow(table, columns, row, services, notices);
  const isByTrip = columns.has('trip_id') && table.has('stop') && (table.has('boardings') || table.has('alightings'));
  return isByTrip ? (row) => boardAlightRow(columns, row) : undefined;
}
