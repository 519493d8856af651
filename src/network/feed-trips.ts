import type { FeedFrequency, FeedTrip, Timetable } from '../model/feeds/timetable.js';
import { groupBy } from '../model/grouping.js';
import type { NoticeKind, NoticeLog } from '../model/notices.js';
import type { NetworkSettings } from '../model/settings/network.js';
import { dateOf, dayOf, type Period, SECONDS_PER_DAY } from '../model/time.js';
import { servicesOn } from './calendar.js';
import { departuresIn, shifted } from './departures.js';
import { HEADWAY_NOT_POSITIVE } from './notices.js';
import type { Place } from './service.js';
import { durationSeconds, type TimedCall, timeCalls } from './trip-times.js';

/** The day before the date, the date or the day after: its services, and the period on its own clock. */
export interface ServiceDay {
  services: Set<string>;
  period: Period;
}

export interface CountedTrip {
  trip: FeedTrip;
  calls: TimedCall[];
  /** The vehicle trips that it gives the period, by service day. */
  byDay: { day: ServiceDay; vehicleTrips: number }[];
  /** How many it would give if the other setting of `tripTime` were chosen. */
  otherwise: number;
}

/** Scheduled trips that start this long before the period are not read unless midpoints decide. */
const LOOK_BACK_SECONDS = 2 * 3600;

/** One feed's trips on one date. */
export class FeedTrips {
  readonly places: Map<string, Place>;
  readonly frequencies: Map<string, FeedFrequency[]>;

  constructor(
    readonly timetable: Timetable,
    private readonly notices: NoticeLog,
  ) {
    const { feed, stops, frequencies } = timetable;
    this.places = new Map(stops.map((stop) => [stop.id, { ...stop, feed }]));
    this.frequencies = groupBy(
      frequencies.filter((row) => row.headwaySeconds > 0),
      (row) => row.tripId,
    );
    for (const row of frequencies) if (!(row.headwaySeconds > 0)) this.report(HEADWAY_NOT_POSITIVE, row.tripId);
  }

  callsOf(trip: FeedTrip, report: (kind: NoticeKind) => void = () => {}): TimedCall[] | null {
    return timeCalls(this.timetable.callsOf(trip.id), this.places, report);
  }

  /** Every usable trip that has, or under the other `tripTime` would have, a vehicle in the period. */
  *inPeriod(date: string, period: Period, tripTime: NetworkSettings['tripTime']): Generator<CountedTrip> {
    const days = [-1, 0, 1].map((offset) => ({
      services: servicesOn(this.timetable.calendar, dateOf(dayOf(date) + offset)),
      period: shifted(period, -offset * SECONDS_PER_DAY),
    }));
    const lookBack = tripTime === 'midpoint' ? Infinity : LOOK_BACK_SECONDS;
    for (const trip of this.timetable.trips) {
      const first = trip.firstDepartureSeconds;
      const frequencies = this.frequencies.get(trip.id);
      const running = days.filter((day) => day.services.has(trip.serviceId));
      const mayStartIn = (back: number): boolean =>
        running.some(({ period: { startSeconds, endSeconds } }) => {
          if (first === null && !frequencies) return endSeconds > 0 && startSeconds < SECONDS_PER_DAY;
          return departuresIn({ startSeconds: startSeconds - back, endSeconds }, first ?? 0, frequencies) > 0;
        });
      if (!mayStartIn(lookBack)) continue;

      const findings: NoticeKind[] = [];
      const calls = this.callsOf(trip, (kind) => findings.push(kind));
      const counted = calls && this.count(trip, calls, running, tripTime);
      const matters = counted ? counted.byDay.length > 0 : mayStartIn(tripTime === 'midpoint' ? LOOK_BACK_SECONDS : 0);
      if (matters) for (const kind of findings) this.report(kind, trip.id);
      if (counted) yield counted;
    }
  }

  private count(trip: FeedTrip, calls: TimedCall[], days: ServiceDay[], tripTime: string): CountedTrip {
    const toMidpoint = durationSeconds(calls) / 2;
    const [chosen, other] = tripTime === 'midpoint' ? [toMidpoint, 0] : [0, toMidpoint];
    const departures = (day: ServiceDay, lead: number): number =>
      departuresIn(shifted(day.period, -lead), calls[0].departureSeconds, this.frequencies.get(trip.id));
    return {
      trip,
      calls,
      byDay: days.map((day) => ({ day, vehicleTrips: departures(day, chosen) })).filter((on) => on.vehicleTrips > 0),
      otherwise: days.reduce((total, day) => total + departures(day, other), 0),
    };
  }

  private report(kind: NoticeKind, tripId: string): void {
    this.notices.add(kind, { file: this.timetable.feed, text: `trip ${tripId}` });
  }
}
