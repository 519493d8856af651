import type { FeedTrip } from '../../model/feeds/timetable.js';
import { groupBy } from '../../model/grouping.js';
import type { Period } from '../../model/time.js';
import { startsIn } from '../departures.js';
import type { Schedule, ScheduledVehicle } from '../service.js';
import type { FeedTrips, Working } from './feed-trips.js';
import type { FeedLines, WorkedLine } from './patterns.js';
import { arrivalAt, departureAt } from './trip-times.js';

/** Connections are looked for among the vehicles that start this near to the period. */
const MARGIN_SECONDS = 6 * 3600;

function vehiclesOf(workings: Working[], windowOf: (working: Working) => Period): ScheduledVehicle[] {
  return workings.flatMap((working) =>
    startsIn(working.series, windowOf(working)).map((startSeconds) => ({
      tripId: working.trip.id,
      blockId: working.trip.blockId,
      startSeconds,
      seconds: working.timing.seconds,
    })),
  );
}

/** Twins pass together, and count once. */
function passingTimes(vehicles: ScheduledVehicle[], position: number): number[] {
  const times = vehicles.map(({ startSeconds, seconds }) => startSeconds + seconds[position]).sort((a, b) => a - b);
  return times.filter((time, at) => time !== times[at - 1]);
}

/** Gives a schedule to each line that has a timetable. Trips outside the period are read only if it is asked for. */
export function scheduleLines(feed: FeedTrips, lines: FeedLines, period: Period): void {
  const around = { startSeconds: period.startSeconds - MARGIN_SECONDS, endSeconds: period.endSeconds + MARGIN_SECONDS };
  let tripsByRoute: Map<string, FeedTrip[]> | undefined;
  const scheduleOf = ({ line, workings }: WorkedLine): Schedule => {
    let counted: ScheduledVehicle[] | undefined;
    let all: ScheduledVehicle[] | undefined;
    const workingsAround = (): Working[] => {
      tripsByRoute ??= groupBy(feed.timetable.trips, (trip) => trip.routeId);
      return (tripsByRoute.get(line.routeId) ?? [])
        .filter((trip) => trip.directionId === line.directionId && feed.mayStartIn(trip, around))
        .flatMap((trip) => feed.workingsOf(trip, around))
        .filter(({ series, trip, timing }) => series.exact && lines.lineOf(trip, timing) === line);
    };
    const vehicles = (): ScheduledVehicle[] => {
      all ??= vehiclesOf(workingsAround(), () => around);
      return all;
    };
    return {
      vehicles,
      arrivalsAt(call: number): number[] {
        counted ??= vehiclesOf(workings, ({ timing }) => feed.countingWindow(timing));
        return passingTimes(counted, arrivalAt(call));
      },
      departuresAt(call: number): number[] {
        return passingTimes(vehicles(), departureAt(call));
      },
    };
  };
  for (const worked of lines.list) {
    if (worked.workings.every(({ series }) => series.exact)) worked.line.schedule = scheduleOf(worked);
  }
}
