import { InputError } from '../model/errors.js';
import type { Timetable } from '../model/feeds/timetable.js';
import { dateOf, dayOf, formatClock, formatPeriod, type Period, WEEKDAY_NAMES, weekdayOf } from '../model/time.js';
import { datesCovered, ordinaryWeekday, servicesOn, tripsByDay } from './calendar.js';
import { endSecondsOf } from './departures.js';

function hasFixedRoutes(timetable: Timetable): boolean {
  return timetable.trips.some((trip) => trip.firstDepartureSeconds !== null);
}

function departureSpan({ calendar, trips, frequencies }: Timetable, date: string): Period | null {
  const services = servicesOn(calendar, date);
  const running = new Map(trips.filter((trip) => services.has(trip.serviceId)).map((trip) => [trip.id, trip]));
  const rows = frequencies.filter((row) => row.headwaySeconds > 0 && running.has(row.tripId));
  for (const row of rows) running.delete(row.tripId);
  const times = [
    ...rows.flatMap((row) => [row.startSeconds, endSecondsOf(row)]),
    ...[...running.values()].flatMap((trip) => trip.firstDepartureSeconds ?? []),
  ].sort((a, b) => a - b);
  return times.length === 0 ? null : { startSeconds: times[0], endSeconds: times[times.length - 1] };
}

/** When a feed does run, for someone who asked for a date and period in which it does not. */
export function describeService(timetable: Timetable, date: string): string {
  const { feed, calendar } = timetable;
  if (!hasFixedRoutes(timetable)) {
    return `${feed} has no fixed routes to assign: no trip calls at timed stops, as in a GTFS-Flex feed of on-demand service.`;
  }
  const span = departureSpan(timetable, date);
  if (span) {
    return `On that day, trips of ${feed} start from ${formatClock(span.startSeconds)} to ${formatClock(span.endSeconds)}.`;
  }
  const covered = datesCovered(calendar);
  if (!covered) return `The calendars of ${feed} give no day to any of its trips.`;
  const away = (day: number): number => Math.abs(day - dayOf(date));
  const nearest = [...tripsByDay(calendar).keys()].reduce((a, b) => (away(b) < away(a) ? b : a));
  return (
    `${feed} has service from ${covered.first} to ${covered.last}. ` +
    `The nearest day with any is ${dateOf(nearest)}, and ${ordinaryWeekday([calendar])} is an ordinary one.`
  );
}

export function noServiceError(timetables: Timetable[], date: string, period: Period, faults: string[]): InputError {
  const when = `${WEEKDAY_NAMES[weekdayOf(dayOf(date))]} ${date}, ${formatPeriod(period)}`;
  const causes = [...timetables.map((timetable) => describeService(timetable, date)), ...faults];
  return new InputError([`There is no service on ${when}.`, ...causes].join('\n'), {
    remedy: timetables.some(hasFixedRoutes)
      ? 'Choose another --date or --period; `hyperpath inspect` shows when a feed runs.'
      : 'Give a feed with scheduled routes.',
  });
}
