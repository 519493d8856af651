import type { Timetable } from '../model/feeds/timetable.js';
import { greatCircleMeters } from '../model/geography.js';
import { groupBy, sumOf } from '../model/grouping.js';
import type { Mode } from '../model/network/modes.js';
import type { NoticeLog } from '../model/notices.js';
import { counted, formatNumber } from '../model/text/wording.js';
import { dayOf } from '../model/time.js';
import { hasLowService, tripsByDay, usualTripsAround } from './calendar.js';
import type { CountedTrip } from './feed-trips.js';
import { IMPOSSIBLE_SPEED, LOW_SERVICE_DATE, SERVICE_CHANGING, TIME_ZONES_DIFFER } from './notices.js';
import { vehicleTripsOf } from './patterns.js';
import type { ServiceLine } from './service.js';

const TOP_SPEED_KMH: Partial<Record<Mode, number>> = { rail: 400, metro: 180, monorail: 500, ferry: 100, other: 1000 };
const TOP_ROAD_SPEED_KMH = 150;
/** Timetables round to the minute, so a short hop may show no time at all. */
const ROUNDING_MINUTES = 1;
/** With fewer, one vehicle more or less is a quarter of the service. */
const FEWEST_TRIPS_TO_COMPARE = 8;

export function doubtSpeeds(lines: ServiceLine[], notices: NoticeLog): void {
  for (const { calls, mode, feed, routeId } of lines) {
    for (let at = 0; at + 1 < calls.length; at++) {
      const [from, to] = [calls[at], calls[at + 1]];
      const km = greatCircleMeters(from.stop, to.stop) / 1000;
      if ((60 * km) / (from.rideMinutes + ROUNDING_MINUTES) <= (TOP_SPEED_KMH[mode] ?? TOP_ROAD_SPEED_KMH)) continue;
      const ride = `${formatNumber(km, 1)} km in ${counted(from.rideMinutes, 'minute')}`;
      notices.add(IMPOSSIBLE_SPEED, {
        file: feed,
        text: `route ${routeId}, ${from.stop.id} to ${to.stop.id}: ${ride}`,
      });
    }
  }
}

export function doubtDate({ feed, calendar }: Timetable, date: string, notices: NoticeLog): void {
  const trips = tripsByDay(calendar);
  const day = dayOf(date);
  if (!hasLowService(trips, day)) return;
  const usual = formatNumber(usualTripsAround(trips, day));
  const text = `${date} has ${counted(trips.get(day) ?? 0, 'vehicle trip')}, against a usual ${usual}`;
  notices.add(LOW_SERVICE_DATE, { file: feed, text });
}

export function doubtTimeZones(timetables: Timetable[], notices: NoticeLog): void {
  const zoned = timetables.filter((timetable) => timetable.timezone);
  if (new Set(zoned.map((timetable) => timetable.timezone)).size < 2) return;
  for (const { feed, timezone } of zoned) notices.add(TIME_ZONES_DIFFER, { file: feed, text: String(timezone) });
}

export function doubtTripTime(feed: string, trips: CountedTrip[], notices: NoticeLog): void {
  for (const [routeId, ofRoute] of groupBy(trips, ({ trip }) => trip.routeId)) {
    const byDeparture = sumOf(ofRoute, vehicleTripsOf);
    const byMidpoint = sumOf(ofRoute, (trip) => trip.otherwise);
    if (byDeparture < FEWEST_TRIPS_TO_COMPARE || Math.abs(byMidpoint - byDeparture) <= byDeparture / 4) continue;
    const text = `route ${routeId}: ${formatNumber(byDeparture, 1)} by departure, ${formatNumber(byMidpoint, 1)} by midpoint`;
    notices.add(SERVICE_CHANGING, { file: feed, text });
  }
}
