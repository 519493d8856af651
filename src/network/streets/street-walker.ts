import { greatCircleMeters, type Point } from '../../model/geography.js';
import type { StreetMeasure, WalkDetour, WalkEnd } from '../../model/streets.js';
import type { Place } from '../service.js';
import type { ServedStops } from '../walks/served-stops.js';
import { type Walk, type Walker, type WalkingPace, type WalksToStops, walkOf } from '../walks/walks.js';

/** A walk that the feed asks for follows the streets up to this length, and is otherwise taken to be straight. */
export const LONGEST_RULED_METERS = 2000;
/** A detour is at least so many times the straight line, and at least so much longer. */
const DETOUR_RATIO = 2;
const DETOUR_METERS = 200;

export function streetWalkOf(meters: number, { walkSpeedKmh }: WalkingPace): Walk {
  return walkOf(meters, { walkSpeedKmh, detour: 1 });
}

function endOf({ lat, lon, feed = null, id = '', name = null }: Point & Partial<WalkEnd>): WalkEnd {
  return { feed, id, name, lat, lon };
}

/** Walks along streets. A place that is off the map keeps its straight lines, and so does the inside of a station. */
export class StreetWalker implements Walker {
  /** Those of the widest look from each place. */
  private readonly detoursFrom: Map<Point, { radiusMeters: number; found: WalkDetour[] }> = new Map();

  constructor(
    private readonly streets: StreetMeasure,
    readonly stops: ServedStops,
    private readonly pace: WalkingPace,
  ) {}

  within(from: Point, radiusMeters: number): WalksToStops {
    const limit = radiusMeters * this.pace.detour;
    const near = this.stops.near(from, Math.max(radiusMeters, limit));
    const own = this.stops.numberOf(from as Place);
    const walks: WalksToStops = { stops: [], minutes: [], km: [] };
    const found: WalkDetour[] = [];
    near.stops.forEach((stop, at) => {
      const [to, straightMeters] = [this.stops.list[stop], near.meters[at]];
      const meters = this.areOneStation(own, stop) ? null : this.streets.meters(from, to, limit);
      const isDetour =
        meters !== null &&
        Math.min(meters, limit) >= Math.max(DETOUR_RATIO * straightMeters, straightMeters + DETOUR_METERS);
      // The walk between two stops is the same both ways.
      if (isDetour && own < stop) {
        const [kind, walkedMeters] = [own < 0 ? 'access' : 'transfer', meters <= limit ? meters : null] as const;
        found.push({ kind, from: endOf(from), to: endOf(to), straightMeters, walkedMeters });
      }
      if (meters === null ? straightMeters > radiusMeters : meters > limit) return;
      const { minutes, km } = meters === null ? walkOf(straightMeters, this.pace) : streetWalkOf(meters, this.pace);
      walks.stops.push(stop);
      walks.minutes.push(minutes);
      walks.km.push(km);
    });
    const widest = this.detoursFrom.get(from)?.radiusMeters ?? -1;
    if (radiusMeters > widest) this.detoursFrom.set(from, { radiusMeters, found });
    return walks;
  }

  between(from: Point, to: Point): Walk {
    const meters = this.streets.meters(from, to, LONGEST_RULED_METERS) ?? Infinity;
    return meters < Infinity ? streetWalkOf(meters, this.pace) : walkOf(greatCircleMeters(from, to), this.pace);
  }

  /** The walks so far that are far longer than their straight lines. */
  detours(): WalkDetour[] {
    return [...this.detoursFrom.values()].flatMap(({ found }) => found);
  }

  private areOneStation(from: number, to: number): boolean {
    if (from < 0) return false;
    const [a, b] = [this.stops.list[from], this.stops.list[to]];
    return a.parentStation !== null && a.parentStation === b.parentStation && a.feed === b.feed;
  }
}
