import type { FeedStop, SourceLine } from '../model/feeds/timetable.js';
import type { LineDescription, Stop } from '../model/network/network.js';

/** Any stop or station that a feed knows, served or not. */
export interface Place extends FeedStop, Pick<Stop, 'stationName'> {
  feed: string;
}

/** A `locationType`. */
export const BOARDING_AREA = 4;

export type LocatedPlace = Place & Stop;

export interface ServiceCall {
  stop: LocatedPlace;
  canBoard: boolean;
  canAlight: boolean;
  dwellMinutes: number;
  /** To the next call; 0 at the last. */
  rideMinutes: number;
  /** Its position in the line's `schedule`, which edits to the calls leave alone. */
  scheduledAt?: number;
}

/** A line that a line's vehicles go on as, with their riders. */
export interface Continuation {
  line: ServiceLine;
  layoverMinutes: number;
}

/** One vehicle trip of a timetable. */
export interface ScheduledVehicle {
  tripId: string;
  blockId: string | null;
  /** Its first departure, in seconds after the date's midnight. */
  startSeconds: number;
  /** After that: each call's arrival, and then its departure. */
  seconds: number[];
}

/** When a line's vehicles pass a call, in seconds after the date's midnight, in order. */
export interface Schedule {
  /** Of the vehicle trips that count in the period. */
  arrivalsAt(call: number): number[];
  /** Of its vehicle trips in and around the period. */
  departuresAt(call: number): number[];
  /** Those in and around the period, with each listing of a twin. */
  vehicles(): ScheduledVehicle[];
}

export interface ServiceLine extends LineDescription {
  calls: ServiceCall[];
  /** Several where a train parts. */
  continuations?: Continuation[];
  /** Missing where the line has headways and no timetable. */
  schedule?: Schedule;
}

/** A row of transfers.txt between stops or stations. */
export interface TransferRule {
  from: Place;
  to: Place;
  forbidden: boolean;
  /** Null for the walking time. */
  minutes: number | null;
  line?: SourceLine;
}

/** One direction of a row of pathways.txt. A boarding area has been replaced by its platform. */
export interface Pathway {
  from: Place;
  to: Place;
  minutes: number;
  line?: SourceLine;
}

/** What runs in one period: the step between timetables and links, and the thing that edits change. */
export interface Service {
  periodMinutes: number;
  places: Place[];
  lines: ServiceLine[];
  transferRules: TransferRule[];
  pathways?: Pathway[];
}

export function isLocated(place: Place | undefined): place is LocatedPlace {
  return place !== undefined && place.lat !== null && place.lon !== null;
}

/** In the order in which the lines first call at them. */
export function servedStopsOf(lines: Iterable<{ calls: Pick<ServiceCall, 'stop'>[] }>): LocatedPlace[] {
  const stops = new Set<LocatedPlace>();
  for (const line of lines) for (const call of line.calls) stops.add(call.stop);
  return [...stops];
}

/** A copy for edits to change. Places and schedules are shared, since edits leave those as they are. */
export function copyOfService(service: Service): Service {
  const copies = new Map(
    service.lines.map((line) => [line, { ...line, calls: line.calls.map((call) => ({ ...call })) }]),
  );
  for (const copy of copies.values())
    copy.continuations &&= copy.continuations.map((next) => ({ ...next, line: copies.get(next.line) ?? next.line }));
  return { ...service, places: [...service.places], lines: [...copies.values()] };
}

/** For lines whose headway or speed has changed: their timetable is unknown, so they lose their timed transfers. */
export function dropSchedules(lines: Iterable<ServiceLine>): void {
  for (const line of lines) line.schedule = undefined;
}
