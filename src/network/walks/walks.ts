import { greatCircleMeters, type Point } from '../../model/geography.js';
import type { NetworkSettings } from '../../model/settings/network.js';
import type { ServedStops } from './served-stops.js';

export interface Walk {
  minutes: number;
  km: number;
}

/** The walks from one stop or zone, as parallel arrays in rising order of the stop that they lead to. */
export interface WalksToStops {
  stops: number[];
  minutes: number[];
  km: number[];
}

/** Finds walks out of doors. */
export interface Walker {
  within(from: Point, radiusMeters: number): WalksToStops;
  between(from: Point, to: Point): Walk;
}

export type WalkingPace = Pick<NetworkSettings, 'detour' | 'walkSpeedKmh'>;

export function walkOf(straightMeters: number, pace: WalkingPace): Walk {
  const km = (straightMeters * pace.detour) / 1000;
  return { km, minutes: (60 * km) / pace.walkSpeedKmh };
}

export function straightWalker(served: ServedStops, pace: WalkingPace): Walker {
  return {
    within(from: Point, radiusMeters: number): WalksToStops {
      const { stops, meters } = served.near(from, radiusMeters);
      const km = meters.slice();
      const minutes = meters;
      for (let at = 0; at < stops.length; at++) {
        km[at] = (km[at] * pace.detour) / 1000;
        minutes[at] = (60 * km[at]) / pace.walkSpeedKmh;
      }
      return { stops, minutes, km };
    },
    between: (from: Point, to: Point): Walk => walkOf(greatCircleMeters(from, to), pace),
  };
}

export function walksByStop({ stops, minutes, km }: WalksToStops): Map<number, Walk> {
  return new Map(stops.map((stop, at) => [stop, { minutes: minutes[at], km: km[at] }]));
}

export function inStopOrder(byStop: Map<number, Walk>): WalksToStops {
  const walks = [...byStop].sort((a, b) => a[0] - b[0]);
  return {
    stops: walks.map(([stop]) => stop),
    minutes: walks.map(([, walk]) => walk.minutes),
    km: walks.map(([, walk]) => walk.km),
  };
}

/** The quickest of all these walks to each stop. */
export function quickestOf(all: WalksToStops[]): WalksToStops {
  if (all.length === 1) return all[0];
  const quickest = new Map<number, Walk>();
  for (const walks of all) {
    for (const [stop, walk] of walksByStop(walks)) {
      if (walk.minutes < (quickest.get(stop)?.minutes ?? Infinity)) quickest.set(stop, walk);
    }
  }
  return inStopOrder(quickest);
}
