import type { FeedTrip } from '../../model/feeds/timetable.js';
import { groupBy, sumOf } from '../../model/grouping.js';
import { modeOf } from '../../model/network/modes.js';
import type { ServiceLine } from '../service.js';
import type { Working } from './feed-trips.js';
import type { Pattern, Timing } from './timings.js';
import { arrivalAt, departureAt } from './trip-times.js';

/** A line with the workings that it was made from. */
export interface WorkedLine {
  line: ServiceLine;
  workings: Working[];
}

const wayOf = (trip: FeedTrip): string => `${trip.routeId}\0${trip.directionId ?? ''}`;

/** The line that the workings of one route, direction and pattern make, with their mean times. */
function lineOf(workings: Working[]): ServiceLine {
  const { feed, trip, timing } = workings[0];
  const { calls } = timing.pattern;
  const route = feed.routes.get(trip.routeId);
  const vehicleTrips = sumOf(workings, (working) => working.vehicleTrips);
  // By position in a timing: the seconds since the time before, over all vehicle trips.
  const spans = new Float64Array(timing.seconds.length);
  for (const [{ seconds }, alike] of groupBy(workings, (working): Timing => working.timing)) {
    const weight = sumOf(alike, (working) => working.vehicleTrips);
    for (let at = 1; at < spans.length; at++) spans[at] += weight * (seconds[at] - seconds[at - 1]);
  }
  const last = calls.length - 1;
  return {
    feed: feed.name,
    agencyId: route?.agencyId ?? null,
    agencyName: route?.agencyName ?? null,
    routeId: trip.routeId,
    routeName: route?.shortName || route?.longName || trip.routeId,
    routeLongName: route?.longName ?? null,
    routeType: route?.routeType ?? null,
    routeColor: route?.color ?? null,
    mode: modeOf(route?.routeType ?? null),
    directionId: trip.directionId,
    headsign: trip.headsign || calls[last].stop.name,
    shapeId: workings.find((each) => each.trip.shapeId)?.trip.shapeId ?? null,
    vehicleTrips,
    calls: calls.map(({ stop, canBoard, canAlight }, at) => ({
      stop,
      canBoard,
      canAlight,
      dwellMinutes: at === 0 || at === last ? 0 : spans[departureAt(at)] / vehicleTrips / 60,
      rideMinutes: at === last ? 0 : spans[arrivalAt(at + 1)] / vehicleTrips / 60,
      scheduledAt: at,
    })),
  };
}

/** The lines that one feed's workings make. */
export class FeedLines {
  /** Sorted, so that renaming or reordering a feed's trips changes no line's number. */
  readonly list: WorkedLine[] = [];
  private readonly byPattern: Map<Pattern, Map<string, ServiceLine>> = new Map();

  constructor(workings: Working[]) {
    const keyed: [string, WorkedLine][] = [];
    for (const [pattern, ofPattern] of groupBy(workings, (working) => working.timing.pattern)) {
      const byWay = new Map<string, ServiceLine>();
      for (const [way, ofLine] of groupBy(ofPattern, (working) => wayOf(working.trip))) {
        const line = lineOf(ofLine);
        byWay.set(way, line);
        keyed.push([`${way}\0${pattern.key}`, { line, workings: ofLine }]);
      }
      this.byPattern.set(pattern, byWay);
    }
    for (const [, worked] of keyed.sort(([a], [b]) => (a < b ? -1 : 1))) this.list.push(worked);
  }

  /** The line that a trip belongs to, or would if it ran in the period. */
  lineOf(trip: FeedTrip, { pattern }: Timing): ServiceLine | undefined {
    return this.byPattern.get(pattern)?.get(wayOf(trip));
  }
}
