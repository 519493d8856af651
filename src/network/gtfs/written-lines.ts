import { InputError } from '../../model/errors.js';
import { groupBy, sumOf } from '../../model/grouping.js';
import type { NoticeLog } from '../../model/notices.js';
import type { NetworkSettings } from '../../model/settings/network.js';
import type { Period } from '../../model/time.js';
import type { ScheduledVehicle, ServiceLine } from '../service.js';
import { type HeadwayTrip, headwayTripsOf } from './headway-trips.js';
import { GTFS_EXPORT_DIFFERS } from './notices.js';

/** A line as a feed holds it: by its timetable, or else by its headway. */
export interface WrittenLine {
  line: ServiceLine;
  scheduled: ScheduledVehicle[];
  byHeadway: HeadwayTrip[];
}

const ROUNDING = 1e-9;

/** None if an edit has changed the line, or if it shares vehicles with another. */
function timetableOf(line: ServiceLine, period: Period, settings: NetworkSettings): ScheduledVehicle[] {
  const listed = line.schedule?.vehicles() ?? [];
  const isWhole = listed[0]?.seconds.length === 2 * line.calls.length;
  const twins = groupBy(listed, (vehicle) =>
    settings.mergeTwins ? `${vehicle.startSeconds} ${vehicle.seconds}` : vehicle,
  );
  const vehicles = [...twins.values()].map(([first]) => first).filter(({ startSeconds }) => startSeconds >= 0);
  const counted = vehicles.filter(({ startSeconds, seconds }) => {
    const moment = startSeconds + (settings.tripTime === 'midpoint' ? seconds[seconds.length - 2] / 2 : 0);
    return moment >= period.startSeconds && moment < period.endSeconds;
  });
  if (!isWhole || Math.abs(counted.length - line.vehicleTrips) > ROUNDING) return [];
  // Riders also go on in vehicles that start outside the period.
  return settings.timedTransfers || settings.staySeated ? vehicles : counted;
}

/** A reader makes one line of the trips of a route and direction that call alike. */
function patternOf({ feed, routeId, directionId, calls }: ServiceLine): string {
  const stops = calls.map(({ stop, canBoard, canAlight }) => [stop.feed, stop.id, canBoard, canAlight]);
  return JSON.stringify([feed, routeId, directionId, stops]);
}

function joined(lines: ServiceLine[]): ServiceLine {
  const vehicleTrips = sumOf(lines, (line) => line.vehicleTrips);
  const mean = (at: number, key: 'dwellMinutes' | 'rideMinutes'): number =>
    sumOf(lines, (line) => line.vehicleTrips * line.calls[at][key]) / vehicleTrips;
  const calls = lines[0].calls.map((call, at) => ({
    ...call,
    dwellMinutes: mean(at, 'dwellMinutes'),
    rideMinutes: mean(at, 'rideMinutes'),
  }));
  return { ...lines[0], vehicleTrips, calls, schedule: undefined };
}

export function writtenLines(
  lines: ServiceLine[],
  period: Period,
  settings: NetworkSettings,
  notices: NoticeLog,
): WrittenLine[] {
  const doubt = ({ routeId }: ServiceLine, text: string): void =>
    notices.add(GTFS_EXPORT_DIFFERS, { text: `route ${routeId}: ${text}` });
  const written = [...groupBy(lines, patternOf).values()].map((alike) => {
    const line = alike.length === 1 ? alike[0] : joined(alike);
    if (alike.length > 1) doubt(line, 'lines that now make the same calls become one, with their mean times');
    if (line.vehicleTrips > (period.endSeconds - period.startSeconds) / 2)
      throw new InputError(`Route ${line.routeId} runs more often than the whole seconds of GTFS can say.`, {
        remedy: 'Give it a headway of two seconds or more.',
      });
    const scheduled = timetableOf(line, period, settings);
    const byHeadway = scheduled.length > 0 ? [] : headwayTripsOf(line, period, settings.tripTime === 'midpoint');
    if (settings.timedTransfers && line.schedule && scheduled.length === 0)
      doubt(line, 'it is written by its headway, and so loses its timed transfers');
    return { line, scheduled, byHeadway };
  });
  const timed = new Set(written.filter(({ scheduled }) => scheduled.length > 0).map(({ line }) => line));
  for (const line of lines) {
    if (line.continuations?.some((next) => !timed.has(line) || !timed.has(next.line)))
      doubt(line, 'riders cannot stay seated to or from a line that is written by its headway');
  }
  return written;
}
