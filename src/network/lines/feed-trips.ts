import type { FeedFrequency, FeedRoute, FeedTrip, Timetable } from '../../model/feeds/timetable.js';
import { groupBy } from '../../model/grouping.js';
import type { NoticeKind } from '../../model/notices.js';
import { dateOf, dayOf, type Period, SECONDS_PER_DAY } from '../../model/time.js';
import { servicesOn } from '../calendar.js';
import { countStarts, endSecondsOf, type Series, seriesOf, singleDeparture, withoutOverlaps } from '../departures.js';
import { rowExample } from '../rows.js';
import type { Place } from '../service.js';
import { FREQUENCY_ROWS_OVERLAP, HEADWAY_NOT_POSITIVE } from './notices.js';
import type { ServiceRequest } from './request.js';
import { type Timing, Timings } from './timings.js';

/** The vehicles that one trip, or one row of frequencies.txt, sends out on one service day. */
export interface Working {
  feed: FeedTrips;
  trip: FeedTrip;
  timing: Timing;
  /** In days after the date. */
  day: number;
  /** On the date's clock. */
  series: Series;
  /** Missing for a scheduled trip. */
  row?: FeedFrequency;
  /** How many of them count in the period. Twins lower it. */
  vehicleTrips: number;
}

/** Half of the longest trip that is looked for where its middle decides. The longest trains take a week. */
const LONGEST_LEAD_SECONDS = 4 * SECONDS_PER_DAY;
/** Where departures decide, trips that start this long before the period are read to compare with midpoints. */
const LOOK_BACK_SECONDS = 2 * 3600;
const MOST_DAYS_BACK = 60;
const STATION = 1;

/** One feed's trips around one date. */
export class FeedTrips {
  readonly name: string;
  readonly places: Map<string, Place> = new Map();
  readonly routes: Map<string, FeedRoute>;
  readonly frequencies: Map<string, FeedFrequency[]>;
  readonly timings: Timings;
  private readonly servicesByDay: Map<number, Set<string>> = new Map();
  /** The latest time of any service day at which a vehicle starts. */
  private readonly latestSeconds: number = SECONDS_PER_DAY;

  constructor(
    readonly timetable: Timetable,
    private readonly request: ServiceRequest,
  ) {
    const { feed, stops, routes, trips, frequencies } = timetable;
    this.name = feed;
    const stationNames = new Map(
      stops.filter((stop) => stop.locationType === STATION).map(({ id, name }) => [id, name]),
    );
    // Written out, since objects that are made by spreading are slower to read.
    for (const { id, name, lat, lon, locationType, parentStation, timezone, line } of stops) {
      const stationName = stationNames.get(parentStation ?? '') ?? null;
      this.places.set(id, { feed, id, name, lat, lon, locationType, parentStation, stationName, timezone, line });
    }
    this.routes = new Map(routes.map((route) => [route.id, route]));
    this.timings = new Timings(timetable, this.places);
    this.frequencies = groupBy(
      frequencies.filter((row) => row.headwaySeconds > 0),
      (row) => row.tripId,
    );
    for (const trip of trips) this.latestSeconds = Math.max(this.latestSeconds, trip.firstDepartureSeconds ?? 0);
    for (const row of frequencies) {
      if (row.headwaySeconds > 0) this.latestSeconds = Math.max(this.latestSeconds, endSecondsOf(row));
      else this.reportRow(HEADWAY_NOT_POSITIVE, row);
    }
  }

  /** `day` is in days after the date. */
  runsOn(trip: FeedTrip, day: number): boolean {
    let services = this.servicesByDay.get(day);
    if (!services) {
      services = servicesOn(this.timetable.calendar, dateOf(dayOf(this.request.date) + day));
      this.servicesByDay.set(day, services);
    }
    return services.has(trip.serviceId);
  }

  /** The usable trips that start in the period or shortly before. Reports the repairs and faults of those that count. */
  nearPeriod(): Working[] {
    const { period, settings, notices } = this.request;
    const byMidpoint = settings.tripTime === 'midpoint';
    const before = (seconds: number): Period => ({ ...period, startSeconds: period.startSeconds - seconds });
    const window = before(byMidpoint ? LONGEST_LEAD_SECONDS : LOOK_BACK_SECONDS);
    const faultWindow = before(byMidpoint ? LOOK_BACK_SECONDS : 0);
    const near: Working[] = [];
    for (const trip of this.timetable.trips) {
      if (!this.mayStartIn(trip, window)) continue;
      const { timing, findings } = this.timings.of(trip);
      const workings = this.workingsOf(trip, window);
      const matters = timing ? workings.some((each) => each.vehicleTrips > 0) : this.mayStartIn(trip, faultWindow);
      if (matters) for (const kind of findings) notices.add(kind, { file: this.name, text: `trip ${trip.id}` });
      for (const working of workings) near.push(working);
      const rows = this.frequencies.get(trip.id);
      if (matters && rows && settings.mergeTwins) this.reportOverlaps(rows);
    }
    return near;
  }

  /** A trip's workings that have a vehicle starting within the window. */
  workingsOf(trip: FeedTrip, window: Period): Working[] {
    const { timing } = this.timings.of(trip);
    if (!timing) return [];
    const counting = this.countingWindow(timing);
    const rows = this.frequencies.get(trip.id);
    let all = rows?.map(seriesOf) ?? [singleDeparture(trip.startSeconds + timing.leadSeconds)];
    if (all.length > 1 && this.request.settings.mergeTwins) all = withoutOverlaps(all);
    const workings: Working[] = [];
    for (let day = this.firstDayOf(window); day <= 1; day++) {
      if (!this.runsOn(trip, day)) continue;
      all.forEach(({ startSeconds, endSeconds, headwaySeconds, exact }, at) => {
        const shift = day * SECONDS_PER_DAY;
        const series = { startSeconds: startSeconds + shift, endSeconds: endSeconds + shift, headwaySeconds, exact };
        if (countStarts(series, window.startSeconds, window.endSeconds) === 0) return;
        const vehicleTrips = countStarts(series, counting.startSeconds, counting.endSeconds);
        workings.push({ feed: this, trip, timing, day, series, row: rows?.[at], vehicleTrips });
      });
    }
    return workings;
  }

  /** When a vehicle with this timing must start to count in the period. */
  countingWindow({ durationSeconds }: Timing): Period {
    const { period, settings } = this.request;
    const lead = settings.tripTime === 'midpoint' ? durationSeconds / 2 : 0;
    return lead === 0 ? period : { startSeconds: period.startSeconds - lead, endSeconds: period.endSeconds - lead };
  }

  /** Judges without reading the trip's calls. */
  mayStartIn(trip: FeedTrip, window: Period): boolean {
    const first = trip.firstDepartureSeconds;
    const rows = this.frequencies.get(trip.id);
    for (let day = this.firstDayOf(window); day <= 1; day++) {
      const from = window.startSeconds - day * SECONDS_PER_DAY;
      const to = window.endSeconds - day * SECONDS_PER_DAY;
      let starts = first === null ? to > 0 && from < SECONDS_PER_DAY : from <= first && first < to;
      if (rows) starts = rows.some((row) => countStarts(seriesOf(row), from, to) > 0);
      if (starts && this.runsOn(trip, day)) return true;
    }
    return false;
  }

  private firstDayOf(window: Period): number {
    return Math.max(-MOST_DAYS_BACK, Math.ceil((window.startSeconds - this.latestSeconds) / SECONDS_PER_DAY)) || 0;
  }

  private reportOverlaps(rows: FeedFrequency[]): void {
    const written = rows.map(seriesOf);
    withoutOverlaps(written).forEach((series, at) => {
      if (series !== written[at]) this.reportRow(FREQUENCY_ROWS_OVERLAP, rows[at]);
    });
  }

  private reportRow(kind: NoticeKind, { tripId, line }: FeedFrequency): void {
    this.request.notices.add(kind, rowExample(this.name, 'frequencies', line, `trip ${tripId}`));
  }
}
