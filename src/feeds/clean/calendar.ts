import { type DateOrder, dependsOnOrder, parseDate, provenOrder } from '../../formats/dates.js';
import { InputError } from '../../model/errors.js';
import { NoticeLog } from '../../model/notices.js';
import {
  CALENDAR_ROW_ADDED,
  DUPLICATE_KEY,
  INCOMPLETE_ROW,
  MISSING_VALUE,
  UNKNOWN_SERVICE,
  VALUE_RESPELLED,
} from '../notices.js';
import { readTable, type TableSpec } from '../read-table.js';
import { codeUpTo, type Row } from '../row.js';
import { CleanFile } from '../staging/parts.js';
import { WEEKDAYS } from '../staging/staged-tables.js';
import { isBlankWord } from '../values.js';
import type { Cleaning, Kept } from './cleaning.js';
import type { Trips } from './trips.js';

const CALENDAR: TableSpec = {
  required: ['service_id', ...WEEKDAYS, 'start_date', 'end_date'],
  optional: [],
  vital: WEEKDAYS,
};
const CALENDAR_DATES: TableSpec = {
  required: ['service_id', 'date', 'exception_type'],
  optional: [],
  vital: ['exception_type'],
};
const RUNS = codeUpTo(1);
const EXCEPTION_TYPE = codeUpTo(2, 1);

/** Reads the dates of both calendars, since one date such as 31/12/2026 settles all the others. */
async function dateOrderOf(cleaning: Cleaning): Promise<DateOrder> {
  const { calendar, calendar_dates: exceptions } = cleaning.feed.tables;
  const doubtful = new Map<string, { file: string; line: number }>();
  const collect = (row: Row): void => {
    for (const date of ['start_date', 'end_date', 'date'].map((column) => row.text(column))) {
      if (/^\d{8}$/.test(date) || doubtful.has(date) || !dependsOnOrder(date)) continue;
      doubtful.set(date, { file: row.table.fullName, line: row.line });
    }
  };
  const quietly = { encoding: cleaning.encoding, notices: new NoticeLog(), onBytes: (): void => cleaning.onBytes(0) };
  await readTable(calendar, CALENDAR, quietly, collect);
  await readTable(exceptions, CALENDAR_DATES, quietly, collect);
  const [first] = doubtful;
  const order = first ? provenOrder([...doubtful.keys()]) : 'dmy';
  if (order) return order;
  throw new InputError(`The feed does not show whether the date ${first[0]} has the day or the month first.`, {
    ...first[1],
    remedy: "Set the feed's `dateOrder` to dmy or mdy, or write the dates as YYYYMMDD.",
  });
}

/** Leaving out a service that trips use would quietly spoil every result, so its bad date is an error. */
function dateOf(row: Row, column: string, order: DateOrder, trips: Trips): string | undefined {
  const text = row.text(column);
  const date = parseDate(text, order) ?? pastMonthEnd(text, column);
  if (date && date !== text) row.note(VALUE_RESPELLED, `${column} "${text}" was read as ${date}`);
  if (date) return date;
  if (trips.services.has(row.text('service_id')) && text !== '') {
    throw new InputError(`${column} "${text.slice(0, 80)}" is not a date.`, {
      file: row.table.fullName,
      line: row.line,
      remedy: 'Write it as YYYYMMDD, such as 20260304.',
    });
  }
  row.note(INCOMPLETE_ROW, `no readable ${column}`);
  return undefined;
}

/** An end date such as 31 June can only mean the end of that month. */
function pastMonthEnd(text: string, column: string): string | undefined {
  if (column !== 'end_date' || !/^\d{6}(29|30|31)$/.test(text)) return undefined;
  return ['30', '29', '28'].map((day) => parseDate(text.slice(0, 6) + day, 'dmy')).find(Boolean);
}

type DateRanges = Map<string, [start: string, end: string][]>;

/** False, with a notice, if an earlier row of the service has some of these dates. */
function takeDates(row: Row, ranges: DateRanges, start: string, end: string): boolean {
  const service = row.text('service_id');
  const earlier = ranges.get(service) ?? [];
  if (earlier.some(([from, to]) => from === start || (from <= end && start <= to))) {
    row.note(DUPLICATE_KEY, service);
    return false;
  }
  if (earlier.length > 0) row.note(CALENDAR_ROW_ADDED, `${service}, from ${start} to ${end}`);
  earlier.push([start, end]);
  ranges.set(service, earlier);
  return true;
}

export async function cleanCalendars(cleaning: Cleaning, trips: Trips, kept: Kept): Promise<void> {
  const { tables, label } = cleaning.feed;
  const order = cleaning.dateOrder ?? (await dateOrderOf(cleaning));
  const services = new Set<string>();

  const ranges: DateRanges = new Map();
  const weekly = new CleanFile(cleaning.parts, 'calendar');
  await readTable(tables.calendar, CALENDAR, cleaning, (row) => {
    if (row.lacks('service_id')) return;
    const start = dateOf(row, 'start_date', order, trips);
    const end = start && dateOf(row, 'end_date', order, trips);
    if (!end) return;
    services.add(row.text('service_id'));
    if (!kept.has(row.text('service_id')) || !takeDates(row, ranges, start, end)) return;
    const blankDay = WEEKDAYS.find((day) => !row.text(day) || isBlankWord(row.text(day)));
    if (blankDay) row.note(MISSING_VALUE, `no ${blankDay}, which was read as 0`);
    // The package takes one row for each id, so the start date goes in front of it.
    weekly.add(start + row.text('service_id'), ...WEEKDAYS.map((day) => row.value(day, RUNS) ?? 0), start, end);
  });
  weekly.finish();

  const exceptions = new CleanFile(cleaning.parts, 'calendar_dates');
  // A national feed has millions of these rows, too many for a key of text each.
  const datesByService = new Map<string, Set<number>>();
  await readTable(tables.calendar_dates, CALENDAR_DATES, cleaning, (row) => {
    if (row.lacks('service_id')) return;
    const [service, date] = [row.text('service_id'), dateOf(row, 'date', order, trips)];
    if (!date) return;
    if (!kept.has(service)) return void services.add(service);
    const dates = datesByService.get(service) ?? new Set();
    if (dates.has(Number(date))) return row.note(DUPLICATE_KEY, `${service}, ${date}`);
    datesByService.set(service, dates.add(Number(date)));
    const type = row.value('exception_type', EXCEPTION_TYPE);
    if (type === null) return row.note(INCOMPLETE_ROW, 'no readable exception_type');
    services.add(service);
    exceptions.add(service, date, type);
  });
  exceptions.finish();

  if (services.size === 0) {
    throw new InputError(
      'The feed has no dates of service: calendar.txt and calendar_dates.txt are missing, or have no row with all its dates.',
      {
        file: label,
        remedy: 'Get a complete copy of the feed from its publisher.',
      },
    );
  }
  for (const [id, use] of trips.services) {
    if (!services.has(id) && kept.has(id))
      cleaning.notices.add(UNKNOWN_SERVICE, { file: tables.trips?.name, line: use.line, text: id }, use.trips);
  }
}
