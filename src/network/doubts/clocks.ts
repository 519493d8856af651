import type { Timetable } from '../../model/feeds/timetable.js';
import type { NoticeLog } from '../../model/notices.js';
import { dayOf, formatPeriod, SECONDS_PER_DAY } from '../../model/time.js';
import type { FeedTrips } from '../lines/feed-trips.js';
import type { ServiceRequest } from '../lines/request.js';
import { rowExample } from '../rows.js';
import type { Place } from '../service.js';
import { CLOCK_CHANGE, STOP_IN_OTHER_TIME_ZONE, TIME_ZONES_DIFFER } from './notices.js';

const NOON_SECONDS = SECONDS_PER_DAY / 2;
/** Clocks change at night. Loading the time zones takes longer than building a small network. */
const DAYTIME = { startSeconds: 5 * 3600, endSeconds: 21 * 3600 };

/** The seconds by which a zone's clock is ahead of UTC, at a time in seconds since 1970. */
type Offsets = (seconds: number) => number;

/** Null for a name that is no time zone. */
function offsetsOf(timeZone: string): Offsets | null {
  try {
    const format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
    return (seconds) => {
      const [, sign, hours, minutes] = /GMT([+-])(\d\d):(\d\d)/.exec(format.format(seconds * 1000)) ?? ['', '+', 0, 0];
      return (sign === '-' ? -60 : 60) * (60 * Number(hours) + Number(minutes));
    };
  } catch {
    return null;
  }
}

/** A service day's times count from twelve hours before its noon. */
function originOf(date: string, offsets: Offsets): number {
  const midnight = dayOf(date) * SECONDS_PER_DAY;
  return midnight - offsets(midnight + NOON_SECONDS - offsets(midnight + NOON_SECONDS));
}

export function doubtTimeZones(timetables: Timetable[], notices: NoticeLog): void {
  const zoned = timetables.filter((timetable) => timetable.timezone);
  if (new Set(zoned.map((timetable) => timetable.timezone)).size < 2) return;
  for (const { feed, timezone } of zoned) notices.add(TIME_ZONES_DIFFER, { file: feed, text: String(timezone) });
}

/** A zone with another name and the same clock does no harm. A platform has its station's zone. */
export function doubtStopClocks({ timetable, places }: FeedTrips, served: Place[], request: ServiceRequest): void {
  const { feed, timezone } = timetable;
  if (!timezone) return;
  const differs = new Map<string, boolean>([[timezone, false]]);
  const hasOtherClock = (zone: string): boolean => {
    const [agency, stop] = [offsetsOf(timezone), offsetsOf(zone)];
    if (!agency || !stop) return false;
    const start = originOf(request.date, agency) + request.period.startSeconds;
    return agency(start) !== stop(start);
  };
  const zoned = served.map((stop) => {
    const station = stop.parentStation === null ? undefined : places.get(stop.parentStation);
    return station?.timezone ? station : stop;
  });
  for (const { id, timezone: zone, line } of new Set(zoned.filter((place) => place.timezone))) {
    if (!zone) continue;
    if (!differs.has(zone)) differs.set(zone, hasOtherClock(zone));
    if (!differs.get(zone)) continue;
    const text = `stop ${id} is in ${zone}, its agency in ${timezone}`;
    request.notices.add(STOP_IN_OTHER_TIME_ZONE, rowExample(feed, 'stops', line, text));
  }
}

/** Until a change, the times of its day are an hour off the clock too, since they count from noon. */
export function doubtClockChange({ feed, timezone }: Timetable, { date, period, notices }: ServiceRequest): void {
  if (!timezone || (period.startSeconds >= DAYTIME.startSeconds && period.endSeconds <= DAYTIME.endSeconds)) return;
  const offsets = offsetsOf(timezone);
  if (!offsets) return;
  const origin = originOf(date, offsets);
  const noons = period.endSeconds > SECONDS_PER_DAY ? [NOON_SECONDS, NOON_SECONDS + SECONDS_PER_DAY] : [NOON_SECONDS];
  const moments = [period.startSeconds - 1, period.endSeconds, ...noons];
  if (new Set(moments.map((seconds) => offsets(origin + seconds))).size === 1) return;
  notices.add(CLOCK_CHANGE, { file: feed, text: `${timezone} on ${date}, ${formatPeriod(period)}` });
}
