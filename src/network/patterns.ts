import type { FeedRoute, FeedTrip } from '../model/feeds/timetable.js';
import { sumOf } from '../model/grouping.js';
import { modeOf } from '../model/network/modes.js';
import type { CountedTrip } from './feed-trips.js';
import type { ServiceLine } from './service.js';
import type { TimedCall } from './trip-times.js';

/** Equal for the trips of one feed that make one line. */
export function patternOf(trip: FeedTrip, calls: TimedCall[]): string {
  const stops = calls.map((call) => `${Number(call.canBoard)}${Number(call.canAlight)}${call.stop.id}`);
  return [trip.routeId, trip.directionId, ...stops].join('\0');
}

export function vehicleTripsOf(counted: CountedTrip): number {
  return sumOf(counted.byDay, (on) => on.vehicleTrips);
}

/** The line that the trips of one pattern make, with their mean times. */
export function lineOf(feed: string, route: FeedRoute | undefined, trips: CountedTrip[]): ServiceLine {
  const weights = trips.map(vehicleTripsOf);
  const vehicleTrips = sumOf(weights, (weight) => weight);
  const meanMinutes = (secondsOf: (calls: TimedCall[]) => number): number =>
    trips.reduce((total, { calls }, at) => total + weights[at] * secondsOf(calls), 0) / vehicleTrips / 60;
  const { trip, calls: pattern } = trips[0];
  const last = pattern.length - 1;
  return {
    feed,
    agencyId: route?.agencyId ?? null,
    agencyName: route?.agencyName ?? null,
    routeId: trip.routeId,
    routeName: route?.shortName || route?.longName || trip.routeId,
    routeLongName: route?.longName ?? null,
    routeType: route?.routeType ?? null,
    routeColor: route?.color ?? null,
    mode: modeOf(route?.routeType ?? null),
    directionId: trip.directionId,
    headsign: trip.headsign || pattern[last].stop.name,
    shapeId: trips.find((each) => each.trip.shapeId)?.trip.shapeId ?? null,
    vehicleTrips,
    calls: pattern.map(({ stop, canBoard, canAlight }, at) => ({
      stop,
      canBoard,
      canAlight,
      dwellMinutes:
        at === 0 || at === last ? 0 : meanMinutes((calls) => calls[at].departureSeconds - calls[at].arrivalSeconds),
      rideMinutes: at === last ? 0 : meanMinutes((calls) => calls[at + 1].arrivalSeconds - calls[at].departureSeconds),
    })),
  };
}
