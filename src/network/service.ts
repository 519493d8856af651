import type { FeedStop } from '../model/feeds/timetable.js';
import type { LineDescription, Stop } from '../model/network/network.js';

/** Any stop or station that a feed knows, served or not. */
export interface Place extends FeedStop {
  feed: string;
}

export type LocatedPlace = Place & Stop;

export interface ServiceCall {
  stop: LocatedPlace;
  canBoard: boolean;
  canAlight: boolean;
  dwellMinutes: number;
  /** To the next call; 0 at the last. */
  rideMinutes: number;
}

export interface ServiceLine extends LineDescription {
  calls: ServiceCall[];
  /** The line that its vehicles go on as, with their riders. */
  continuation?: { line: ServiceLine; layoverMinutes: number };
}

/** A row of transfers.txt between stops or stations. */
export interface TransferRule {
  from: Place;
  to: Place;
  forbidden: boolean;
  /** Null for the walking time. */
  minutes: number | null;
}

/** What runs in one period: the step between timetables and links, and the thing that edits change. */
export interface Service {
  periodMinutes: number;
  places: Place[];
  lines: ServiceLine[];
  transferRules: TransferRule[];
}

export function isLocated(place: Place | undefined): place is LocatedPlace {
  return place !== undefined && place.lat !== null && place.lon !== null;
}
