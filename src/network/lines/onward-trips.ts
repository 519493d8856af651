import type { FeedTransfer, FeedTrip } from '../../model/feeds/timetable.js';
import { groupBy } from '../../model/grouping.js';
import type { FeedTrips } from './feed-trips.js';

const IN_SEAT = 4;
const NOT_IN_SEAT = 5;

export function isAboutSeats({ type }: FeedTransfer): boolean {
  return type === IN_SEAT || type === NOT_IN_SEAT;
}

export interface OnwardTrip {
  trip: FeedTrip;
  /** Whether a row of transfers.txt says so, and not only the block. */
  isNamed: boolean;
}

/** The trips that a trip's vehicle may go on as, by rows of types 4 and 5 or else by its block. */
export class OnwardTrips {
  private readonly rules: Map<string | null, FeedTransfer[]>;
  private readonly tripById: Map<string | null, FeedTrip>;
  private readonly inBlocks: FeedTrip[];
  private readonly nextByDay: Map<number, Map<FeedTrip, FeedTrip>> = new Map();

  constructor(
    private readonly feed: FeedTrips,
    private readonly mergeTwins: boolean,
  ) {
    const { trips, transfers } = feed.timetable;
    this.rules = groupBy(transfers.filter(isAboutSeats), (rule) => rule.fromTripId);
    this.tripById = new Map(this.rules.size > 0 ? trips.map((trip) => [trip.id, trip]) : []);
    this.inBlocks = trips.filter((trip) => trip.blockId && trip.firstDepartureSeconds !== null);
  }

  get isEmpty(): boolean {
    return this.rules.size === 0 && this.inBlocks.length === 0;
  }

  /** A named trip may run on any day, and one of the block runs on the service day given. */
  after(trip: FeedTrip, day: number): OnwardTrip[] {
    const rules = this.rules.get(trip.id);
    if (!rules) {
      const next = trip.blockId ? this.nextInBlocks(day).get(trip) : undefined;
      return next ? [{ trip: next, isNamed: false }] : [];
    }
    const named = (type: number): FeedTrip[] =>
      rules.flatMap((rule) => (rule.type === type && this.tripById.get(rule.toTripId)) || []);
    const forbidden = named(NOT_IN_SEAT);
    return named(IN_SEAT).flatMap((next) => (forbidden.includes(next) ? [] : { trip: next, isNamed: true }));
  }

  /** A vehicle makes one trip at a time, so two of its trips that start together are one, listed twice. */
  private areOneDeparture(a: FeedTrip, b: FeedTrip): boolean {
    const isScheduled = (trip: FeedTrip): boolean => !this.feed.frequencies.has(trip.id);
    return this.mergeTwins && a.firstDepartureSeconds === b.firstDepartureSeconds && isScheduled(a) && isScheduled(b);
  }

  private nextInBlocks(day: number): Map<FeedTrip, FeedTrip> {
    const known = this.nextByDay.get(day);
    if (known) return known;
    const next = new Map<FeedTrip, FeedTrip>();
    const running = this.inBlocks.filter((trip) => this.feed.runsOn(trip, day));
    for (const block of groupBy(running, (trip) => trip.blockId).values()) {
      block.sort((a, b) => Number(a.firstDepartureSeconds) - Number(b.firstDepartureSeconds));
      for (let at = block.length - 1; at > 0; at--) {
        const onward = this.areOneDeparture(block[at - 1], block[at]) ? next.get(block[at]) : block[at];
        if (onward) next.set(block[at - 1], onward);
      }
      // A template stands for many vehicles, so the last of its block leads round to the first.
      const last = block[block.length - 1];
      if (this.feed.frequencies.has(last.id)) next.set(last, block[0]);
    }
    this.nextByDay.set(day, next);
    return next;
  }
}
