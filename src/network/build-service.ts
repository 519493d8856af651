import type { Timetable } from '../model/feeds/timetable.js';
import { doubtClockChange, doubtStopClocks, doubtTimeZones } from './doubts/clocks.js';
import { FEED_FROM_RELEASE_1, FEED_WITHOUT_SERVICE } from './doubts/notices.js';
import { doubtPlatforms, doubtWalkingTimes } from './doubts/places.js';
import { doubtDate, doubtHeadways, doubtOnDemand, doubtSpeeds, doubtTripTime } from './doubts/service.js';
import { continueLines } from './lines/continuations.js';
import { FeedTrips, type Working } from './lines/feed-trips.js';
import { NO_SEATED_LINKS } from './lines/notices.js';
import { FeedLines } from './lines/patterns.js';
import type { ServiceRequest } from './lines/request.js';
import { scheduleLines } from './lines/schedules.js';
import { mergeTwins } from './lines/twins.js';
import { describeService, noServiceError } from './no-service.js';
import { type Service, servedStopsOf } from './service.js';
import { pathwaysOf, transferRulesOf } from './walks/feed-walks.js';

/** The workings that count in the period. */
function workingsOf(feed: FeedTrips, request: ServiceRequest): Working[] {
  const near = feed.nearPeriod();
  if (request.settings.tripTime === 'departure') doubtTripTime(near, request);
  return near.filter((working) => working.vehicleTrips > 0);
}

function serviceOf(feed: FeedTrips, workings: Working[], request: ServiceRequest): Omit<Service, 'periodMinutes'> {
  const { timetable, places } = feed;
  const { date, period, settings, notices } = request;
  const feedLines = new FeedLines(workings);
  continueLines(feed, feedLines, request);
  scheduleLines(feed, feedLines, period);
  const lines = feedLines.list.map(({ line }) => line);
  const walks = { transferRules: transferRulesOf(feed, request), pathways: pathwaysOf(feed, request) };
  if (lines.length === 0) {
    notices.add(FEED_WITHOUT_SERVICE, { text: describeService(timetable, date) });
  } else {
    const served = servedStopsOf(lines);
    doubtDate(timetable, date, notices);
    doubtSpeeds(lines, notices);
    doubtOnDemand(feedLines.list, notices);
    doubtHeadways(feedLines.list, notices);
    doubtPlatforms(served, places, notices);
    doubtWalkingTimes(walks, served, notices);
    doubtStopClocks(feed, served, request);
    doubtClockChange(timetable, request);
    if (timetable.fromRelease1 && settings.pathways) notices.add(FEED_FROM_RELEASE_1, { text: feed.name });
  }
  return { places: [...places.values()], lines, ...walks };
}

/** The lines that the feeds run on a date and period. Throws, saying when they do run, if there are none. */
export function buildService(timetables: Timetable[], request: ServiceRequest): Service {
  const { date, period, settings, notices } = request;
  const feeds = timetables.map((timetable) => new FeedTrips(timetable, request));
  const workings = feeds.map((feed) => workingsOf(feed, request));
  if (workings.every((ofFeed) => ofFeed.length === 0)) {
    const faults = notices.list().filter((notice) => notice.severity === 'warning');
    throw noServiceError(
      timetables,
      date,
      period,
      faults.map((fault) => `${fault.message} (${fault.count})`),
    );
  }
  if (settings.mergeTwins) mergeTwins(workings.flat(), request);
  const parts = feeds.map((feed, at) => serviceOf(feed, workings[at], request));
  const lines = parts.flatMap((part) => part.lines);
  doubtTimeZones(timetables, notices);
  if (settings.staySeated && !lines.some((line) => line.continuations?.length)) notices.add(NO_SEATED_LINKS);
  return {
    periodMinutes: (period.endSeconds - period.startSeconds) / 60,
    places: parts.flatMap((part) => part.places),
    lines,
    transferRules: parts.flatMap((part) => part.transferRules),
    pathways: parts.flatMap((part) => part.pathways ?? []),
  };
}
