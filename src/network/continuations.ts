import type { FeedTransfer, FeedTrip } from '../model/feeds/timetable.js';
import { greatCircleMeters } from '../model/geography.js';
import { groupBy, sumOf } from '../model/grouping.js';
import { SECONDS_PER_DAY } from '../model/time.js';
import type { CountedTrip, FeedTrips, ServiceDay } from './feed-trips.js';
import { patternOf } from './patterns.js';
import type { LocatedPlace, ServiceLine } from './service.js';

export const IN_SEAT = 4;
export const NOT_IN_SEAT = 5;
const LONGEST_LAYOVER_SECONDS = 15 * 60;

interface Onward {
  line: ServiceLine;
  layoverSeconds: number;
  vehicleTrips: number;
}

export function isSamePlace(a: LocatedPlace, b: LocatedPlace, radiusMeters: number): boolean {
  return (a.parentStation !== null && a.parentStation === b.parentStation) || greatCircleMeters(a, b) <= radiusMeters;
}

/** Finds the line that a line's vehicles go on as, by blocks and by transfers of type 4. */
export class Continuations {
  private readonly tripById: Map<string, FeedTrip>;
  private readonly blocks: Map<string | null, FeedTrip[]>;
  private readonly rules: Map<string | null, FeedTransfer[]>;

  constructor(
    private readonly feed: FeedTrips,
    private readonly lineByPattern: Map<string, ServiceLine>,
    private readonly samePlaceMeters: number,
  ) {
    const { trips, transfers } = feed.timetable;
    const inBlocks = trips.filter((trip) => trip.blockId && trip.firstDepartureSeconds !== null);
    inBlocks.sort((a, b) => Number(a.firstDepartureSeconds) - Number(b.firstDepartureSeconds));
    this.tripById = new Map(trips.map((trip) => [trip.id, trip]));
    this.blocks = groupBy(inBlocks, (trip) => trip.blockId);
    this.rules = groupBy(transfers, (rule) => rule.fromTripId);
  }

  of(line: ServiceLine, trips: CountedTrip[]): ServiceLine['continuation'] {
    const onward = trips.flatMap((trip) =>
      trip.byDay.flatMap(({ day, vehicleTrips }) => this.onwardOf(trip, day, vehicleTrips) ?? []),
    );
    for (const [next, alike] of groupBy(onward, (each) => each.line)) {
      const vehicleTrips = sumOf(alike, (each) => each.vehicleTrips);
      if (vehicleTrips <= line.vehicleTrips / 2) continue;
      const layoverSeconds = sumOf(alike, (each) => each.vehicleTrips * each.layoverSeconds) / vehicleTrips;
      return { line: next, layoverMinutes: layoverSeconds / 60 };
    }
    return undefined;
  }

  private nextTrip(trip: FeedTrip, day: ServiceDay): FeedTrip | undefined {
    const named = (type: number): FeedTrip[] =>
      (this.rules.get(trip.id) ?? []).flatMap((rule) =>
        rule.type === type ? (this.tripById.get(rule.toTripId ?? '') ?? []) : [],
      );
    const runs = (other: FeedTrip): boolean => day.services.has(other.serviceId);
    const block = this.blocks.get(trip.blockId)?.filter(runs) ?? [];
    // A template stands for many vehicles, so the last of its block leads round to the first.
    const inBlock = block[block.indexOf(trip) + 1] ?? (this.feed.frequencies.has(trip.id) ? block[0] : undefined);
    const next = named(IN_SEAT).find(runs) ?? inBlock;
    return next && named(NOT_IN_SEAT).includes(next) ? undefined : next;
  }

  private onwardOf({ trip, calls }: CountedTrip, day: ServiceDay, vehicleTrips: number): Onward | undefined {
    const next = this.nextTrip(trip, day);
    const nextCalls = next && this.feed.callsOf(next);
    if (!next || !nextCalls) return undefined;
    const end = calls[calls.length - 1];
    const line = this.lineByPattern.get(patternOf(next, nextCalls));
    if (!line || !isSamePlace(end.stop, nextCalls[0].stop, this.samePlaceMeters)) return undefined;
    let layoverSeconds = nextCalls[0].departureSeconds - end.arrivalSeconds;
    if (layoverSeconds < 0) layoverSeconds = this.feed.frequencies.has(trip.id) ? 0 : layoverSeconds + SECONDS_PER_DAY;
    return layoverSeconds <= LONGEST_LAYOVER_SECONDS ? { line, layoverSeconds, vehicleTrips } : undefined;
  }
}
