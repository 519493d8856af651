import type { Point } from './geography.js';

/** OpenStreetMap gives coordinates in whole steps of about a centimetre. */
export const STEPS_PER_DEGREE = 1e7;

/** What every page that shows streets must say. */
export const STREETS_CREDIT = '© OpenStreetMap contributors';

/** What a way is. Rivers are only drawn, and main roads are drawn more boldly than other streets. */
export const WAY = { street: 0, mainRoad: 1, river: 2 } as const;

/** The walkable ways and the rivers of an extract. Ways meet where they share a node. */
export interface StreetMap {
  /** By node, in steps. */
  lon: Int32Array;
  lat: Int32Array;
  /** Way w owns the points from `firstOfWay[w]` up to `firstOfWay[w + 1]`. */
  firstOfWay: Int32Array;
  /** By way: a value of WAY. */
  kind: Int32Array;
  /** By point. */
  node: Int32Array;
}

/** Measures walks on a street map. Walks in a row from the same object share one search. */
export interface StreetMeasure {
  isOnMap(place: Point): boolean;
  /** The metres of the shortest walk: Infinity if it is longer than the limit, and null if an end is off the map. */
  meters(from: Point, to: Point, limitMeters: number): number | null;
}

/** A zone, whose feed is null, or a stop. */
export interface WalkEnd extends Point {
  feed: string | null;
  id: string;
  name: string | null;
}

/** A walk to a stop that is far longer than its straight line. */
export interface WalkDetour {
  kind: 'access' | 'transfer';
  from: WalkEnd;
  to: WalkEnd;
  straightMeters: number;
  /** Null if the streets give no walk within the radius. */
  walkedMeters: number | null;
}

/** Each zone's point, or null where it has none. */
export function placesOf(zones: { lat: number | null; lon: number | null }[]): (Point | null)[] {
  return zones.map(({ lat, lon }) => (lat === null || lon === null ? null : { lat, lon }));
}
