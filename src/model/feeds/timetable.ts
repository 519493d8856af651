/** A feed's clean tables, as the network builder reads them. Times are seconds, dates YYYY-MM-DD. */

export interface FeedStop {
  id: string;
  name: string | null;
  lat: number | null;
  lon: number | null;
  locationType: number;
  parentStation: string | null;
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
}

export type FeedCall = [
  stopId: string,
  arrivalSeconds: number | null,
  departureSeconds: number | null,
  pickupType: number | null,
  dropOffType: number | null,
];

export interface FeedFrequency {
  tripId: string;
  startSeconds: number;
  endSeconds: number;
  headwaySeconds: number;
  exactTimes: boolean;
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
  /** A trip's calls in order, fetched on demand because a feed can hold millions. */
  callsOf(tripId: string): FeedCall[];
}
