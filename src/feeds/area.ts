import type { Point } from '../model/geography.js';
import { cutCalls } from './calls/cut-calls.js';
import { type FeedCalls, NO_TIMING } from './calls/feed-calls.js';
import type { Kept } from './clean/cleaning.js';
import { type Stop, stopList } from './clean/stops.js';
import type { Trips } from './clean/trips.js';

/** The part of the world whose service is imported. */
export interface Area {
  /** The same for the same outline, wherever it was read from. */
  hash: string;
  holds: (point: Point) => boolean;
}

/** What is kept of a feed. */
export interface Extent extends Record<'stops' | 'trips' | 'routes' | 'services', Kept> {
  /** How much later than in the feed a trip now leaves its first stop. */
  secondsCut: (tripId: string) => number;
}

const ALL: Kept = { has: () => true };
export const WHOLE_FEED: Extent = { stops: ALL, trips: ALL, routes: ALL, services: ALL, secondsCut: () => 0 };

/** A station is kept whole, with the entrances and nodes that its pathways need. */
function withTheirStations(stops: Map<string, Stop>, isWanted: (stop: Stop) => boolean): Set<string> {
  const stationOf = (stop: Stop): string => stops.get(stop.parent)?.parent || stop.parent || stop.id;
  const all = [...stops.values()];
  const stations = new Set(all.filter(isWanted).map(stationOf));
  return new Set(all.filter((stop) => stations.has(stationOf(stop))).map((stop) => stop.id));
}

export function cutToArea(
  area: Area,
  stops: Map<string, Stop>,
  trips: Trips,
  whole: FeedCalls,
): { calls: FeedCalls; extent: Extent } {
  const list = stopList(stops);
  const isInside = list.map((stop) => stop.lat !== null && area.holds(stop as Point));
  // Calls at stops without coordinates have been left out.
  const { calls, secondsCut } = cutCalls(whole, list as Point[], isInside);
  const kept = trips.list.filter((_, trip) => calls.timingOfTrip[trip] !== NO_TIMING);
  const calledAt = calls.timings.stops();
  const extent: Extent = {
    stops: withTheirStations(stops, ({ number }) => isInside[number] || calledAt.has(number)),
    trips: new Set(kept.map((trip) => trip.id)),
    routes: new Set(kept.map((trip) => trip.route)),
    services: new Set(kept.map((trip) => trip.service)),
    secondsCut: (tripId) => secondsCut(trips.numbers.get(tripId) ?? -1),
  };
  return { calls, extent };
}

/** As `area` is written. */
export function boxRound(stops: Map<string, Stop>): string {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { lat, lon } of stops.values()) {
    if (!lat || !lon) continue;
    [west, south, east, north] = [Math.min(west, lon), Math.min(south, lat), Math.max(east, lon), Math.max(north, lat)];
  }
  return `[${[west, south, east, north].map((degrees) => degrees.toFixed(2)).join(', ')}]`;
}
