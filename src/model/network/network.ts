import type { Point } from '../geography.js';
import type { Mode } from './modes.js';

/** `link` is a row of a plain link table. */
export const LINK_KINDS = [
  'access',
  'board',
  'ride',
  'dwell',
  'alight',
  'transfer',
  'egress',
  'seated',
  'link',
  'timed',
] as const;
export type LinkKind = (typeof LINK_KINDS)[number];

export const KIND = Object.fromEntries(LINK_KINDS.map((kind, code) => [kind, code])) as Record<LinkKind, number>;

/** A stop that some line calls at. */
export interface Stop extends Point {
  feed: string;
  id: string;
  name: string | null;
  parentStation: string | null;
  /** The name of that station. */
  stationName?: string | null;
}

export interface NetworkZone {
  id: string;
  name: string | null;
  /** Set where the zone is a stop or station of a feed. */
  feed: string | null;
  stopId: string | null;
  lat: number | null;
  lon: number | null;
  attributes: Record<string, number> | null;
}

export interface LineDescription {
  feed: string;
  agencyId: string | null;
  agencyName: string | null;
  routeId: string;
  routeName: string;
  routeLongName: string | null;
  routeType: number | null;
  routeColor: string | null;
  mode: Mode;
  directionId: number | null;
  headsign: string | null;
  shapeId: string | null;
  vehicleTrips: number;
}

export interface Line extends LineDescription {
  headwayMinutes: number;
  minutes: number;
  km: number;
}

/** All lines' calls, line after line. A link is -1 where the call has none of that kind. */
export interface Calls {
  /** Line l owns the calls from `firstOfLine[l]` up to `firstOfLine[l + 1]`. */
  firstOfLine: Int32Array;
  stop: Int32Array;
  boardLink: Int32Array;
  alightLink: Int32Array;
  dwellLink: Int32Array;
  /** The ride to the next call. */
  rideLink: Int32Array;
}

export interface Links {
  /** A position in LINK_KINDS. */
  kind: Uint8Array;
  tail: Int32Array;
  head: Int32Array;
  minutes: Float64Array;
  km: Float64Array;
  /** Infinity where there is no wait. */
  frequencyPerHour: Float64Array;
}

/** A connection that the timetable holds. Its link joins an `arrive` to a `depart`, and has the walk's minutes and km. */
export interface TimedTransfer {
  link: number;
  /** The wait after the walk that riders are charged. */
  waitMinutes: number;
  /** The mean wait in the timetable, which is less where several feeders share one departure. */
  timetableWaitMinutes?: number;
}

/** The walks along streets between zones, grouped by destination. */
export interface ZoneWalks {
  /** Destination d owns the walks from `first[d]` up to `first[d + 1]`. */
  first: Int32Array;
  origin: Int32Array;
  minutes: Float64Array;
}

/** The link graph of one date and period. Everything refers to everything else by position. */
export interface Network {
  stops: Stop[];
  zones: NetworkZone[];
  lines: Line[];
  calls: Calls;
  links: Links;
  /** By stop: the stop whose `wait` node it uses. That is itself, unless several stops are one waiting place. */
  waitOfStop?: Int32Array;
  /** In the order of their links, which are the network's last. */
  timedTransfers?: TimedTransfer[];
  /** Where it is present, only its pairs may walk all the way. */
  zoneWalks?: ZoneWalks;
  /** By call: the ride to the next call along the feed's shape, or straight where no shape fits. */
  shapeKm?: Float64Array;
}

export function emptyLinks(count: number): Links {
  return {
    kind: new Uint8Array(count),
    tail: new Int32Array(count),
    head: new Int32Array(count),
    minutes: new Float64Array(count),
    km: new Float64Array(count),
    frequencyPerHour: new Float64Array(count),
  };
}

export function emptyCalls(lineCount: number, callCount: number): Calls {
  const none = (): Int32Array => new Int32Array(callCount).fill(-1);
  return {
    firstOfLine: new Int32Array(lineCount + 1),
    stop: none(),
    boardLink: none(),
    alightLink: none(),
    dwellLink: none(),
    rideLink: none(),
  };
}
