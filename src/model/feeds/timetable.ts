/** A feed's clean tables, as the network builder reads them. Times are seconds, dates YYYY-MM-DD. */

/** The row's line in its file. Release 1.0 did not keep it. */
export type SourceLine = number | null;

export interface FeedStop {
  id: string;
  name: string | null;
  lat: number | null;
  lon: number | null;
  locationType: number;
  parentStation: string | null;
  /** `stop_timezone`, as written. */
  timezone?: string | null;
  line?: SourceLine;
}

export interface FeedRoute {
  id: string;
  agencyId: string | null;
  agencyName: string | null;
  shortName: string | null;
  longName: string | null;
  routeType: number | null;
  color: string | null;
}

export interface FeedTrip {
  id: string;
  routeId: string;
  serviceId: string;
  directionId: number | null;
  headsign: string | null;
  blockId: string | null;
  shapeId: string | null;
  /** Null if the trip has no calls, or its first is untimed. */
  firstDepartureSeconds: number | null;
  /** The same for trips whose calls differ only in when they start. Null if the trip has no calls. */
  timingId: number | null;
  /** What the times of its timing count from. */
  startSeconds: number;
}

export type FeedCall = [
  stopId: string,
  arrivalSeconds: number | null,
  departureSeconds: number | null,
  pickupType: number | null,
  dropOffType: number | null,
];

export interface FeedTiming {
  /** The same for timings with the same stops, and the same rules for boarding and alighting there. */
  patternId: number;
  /** In order, with times after the trip's `startSeconds`. */
  calls: FeedCall[];
}

export interface FeedFrequency {
  tripId: string;
  startSeconds: number;
  endSeconds: number;
  headwaySeconds: number;
  exactTimes: boolean;
  line: SourceLine;
}

export interface FeedTransfer {
  fromStopId: string | null;
  toStopId: string | null;
  fromRouteId: string | null;
  toRouteId: string | null;
  fromTripId: string | null;
  toTripId: string | null;
  type: number;
  minSeconds: number | null;
  line: SourceLine;
}

export interface FeedPathway {
  fromStopId: string;
  toStopId: string;
  bidirectional: boolean;
  lengthMeters: number | null;
  traversalSeconds: number | null;
  line: SourceLine;
}

export interface WeeklyService {
  serviceId: string;
  /** Monday first. */
  weekdays: boolean[];
  startDate: string;
  endDate: string;
}

export interface ServiceException {
  serviceId: string;
  date: string;
  added: boolean;
}

export interface ServiceCalendar {
  /** A service may have several rows, whose dates do not overlap. */
  weekly: WeeklyService[];
  exceptions: ServiceException[];
  /** Vehicle trips in a day of each service, with `frequencies.txt` counted out. */
  vehicleTrips: Map<string, number>;
}

export interface Timetable {
  feed: string;
  timezone: string | null;
  stops: FeedStop[];
  routes: FeedRoute[];
  trips: FeedTrip[];
  calendar: ServiceCalendar;
  frequencies: FeedFrequency[];
  transfers: FeedTransfer[];
  pathways: FeedPathway[];
  /** Whether release 1.0 imported it, and so kept no pathways, time zones of stops or fares. */
  fromRelease1: boolean;
  /** Fetched on demand, because a feed can hold millions of calls. */
  timing(timingId: number): FeedTiming;
  /** A trip's calls in order, at their clock times. */
  callsOf(tripId: string): FeedCall[];
}
