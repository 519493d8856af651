import type { Timetable } from '../../model/feeds/timetable.js';
import { greatCircleMeters } from '../../model/geography.js';
import { groupBy, sumOf } from '../../model/grouping.js';
import type { Mode } from '../../model/network/modes.js';
import type { NoticeLog } from '../../model/notices.js';
import { counted, formatNumber } from '../../model/text/wording.js';
import { dayOf } from '../../model/time.js';
import { hasLowService, tripsByDay, usualTripsAround } from '../calendar.js';
import { countStarts } from '../departures.js';
import type { Working } from '../lines/feed-trips.js';
import type { WorkedLine } from '../lines/patterns.js';
import type { ServiceRequest } from '../lines/request.js';
import { rowExample } from '../rows.js';
import type { ServiceLine } from '../service.js';
import {
  HEADWAY_OF_SECONDS,
  IMPOSSIBLE_SPEED,
  LOW_SERVICE_DATE,
  ON_DEMAND_AS_REGULAR,
  SERVICE_CHANGING,
} from './notices.js';

const TOP_SPEED_KMH: Partial<Record<Mode, number>> = { rail: 400, metro: 180, monorail: 500, ferry: 100, other: 1000 };
const TOP_ROAD_SPEED_KMH = 150;
/** Timetables round to the minute, so a short hop may show no time at all. */
const ROUNDING_MINUTES = 1;
/** With fewer, one vehicle more or less is a quarter of the service. */
const FEWEST_TRIPS_TO_COMPARE = 8;
const DEMAND_RESPONSIVE_BUS = 715;
const FEW_SECONDS = 30;

export function doubtSpeeds(lines: ServiceLine[], notices: NoticeLog): void {
  for (const { calls, mode, feed, routeId } of lines) {
    for (let at = 0; at + 1 < calls.length; at++) {
      const from = calls[at];
      const to = calls[at + 1];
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

export function doubtTripTime(near: Working[], { period, notices }: ServiceRequest): void {
  for (const [routeId, ofRoute] of groupBy(near, ({ trip }) => trip.routeId)) {
    const byDeparture = sumOf(ofRoute, (working) => working.vehicleTrips);
    const byMidpoint = sumOf(ofRoute, ({ series, timing: { durationSeconds } }) =>
      countStarts(series, period.startSeconds - durationSeconds / 2, period.endSeconds - durationSeconds / 2),
    );
    if (byDeparture < FEWEST_TRIPS_TO_COMPARE || Math.abs(byMidpoint - byDeparture) <= byDeparture / 4) continue;
    const text = `route ${routeId}: ${formatNumber(byDeparture, 1)} by departure, ${formatNumber(byMidpoint, 1)} by midpoint`;
    notices.add(SERVICE_CHANGING, { file: ofRoute[0].feed.name, text });
  }
}

export function doubtOnDemand(lines: WorkedLine[], notices: NoticeLog): void {
  for (const [routeId, ofRoute] of groupBy(lines, ({ line }) => line.routeId)) {
    const { feed, routeType } = ofRoute[0].line;
    const booked = ofRoute.flatMap(({ workings }) => workings.find(({ timing }) => timing.mustBeBooked) ?? []);
    if (routeType !== DEMAND_RESPONSIVE_BUS && booked.length === 0) continue;
    const sign = booked.length > 0 ? `trip ${booked[0].trip.id} has pickup_type 2` : `route_type ${routeType}`;
    notices.add(ON_DEMAND_AS_REGULAR, { file: feed, text: `route ${routeId}: ${sign}` });
  }
}

/** The cabins of a cableway do come every few seconds. */
export function doubtHeadways(lines: WorkedLine[], notices: NoticeLog): void {
  for (const { line, workings } of lines) {
    if (line.mode === 'aerial_lift') continue;
    for (const { row } of workings) {
      if (!row || row.headwaySeconds > FEW_SECONDS || row.startSeconds === row.endSeconds) continue;
      const text = `trip ${row.tripId} of route ${line.routeId}: every ${counted(row.headwaySeconds, 'second')}`;
      notices.add(HEADWAY_OF_SECONDS, rowExample(line.feed, 'frequencies', row.line, text));
    }
  }
}
