import type { ServiceCalendar, WeeklyService } from '../model/feeds/timetable.js';
import { groupBy, sumOf } from '../model/grouping.js';
import { dateOf, dayOf, WEEKDAY_NAMES, weekdayOf } from '../model/time.js';

/** Below this share of the usual vehicle trips, a day is not an ordinary one. */
const ORDINARY_SHARE = 0.75;
/** Feeds that never expire say 2099 or 9999. Beyond this, every week is like the last. */
const MOST_DAYS = 150 * 366;

function runsOn(row: WeeklyService, date: string, weekday: number): boolean {
  return row.weekdays[weekday] && row.startDate <= date && date <= row.endDate;
}

export function servicesOn(calendar: ServiceCalendar, date: string): Set<string> {
  const weekday = weekdayOf(dayOf(date));
  const services = new Set<string>();
  for (const row of calendar.weekly) if (runsOn(row, date, weekday)) services.add(row.serviceId);
  for (const exception of calendar.exceptions) {
    if (exception.date !== date) continue;
    if (exception.added) services.add(exception.serviceId);
    else services.delete(exception.serviceId);
  }
  return services;
}

function countTripsByDay({ weekly, exceptions, vehicleTrips }: ServiceCalendar): Map<number, number> {
  const totals = new Map<number, number>();
  const add = (day: number, trips: number): void => void totals.set(day, (totals.get(day) ?? 0) + trips);
  const tripsOf = (serviceId: string): number => Math.ceil(vehicleTrips.get(serviceId) ?? 0);
  // Most rows share their dates with many others.
  for (const alike of groupBy(weekly, (row) => row.startDate + row.endDate).values()) {
    const byWeekday = WEEKDAY_NAMES.map((_, at) =>
      sumOf(alike, (row) => (row.weekdays[at] ? tripsOf(row.serviceId) : 0)),
    );
    const first = Math.max(0, dayOf(alike[0].startDate));
    const last = Math.min(dayOf(alike[0].endDate), first + MOST_DAYS);
    for (let day = first; day <= last; day++) add(day, byWeekday[weekdayOf(day)]);
  }
  const rowsOfService = groupBy(weekly, (row) => row.serviceId);
  for (const [date, ofDate] of groupBy(exceptions, (exception) => exception.date)) {
    const day = dayOf(date);
    for (const { serviceId, added } of ofDate) {
      const usual = rowsOfService.get(serviceId)?.some((row) => runsOn(row, date, weekdayOf(day))) ?? false;
      if (added !== usual) add(day, (added ? 1 : -1) * tripsOf(serviceId));
    }
  }
  return new Map([...totals].filter(([, trips]) => trips > 0).sort(([a], [b]) => a - b));
}

const counts: WeakMap<ServiceCalendar, Map<number, number>> = new WeakMap();

/** The vehicle trips of each day that has any, by day number, in date order. */
export function tripsByDay(calendar: ServiceCalendar): Map<number, number> {
  const trips = counts.get(calendar) ?? countTripsByDay(calendar);
  counts.set(calendar, trips);
  return trips;
}

/** The first and last dates with service, or null if there are none. */
export function datesCovered(calendar: ServiceCalendar): { first: string; last: string } | null {
  const days = [...tripsByDay(calendar).keys()];
  return days.length === 0 ? null : { first: dateOf(days[0]), last: dateOf(days[days.length - 1]) };
}

/** The median vehicle trips on the same weekday of the four weeks either side, counting only days with service. */
export function usualTripsAround(trips: Map<number, number>, day: number): number {
  const around = [-4, -3, -2, -1, 1, 2, 3, 4].flatMap((weeks) => trips.get(day + 7 * weeks) ?? []);
  return around.sort((a, b) => a - b)[around.length >> 1] ?? 0;
}

export function hasLowService(trips: Map<number, number>, day: number): boolean {
  return (trips.get(day) ?? 0) < ORDINARY_SHARE * usualTripsAround(trips, day);
}

function best<T>(items: T[], score: (item: T) => number, share: number = 1): T[] {
  const top = items.reduce((most, item) => Math.max(most, score(item)), -Infinity);
  return items.filter((item) => score(item) >= share * top);
}

/**
 * Among the weekdays on which most feeds run near their fullest, one with the commonest amount of service:
 * the first such Wednesday, if there is one. It depends on the feeds alone, not on today's date.
 */
export function ordinaryWeekday(calendars: ServiceCalendar[]): string | null {
  const feeds = calendars.map(tripsByDay);
  const tripsOn = (day: number): number => feeds.reduce((total, trips) => total + (trips.get(day) ?? 0), 0);
  let days = [...new Set(feeds.flatMap((trips) => [...trips.keys()]))].sort((a, b) => a - b);
  if (days.length === 0) return null;
  days = best(days, (day) => feeds.filter((trips) => trips.has(day)).length);
  days = best(days, (day) => Number(weekdayOf(day) < 5));
  days = best(days, tripsOn, ORDINARY_SHARE);
  days = best([...groupBy(days, tripsOn).values()], (alike) => alike.length).flat();
  return dateOf(best(best(days, tripsOn), (day) => 3 - Math.abs(weekdayOf(day) - 2))[0]);
}
