import { greatCircleMeters } from '../../model/geography.js';
import { groupBy, sumOf } from '../../model/grouping.js';
import { SECONDS_PER_DAY } from '../../model/time.js';
import type { Continuation, LocatedPlace, ServiceLine } from '../service.js';
import type { FeedTrips, Working } from './feed-trips.js';
import { RUNS_ON_AS_OTHER_LINE, SEATED_LINKS_OFF } from './notices.js';
import { type OnwardTrip, OnwardTrips } from './onward-trips.js';
import type { FeedLines, WorkedLine } from './patterns.js';
import type { ServiceRequest } from './request.js';
import type { Timing } from './timings.js';

const LONGEST_LAYOVER_SECONDS = 15 * 60;

interface Onward {
  line: ServiceLine;
  layoverSeconds: number;
}

function isSamePlace(a: LocatedPlace, b: LocatedPlace, radiusMeters: number): boolean {
  return (a.parentStation !== null && a.parentStation === b.parentStation) || greatCircleMeters(a, b) <= radiusMeters;
}

/** Null if the onward trip does not run. One that leaves before this one arrives leaves on the next day. */
function layoverOf({ feed, trip, timing, day, row }: Working, next: OnwardTrip, nextTiming: Timing): number | null {
  const arrival = trip.startSeconds + timing.leadSeconds + timing.durationSeconds;
  const seconds = next.trip.startSeconds + nextTiming.leadSeconds - arrival;
  const daysLater = row ? 0 : Math.max(0, Math.ceil(-seconds / SECONDS_PER_DAY));
  if (next.isNamed && !feed.runsOn(next.trip, day + daysLater)) return null;
  return Math.max(0, seconds + daysLater * SECONDS_PER_DAY);
}

/** Twins go together, since it is enough for one listing of a vehicle to say how it goes on. */
function listingsByVehicle(workings: Working[]): Working[][] {
  const vehicleOf = (working: Working): Working | string =>
    working.row || working.vehicleTrips === 1
      ? working
      : `${working.series.startSeconds} ${working.timing.durationSeconds}`;
  return [...groupBy(workings, vehicleOf).values()];
}

/** Finds the lines that most of a line's vehicles go on as. */
class Continuations {
  constructor(
    private readonly onwardTrips: OnwardTrips,
    private readonly lines: FeedLines,
    private readonly samePlaceMeters: number,
  ) {}

  of({ line, workings }: WorkedLine, isWanted: (from: Working, next: OnwardTrip) => boolean): Continuation[] {
    const onward = listingsByVehicle(workings).flatMap((listings) => {
      const found = listings.flatMap((working) => {
        const trips = this.onwardTrips.after(working.trip, working.day).filter((next) => isWanted(working, next));
        return trips.flatMap((next) => this.onwardOf(working, next) ?? []);
      });
      const vehicleTrips = sumOf(listings, (working) => working.vehicleTrips);
      return found
        .filter((each, at) => found.findIndex((other) => other.line === each.line) === at)
        .map((each) => ({ ...each, vehicleTrips }));
    });
    return [...groupBy(onward, (each) => each.line)].flatMap(([next, alike]) => {
      const vehicleTrips = sumOf(alike, (each) => each.vehicleTrips);
      if (vehicleTrips <= line.vehicleTrips / 2) return [];
      const layoverSeconds = sumOf(alike, (each) => each.vehicleTrips * each.layoverSeconds) / vehicleTrips;
      return { line: next, layoverMinutes: layoverSeconds / 60 };
    });
  }

  private onwardOf(working: Working, next: OnwardTrip): Onward | undefined {
    const { timing } = working.feed.timings.of(next.trip);
    const line = timing && this.lines.lineOf(next.trip, timing);
    if (!timing || !line) return undefined;
    const { calls } = working.timing.pattern;
    if (!isSamePlace(calls[calls.length - 1].stop, line.calls[0].stop, this.samePlaceMeters)) return undefined;
    const layoverSeconds = layoverOf(working, next, timing);
    if (layoverSeconds === null || layoverSeconds > LONGEST_LAYOVER_SECONDS) return undefined;
    return { line, layoverSeconds };
  }
}

/** Nobody stays on a vehicle that only turns back along its route. */
function goesFurther({ feed, trip, timing }: Working, next: OnwardTrip): boolean {
  if (next.isNamed || next.trip.routeId !== trip.routeId) return true;
  if (next.trip.directionId !== trip.directionId) return false;
  const start = timing.pattern.calls[0].stop;
  const metersToEnd = (each: Timing | null): number =>
    greatCircleMeters(start, each?.pattern.calls.at(-1)?.stop ?? start);
  return metersToEnd(feed.timings.of(next.trip).timing) > metersToEnd(timing);
}

/** With `staySeated`, gives the lines their continuations. Without it, says where it would matter. */
export function continueLines(feed: FeedTrips, lines: FeedLines, { settings, notices }: ServiceRequest): void {
  const onwardTrips = new OnwardTrips(feed, settings.mergeTwins);
  const continuations = new Continuations(onwardTrips, lines, settings.stopRadiusMeters);
  for (const worked of lines.list) {
    const { line } = worked;
    if (settings.staySeated) {
      line.continuations = continuations.of(worked, () => true);
      continue;
    }
    const [start, end] = [line.calls[0].stop, line.calls[line.calls.length - 1].stop];
    if (line.calls.length > 2 && isSamePlace(start, end, 0)) {
      notices.add(SEATED_LINKS_OFF, { file: feed.name, text: `route ${line.routeId} at stop ${start.id}` });
    }
    for (const { line: next } of onwardTrips.isEmpty ? [] : continuations.of(worked, goesFurther)) {
      const text = `route ${line.routeId} goes on as ${next.routeId} at stop ${end.id}`;
      if (next !== line) notices.add(RUNS_ON_AS_OTHER_LINE, { file: feed.name, text });
    }
  }
}
