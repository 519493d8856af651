import { shareInPeriod } from '../formats/table/time-cells.js';
import type { CountedTrip } from '../model/counts.js';
import { sumOf } from '../model/grouping.js';
import type { NoticeLog } from '../model/notices.js';
import { formatNumber, formatPercent } from '../model/text/wording.js';
import { dayOf, formatPeriod, type Period, parsePeriod, WEEKDAY_NAMES, weekdayOf } from '../model/time.js';
import {
  COUNTS_HOURS_MISSING,
  COUNTS_LONGER_THAN_PERIOD,
  COUNTS_NONE_IN_PERIOD,
  COUNTS_OTHER_PERIOD,
  COUNTS_TRIPS_MISSING,
} from './notices.js';
import type { CountRow, CountTime } from './rows.js';

/** The day and period of a run. */
export interface CountedPeriod extends Period {
  date: string;
  /** Its name under `periods`. */
  name: string | null;
}

/** Below this share of the period's trips or hours, a file has only a part of its riders. */
const FULL_COVERAGE = 0.95;

/** Monday to Friday are alike. */
function dayKindOf(weekday: number): number {
  return Math.max(weekday, 4);
}

function holds({ startSeconds, endSeconds }: Period, seconds: number): boolean {
  return seconds >= startSeconds && seconds < endSeconds;
}

function isNamed(text: string, period: CountedPeriod): boolean {
  const times = parsePeriod(text);
  return times ? formatPeriod(times) === formatPeriod(period) : text.toLowerCase() === period.name?.toLowerCase();
}

/** Periods such as 07:00-08:00 and 08:00-09:00 that fill the run's exactly are its parts. */
function withBandsJoined(rows: CountRow[], period: CountedPeriod): CountRow[] {
  const texts = [...new Set(rows.flatMap((row) => row.period ?? []))];
  if (texts.some((text) => isNamed(text, period))) return rows;
  const bands = new Set<string | null>();
  for (let at = period.startSeconds; at < period.endSeconds; ) {
    const next = texts.find((text) => parsePeriod(text)?.startSeconds === at);
    if (next === undefined) return rows;
    bands.add(next);
    at = (parsePeriod(next) as Period).endSeconds;
    if (at > period.endSeconds) return rows;
  }
  return rows.map((row) => (bands.has(row.period) ? { ...row, period: null, part: `${row.part} ${row.period}` } : row));
}

/** How much of a row falls in the period. Null if the row spans more, and does not say how much. */
function shareOf({ weekdays, window }: CountTime, trip: CountedTrip | undefined, period: CountedPeriod): number | null {
  const today = dayKindOf(weekdayOf(dayOf(period.date)));
  if (weekdays ? !weekdays.map(dayKindOf).includes(today) : trip?.runsOnDate === false) return 0;
  // The network holds a trip whole if it starts in the period.
  if (typeof trip?.startSeconds === 'number') return Number(holds(period, trip.startSeconds));
  if (!window) return null;
  const { startSeconds: start, endSeconds: end } = window;
  if (start === end) return Number(holds(period, start));
  const overlap = Math.min(end, period.endSeconds) - Math.max(start, period.startSeconds);
  if (overlap <= 0) return 0;
  const isAround = overlap === period.endSeconds - period.startSeconds && overlap < end - start;
  return isAround ? null : overlap / (end - start);
}

/** The part of a row by hour or day that falls in the run. The hours of one count add up. */
function slotInPeriod(row: CountRow, period: CountedPeriod, notices: NoticeLog): CountRow[] {
  const { file, line, observed, part, slot: { hours, weekdays } = {} } = row;
  const isOtherDay = weekdays !== undefined && !weekdays.includes(weekdayOf(dayOf(period.date)));
  const share = isOtherDay ? 0 : hours ? shareInPeriod(hours, period) : 1;
  if (share > 0)
    return [{ ...row, part: hours ? `${part} ${hours.startSeconds}` : part, observed: observed && observed * share }];
  const days = weekdays?.map((day) => WEEKDAY_NAMES[day]).join(', ') || 'holidays';
  notices.add(COUNTS_OTHER_PERIOD, { file, line, text: hours && !isOtherDay ? formatPeriod(hours) : days });
  return [];
}

function doubtHours(rows: CountRow[], period: CountedPeriod, notices: NoticeLog): void {
  const spans = new Map(rows.flatMap(({ slot }) => (slot?.hours ? [[slot.hours.startSeconds, slot.hours]] : [])));
  const seconds = sumOf(spans.values(), (span) => shareInPeriod(span, period) * (span.endSeconds - span.startSeconds));
  const share = seconds / (period.endSeconds - period.startSeconds);
  if (spans.size > 0 && share < FULL_COVERAGE)
    notices.add(COUNTS_HOURS_MISSING, {
      file: rows[0].file,
      text: `${formatPercent(share)} of ${formatPeriod(period)}`,
    });
}

function doubtCoverage(
  rows: CountRow[],
  period: CountedPeriod,
  trips: Map<string, CountedTrip>,
  notices: NoticeLog,
): void {
  const counted = new Set(rows.flatMap(({ time }) => time?.tripId ?? []));
  const due = [...trips].filter(
    ([, { runsOnDate, startSeconds }]) => runsOnDate && startSeconds !== null && holds(period, startSeconds),
  );
  if (counted.size === 0 || counted.size >= FULL_COVERAGE * due.length) return;
  const text = `${formatNumber(counted.size)} of ${formatNumber(due.length)} trips`;
  notices.add(COUNTS_TRIPS_MISSING, { file: rows[0].file, text });
}

/** The rows that apply to a run. A trip's own total becomes a part of its route's. */
export function rowsInPeriod(
  rows: CountRow[],
  period: CountedPeriod,
  trips: Map<string, CountedTrip>,
  notices: NoticeLog,
): CountRow[] {
  const departures = new Map<string, number>();
  // Friday's trips must not be added to Wednesday's. But a file of an earlier timetable has none of the date's own.
  const hasOwnTrips = rows.some(({ time }) => time?.tripId && trips.get(time.tripId)?.runsOnDate);
  const kept = withBandsJoined(rows, period).flatMap((row): CountRow[] => {
    const { file, line, time, observed } = row;
    const trip = time?.tripId ? trips.get(time.tripId) : undefined;
    const isOther =
      (row.period !== null && !isNamed(row.period, period)) || (hasOwnTrips && trip?.runsOnDate === false);
    const share = isOther ? 0 : time ? shareOf(time, trip, period) : 1;
    if (share === 0) {
      const when = [time?.tripId && `trip ${time.tripId}`, time?.weekdays?.map((day) => WEEKDAY_NAMES[day]).join(', ')];
      const text = row.period ?? [...when, time?.window && formatPeriod(time.window)].filter(Boolean).join(', ');
      notices.add(COUNTS_OTHER_PERIOD, { file, line, text });
      return [];
    }
    if (share === null) notices.add(COUNTS_LONGER_THAN_PERIOD, { file, line, text: row.stop ?? row.route ?? 'all' });
    if (!time) return slotInPeriod(row, period, notices);
    const route = row.route ?? (row.stop === null ? (trip?.routeId ?? time.tripId) : null);
    const part = trip?.startSeconds === null ? partOfTemplate(row, departures) : row.part;
    return [{ ...row, route, part, observed: observed === null ? null : observed * (share ?? 1) }];
  });
  doubtCoverage(kept, period, trips, notices);
  doubtHours(kept, period, notices);
  if (kept.length === 0 && rows.length > 0) {
    const named = [...new Set(rows.flatMap((row) => row.period ?? []))].slice(0, 5).join(', ');
    const text = `${period.date}, ${formatPeriod(period)}${named && `; the file has ${named}`}`;
    notices.add(COUNTS_NONE_IN_PERIOD, { file: rows[0].file, text });
  }
  return kept;
}

/** The departures of a template share its trip_id, so the nth at a stop on one day is taken for the nth on another. */
function partOfTemplate({ part, kind, stop, time }: CountRow, departures: Map<string, number>): string {
  const key = JSON.stringify([part, kind, stop, time?.day]);
  departures.set(key, (departures.get(key) ?? 0) + 1);
  return `${part} ${departures.get(key)}`;
}
