import { loadCalendar, loadTimetable } from '../../db/feeds/timetable.js';
import { type FeedRecord, timeZoneOf } from '../../db/network/records.js';
import type { Store } from '../../db/store.js';
import { InputError } from '../../model/errors.js';
import type { ServiceCalendar } from '../../model/feeds/timetable.js';
import { parseRelativeDate, type RelativeDate } from '../../model/settings/dates.js';
import { dateOf, dayOf, weekdayOf } from '../../model/time.js';
import { hasLowService, ordinaryWeekday, tripsByDay } from '../../network/calendar.js';
import { describeService } from '../../network/no-service.js';

const DAYS_SEARCHED = 366;

/** The date where the vehicles run, which a server in another zone need not share. */
export function todayIn(timeZone: string | null): string {
  const format = (zone?: string): string =>
    new Intl.DateTimeFormat('sv-SE', { timeZone: zone, dateStyle: 'short' }).format(new Date());
  try {
    return format(timeZone ?? undefined);
  } catch {
    return format();
  }
}

/** Some feed runs, and none that has yet to expire runs much less than in the weeks around. */
function ordinaryDays(calendars: ServiceCalendar[]): (day: number) => boolean {
  const feeds = calendars.map(tripsByDay).map((trips) => ({ trips, last: [...trips.keys()].at(-1) ?? -Infinity }));
  return (day) =>
    feeds.some(({ trips }) => trips.has(day)) &&
    !feeds.some(({ trips, last }) => day <= last && hasLowService(trips, day));
}

async function dateFrom(
  today: string,
  wanted: RelativeDate,
  calendars: () => Promise<ServiceCalendar[]>,
): Promise<string | null> {
  if ('daysAhead' in wanted) return dateOf(dayOf(today) + wanted.daysAhead);
  const suits = wanted.ordinary ? ordinaryDays(await calendars()) : (): boolean => true;
  const coming = Array.from({ length: DAYS_SEARCHED }, (_, ahead) => dayOf(today) + 1 + ahead);
  const day = coming.find((each) => wanted.weekdays.includes(weekdayOf(each)) && suits(each));
  return day === undefined ? null : dateOf(day);
}

/** The day of service that a scenario's `date` means tonight. */
export async function chooseDate(store: Store, feeds: FeedRecord[], written: string | undefined): Promise<string> {
  if (feeds.length === 0) {
    throw new InputError('No feed is given.', { remedy: 'Name one with --feed, or under `feeds` in the scenario.' });
  }
  const relative = written === undefined ? null : parseRelativeDate(written);
  if (written !== undefined && !relative) return written;
  const calendars = (): Promise<ServiceCalendar[]> =>
    Promise.all(feeds.map(({ feedId }) => loadCalendar(store, feedId)));
  const today = todayIn(await timeZoneOf(store, feeds[0].feedId));
  const date = relative ? await dateFrom(today, relative, calendars) : ordinaryWeekday(await calendars());
  if (date) return date;
  const service = describeService(await loadTimetable(store, feeds[0].feedId), today);
  throw new InputError(relative ? `There is no ${written} in the year after ${today}. ${service}` : service, {
    remedy: relative ? 'Give a current feed, or a fixed --date.' : 'Give a feed with scheduled service.',
  });
}
