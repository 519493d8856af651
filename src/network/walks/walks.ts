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
      const walks: WalksToStops = { stops, minutes: [], km: [] };
      for (const straight of meters) {
        const { minutes, km } = walkOf(straight, pace);
        walks.minutes.push(minutes);
        walks.km.push(km);
      }
      return walks;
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

/** The quickest of all these walks to each stop, where a walk to a stop counts as one to `targetOf(stop)`. */
export function quickestOf(all: WalksToStops[], targetOf: (stop: number) => number = (stop) => stop): WalksToStops {
  if (all.length === 1 && all[0].stops.every((stop) => targetOf(stop) === stop)) return all[0];
  const quickest: WalksToStops = { stops: [], minutes: [], km: [] };
  for (const { stops, minutes, km } of all) {
    stops.forEach((stop, walk) => {
      const target = targetOf(stop);
      // Targets come nearly in order, so the place of each is near the end.
      let at = quickest.stops.length;
      while (at > 0 && quickest.stops[at - 1] >= target) at--;
      const isKnown = quickest.stops[at] === target;
      if (isKnown && quickest.minutes[at] <= minutes[walk]) return;
      if (!isKnown) {
        for (let later = quickest.stops.length; later > at; later--) {
          quickest.stops[later] = quickest.stops[later - 1];
          quickest.minutes[later] = quickest.minutes[later - 1];
          quickest.km[later] = quickest.km[later - 1];
        }
      }
      quickest.stops[at] = target;
      quickest.minutes[at] = minutes[walk];
      quickest.km[at] = km[walk];
    });
  }
  return quickest;
}
