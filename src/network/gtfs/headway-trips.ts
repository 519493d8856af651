import { isDeepStrictEqual } from 'node:util';
import { sumOf } from '../../model/grouping.js';
import type { Period } from '../../model/time.js';
import type { ServiceLine } from '../service.js';

/** A trip of frequencies.txt, with its rows. */
export interface HeadwayTrip {
  /** Each call's arrival and then its departure, after the first departure. */
  seconds: number[];
  rows: (Period & { headwaySeconds: number })[];
}

/** One vehicle, or a part of one, as a span of time over a headway. */
interface Slot {
  span: number;
  headway: number;
}

const ROUNDING = 1e-9;

/** Of the headways a little under the true one, that in whose whole seconds the part comes out best. */
function partSlot(part: number, trueHeadway: number): Slot {
  const errorOf = (headway: number): number => Math.abs(Math.round(part * headway) / headway - part);
  let headway = Math.floor(trueHeadway + ROUNDING);
  for (let other = headway; other > 0.9 * trueHeadway; other--)
    if (errorOf(other) < errorOf(headway) - ROUNDING) headway = other;
  return { span: Math.round(part * headway), headway };
}

/** The part of a vehicle comes first, so that the whole ones can make up for the rounding of its times. */
function slotsOf(vehicles: number, seconds: number): Slot[] {
  const whole = Math.floor(vehicles + ROUNDING);
  const room = Math.floor((whole * seconds) / vehicles + ROUNDING);
  const slots = Array.from({ length: whole }, (_, at) => Math.floor((room + at) / whole));
  return [partSlot(vehicles - whole, seconds / vehicles), ...slots.map((span) => ({ span, headway: span }))].filter(
    ({ span }) => span > 0,
  );
}

/**
 * GTFS has only whole seconds, and a line has mean times and perhaps a part of a vehicle. So its vehicles are rounded
 * up and down in turn, which keeps their means.
 */
export function headwayTripsOf(line: ServiceLine, period: Period, isByMidpoint: boolean): HeadwayTrip[] {
  const wanted = line.calls.flatMap(({ dwellMinutes, rideMinutes }) => [60 * dwellMinutes, 60 * rideMinutes]);
  // Rounding moves a vehicle's middle by up to a second for each call.
  const margin = isByMidpoint ? line.calls.length : 0;
  const lead = isByMidpoint ? Math.round(sumOf(wanted, (each) => each) / 2) : 0;
  let now = Math.max(0, period.startSeconds - lead + margin);
  const owed = wanted.map(() => 0);
  const trips: HeadwayTrip[] = [];
  for (const { span, headway } of slotsOf(line.vehicleTrips, period.endSeconds - period.startSeconds - 2 * margin)) {
    const seconds = [0];
    for (let at = 0; at < wanted.length - 1; at++) {
      const rounded = Math.max(0, Math.round(wanted[at] + owed[at]));
      owed[at] += ((wanted[at] - rounded) * span) / headway;
      seconds.push(seconds[at] + rounded);
    }
    const trip = trips.find((each) => isDeepStrictEqual(each.seconds, seconds)) ?? { seconds, rows: [] };
    if (trip.rows.length === 0) trips.push(trip);
    const last = trip.rows.at(-1);
    if (last?.endSeconds === now && last.headwaySeconds === headway) last.endSeconds += span;
    else trip.rows.push({ startSeconds: now, endSeconds: now + span, headwaySeconds: headway });
    now += span;
  }
  return trips;
}
