import type { Timetable } from '../model/feeds/timetable.js';
import { groupBy } from '../model/grouping.js';
import type { NoticeLog } from '../model/notices.js';
import type { NetworkSettings } from '../model/settings/network.js';
import type { Period } from '../model/time.js';
import { Continuations, IN_SEAT, isSamePlace, NOT_IN_SEAT } from './continuations.js';
import { doubtDate, doubtSpeeds, doubtTimeZones, doubtTripTime } from './doubts.js';
import { FeedTrips } from './feed-trips.js';
import { describeService, noServiceError } from './no-service.js';
import {
  FEED_WITHOUT_SERVICE,
  NO_SEATED_LINKS,
  SEATED_LINKS_OFF,
  TRANSFER_RULE_NOT_APPLIED,
  TRANSFER_STOP_UNKNOWN,
} from './notices.js';
import { lineOf, patternOf } from './patterns.js';
import type { Service, ServiceLine, TransferRule } from './service.js';

const TIMED = 2;
const FORBIDDEN = 3;

export interface ServiceRequest {
  date: string;
  period: Period;
  settings: NetworkSettings;
  notices: NoticeLog;
}

function linesOf(feed: FeedTrips, { date, period, settings, notices }: ServiceRequest): ServiceLine[] {
  const { timetable } = feed;
  const routes = new Map(timetable.routes.map((route) => [route.id, route]));
  const near = [...feed.inPeriod(date, period, settings.tripTime)];
  const patterns = groupBy(
    near.filter((trip) => trip.byDay.length > 0),
    ({ trip, calls }) => patternOf(trip, calls),
  );
  // Sorted, so that renaming or reordering a feed's trips changes no line's number.
  const lines = new Map<string, ServiceLine>();
  for (const [pattern, trips] of [...patterns].sort(([a], [b]) => (a < b ? -1 : 1))) {
    lines.set(pattern, lineOf(timetable.feed, routes.get(trips[0].trip.routeId), trips));
  }
  if (settings.tripTime === 'departure') doubtTripTime(timetable.feed, near, notices);
  if (settings.staySeated) {
    const continuations = new Continuations(feed, lines, settings.stopRadiusMeters);
    for (const [pattern, line] of lines) line.continuation = continuations.of(line, patterns.get(pattern) ?? []);
  }
  return [...lines.values()];
}

function transferRulesOf({ timetable, places }: FeedTrips, { settings, notices }: ServiceRequest): TransferRule[] {
  const rules: TransferRule[] = [];
  for (const row of timetable.transfers) {
    const isAboutSeats = row.type === IN_SEAT || row.type === NOT_IN_SEAT;
    if (isAboutSeats && settings.staySeated) continue;
    const from = places.get(row.fromStopId ?? '');
    const to = places.get(row.toStopId ?? '');
    const text = `${row.fromStopId ?? row.fromTripId} to ${row.toStopId ?? row.toTripId}`;
    if (isAboutSeats || row.fromRouteId || row.toRouteId || row.fromTripId || row.toTripId) {
      notices.add(TRANSFER_RULE_NOT_APPLIED, { file: timetable.feed, text });
    } else if (!from || !to) {
      notices.add(TRANSFER_STOP_UNKNOWN, { file: timetable.feed, text });
    } else {
      const minutes = row.type === TIMED && row.minSeconds !== null ? Math.max(0, row.minSeconds) / 60 : null;
      rules.push({ from, to, forbidden: row.type === FORBIDDEN, minutes });
    }
  }
  return rules;
}

function doubtSeats(lines: ServiceLine[], { settings, notices }: ServiceRequest): void {
  if (settings.staySeated) {
    if (!lines.some((line) => line.continuation)) notices.add(NO_SEATED_LINKS);
    return;
  }
  for (const { calls, feed, routeId } of lines) {
    if (calls.length > 2 && isSamePlace(calls[0].stop, calls[calls.length - 1].stop, 0)) {
      notices.add(SEATED_LINKS_OFF, { file: feed, text: `route ${routeId} at stop ${calls[0].stop.id}` });
    }
  }
}

/** The lines that the feeds run on a date and period. Throws, saying when they do run, if there are none. */
export function buildService(timetables: Timetable[], request: ServiceRequest): Service {
  const { date, period, notices } = request;
  const feeds = timetables.map((timetable) => new FeedTrips(timetable, notices));
  const linesByFeed = feeds.map((feed) => linesOf(feed, request));
  const lines = linesByFeed.flat();
  if (lines.length === 0) {
    const faults = notices.list().filter((notice) => notice.severity === 'warning');
    throw noServiceError(
      timetables,
      date,
      period,
      faults.map((fault) => `${fault.message} (${fault.count})`),
    );
  }
  timetables.forEach((timetable, at) => {
    if (linesByFeed[at].length > 0) doubtDate(timetable, date, notices);
    else notices.add(FEED_WITHOUT_SERVICE, { text: describeService(timetable, date) });
  });
  doubtTimeZones(timetables, notices);
  doubtSpeeds(lines, notices);
  doubtSeats(lines, request);
  return {
    periodMinutes: (period.endSeconds - period.startSeconds) / 60,
    places: feeds.flatMap((feed) => [...feed.places.values()]),
    lines,
    transferRules: feeds.flatMap((feed) => transferRulesOf(feed, request)),
  };
}
