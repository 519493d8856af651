import type { NetworkSettings } from '../model/settings/network.js';

export interface Walk {
  minutes: number;
  km: number;
}

/** The walks from one stop or zone, by the stop that they lead to. */
export type WalksToStops = Map<number, Walk>;

export function walkOf(straightMeters: number, settings: NetworkSettings): Walk {
  const km = (straightMeters * settings.detour) / 1000;
  return { km, minutes: (60 * km) / settings.walkSpeedKmh };
}

export function walksOf(straightMeters: Map<number, number>, settings: NetworkSettings): WalksToStops {
  const walks: WalksToStops = new Map();
  for (const [stop, meters] of straightMeters) walks.set(stop, walkOf(meters, settings));
  return walks;
}
