import { greatCircleMeters } from '../../model/geography.js';
import { groupBy } from '../../model/grouping.js';
import { formatClock } from '../../model/time.js';
import { startsIn } from '../departures.js';
import { linkedGroups } from '../groups.js';
import type { Working } from './feed-trips.js';
import { TWINS_MERGED } from './notices.js';
import type { ServiceRequest } from './request.js';
import type { Pattern, Timing } from './timings.js';

const SAME_TIME_SECONDS = 1e-3;
const TWINS_SHOWN = 3;

function haveSameCalls(a: Pattern, b: Pattern, sameStopMeters: number): boolean {
  return (
    a === b ||
    a.calls.every(({ stop, canBoard, canAlight }, at) => {
      const other = b.calls[at];
      if (stop.feed === other.stop.feed || canBoard !== other.canBoard || canAlight !== other.canAlight) return false;
      return greatCircleMeters(stop, other.stop) <= sameStopMeters;
    })
  );
}

/** From the first departure to the last arrival. Times that were filled in differ between feeds whose stops do. */
function haveSameTimes(a: Timing, b: Timing): boolean {
  for (let at = 1; a !== b && at < a.seconds.length - 1; at++) {
    if (a.isBlank?.[at >> 1] && b.isBlank?.[at >> 1]) continue;
    if (Math.abs(a.seconds[at] - b.seconds[at]) > SAME_TIME_SECONDS) return false;
  }
  return true;
}

/** Feeds seldom agree on a route's id, so between them its name will do. */
function areOneRoute(a: Working, b: Working): boolean {
  const nameOf = ({ feed, trip }: Working): string | null | undefined => feed.routes.get(trip.routeId)?.shortName;
  return a.trip.routeId === b.trip.routeId || (a.feed !== b.feed && Boolean(nameOf(a)) && nameOf(a) === nameOf(b));
}

/** Workings that start a vehicle together, or that have one window and headway. */
function coincidences(workings: Working[]): { together: Working[]; startSeconds: number }[] {
  const byStart = new Map<number | string, { together: Working[]; startSeconds: number }>();
  for (const working of workings) {
    const { series, feed, timing } = working;
    const starts = series.exact ? startsIn(series, feed.countingWindow(timing)) : [series.startSeconds];
    for (const startSeconds of starts) {
      const key = series.exact ? startSeconds : `${startSeconds} ${series.endSeconds} ${series.headwaySeconds}`;
      const found = byStart.get(key);
      if (found) found.together.push(working);
      else byStart.set(key, { together: [working], startSeconds });
    }
  }
  return [...byStart.values()].filter(({ together }) => together.length > 1);
}

function describe(twins: Working[], startSeconds: number): string {
  const names = twins.slice(0, TWINS_SHOWN).map(({ feed, trip, row }) => {
    const where = [feed === twins[0].feed ? '' : feed.name, row?.line ? `frequencies.txt line ${row.line}` : ''];
    return `trip ${trip.id} (${[`route ${trip.routeId}`, ...where].filter(Boolean).join(', ')})`;
  });
  const others = twins.length > TWINS_SHOWN ? ' and others' : '';
  return `${names.join(', ')}${others} at ${formatClock(Math.max(0, startSeconds))}`;
}

/** Lowers the workings' vehicle trips, so that each of n listings of one vehicle counts 1/n. */
export function mergeTwins(workings: Working[], { settings, notices }: ServiceRequest): void {
  const areTwins = (a: Working, b: Working): boolean =>
    haveSameCalls(a.timing.pattern, b.timing.pattern, settings.sharedStopMeters) &&
    haveSameTimes(a.timing, b.timing) &&
    (a.series.exact || areOneRoute(a, b));
  // Twins take the same time over the same number of calls, which few other trips do.
  const alike = groupBy(workings, ({ timing }) => timing.durationSeconds * 2 ** 16 + timing.pattern.calls.length);
  for (const candidates of alike.values()) {
    if (candidates.length < 2) continue;
    for (const { together, startSeconds } of coincidences(candidates)) {
      for (const twins of linkedGroups(together, areTwins)) {
        if (twins.length < 2) continue;
        for (const twin of twins) {
          if (twin.series.exact) twin.vehicleTrips -= 1 - 1 / twins.length;
          else twin.vehicleTrips /= twins.length;
        }
        notices.add(TWINS_MERGED, { file: twins[0].feed.name, text: describe(twins, startSeconds) }, twins.length - 1);
      }
    }
  }
}
