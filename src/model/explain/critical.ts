import type { Notice } from '../notices.js';
import type { NamedPlace } from './explanation.js';

export type CriticalEnd = 'exact' | 'gap_reached' | 'max_seconds';

/** The ids of the zones, and the class, to which the riders of a game are limited. */
export interface CriticalRiders {
  origin: string | null;
  destination: string | null;
  class: string | null;
}

/** Minutes are generalised, and totals over the riders who play. */
export interface CriticalSummary extends CriticalRiders {
  /** The trips that play, and those that are left out for want of a path. */
  trips: number;
  tripsUnassigned: number;
  /** What the riders' safest plan costs at worst. It is the upper bound on the game's value. */
  valueMinutes: number;
  /** What the demon can force on any plan. */
  lowerBoundMinutes: number;
  /** The bounds' difference over the upper one. */
  gap: number;
  /** The cost of the cheapest paths, with no waits and no demon. */
  undisturbedMinutes: number;
  rounds: number;
  endReason: CriticalEnd;
}

export interface RankedLink {
  /** Its position in the network. */
  link: number;
  /** The chance that the demon delays it. */
  demonProbability: number;
  /** Those who take it in the riders' safest plan. */
  volume: number;
  /** The minutes that they lose together if it is delayed. */
  exposureMinutes: number;
}

/** A boarding, or a link of a link table, that the demon can delay. */
export interface CriticalLink extends Omit<RankedLink, 'link'> {
  /** From 1. */
  rank: number;
  /** Null where a link table was read from its file. */
  linkId: number | null;
  /** The stop of a boarding and the line's next stop, or the ends of a link. */
  from: NamedPlace;
  to: NamedPlace;
  lineId: number | null;
  routeId: string | null;
  routeName: string | null;
  headsign: string | null;
}

/** One demon against many riders. */
export interface Critical extends CriticalSummary {
  /** Absent where a link table was read from its file. */
  run?: { runId: number; name: string };
  /** The names of the zones `origin` and `destination`, where they have any. */
  originName: string | null;
  destinationName: string | null;
  /** The same as `valueMinutes`. */
  upperBoundMinutes: number;
  /** All that the demon may pick, the likeliest first, and then the most exposed of the rest. */
  links: CriticalLink[];
  /** Whether the ranking was stored already. */
  reused: boolean;
  /** From reading files. */
  notices?: Notice[];
}
