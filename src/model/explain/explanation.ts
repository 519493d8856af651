import type { LinkKind } from '../network/network.js';
import type { Notice } from '../notices.js';
import type { LonLat } from '../report/loaded-network.js';
import type { UnassignedReason } from '../runs/results.js';

/** A zone, a stop, or a node of a link table. Its name is its id where it has no other. */
export interface NamedPlace {
  id: string;
  name: string;
  at: LonLat | null;
}

interface Chances {
  /** The share of all the pair's travellers who take it. */
  probability: number;
  /** The share of those who reach its start. */
  share: number;
  /** The chance that the demon delays it. */
  demonProbability: number;
}

/** A link that the strategy uses. `from` and `to` are the ids of stops, zones or nodes. */
export interface StrategyLink extends Chances {
  /** Null for a link that is not stored. */
  linkId: number | null;
  /** `walk` goes all the way from origin to destination. */
  kind: LinkKind | 'walk';
  from: string;
  to: string;
  lineId: number | null;
  routeId: string | null;
  minutes: number;
  /** Generalised, without the wait. */
  costMinutes: number;
  /** What the demon can add to the cost: the paper's d. */
  maxDelayMinutes: number;
}

export interface LegLine {
  lineId: number;
  feed: string;
  routeId: string;
  routeName: string;
  color: string | null;
  /** Its headsign, or else its last stop. */
  towards: string;
  headwayMinutes: number;
}

/** A walk, a ride from boarding to alighting, or one link of a link table. */
export interface StrategyLeg extends Chances {
  kind: 'access' | 'ride' | 'transfer' | 'egress' | 'walk' | 'link';
  from: NamedPlace;
  to: NamedPlace;
  minutes: number;
  /** The line boarded, then any that the vehicle goes on as. */
  lines: LegLine[];
  /** The places that it passes, ends included. */
  course: LonLat[];
  /** The legs that may follow, as positions in `legs`. */
  next: number[];
}

/** A place where travellers wait, and the legs that they wait for. */
export interface StrategyWait {
  place: NamedPlace;
  probability: number;
  /** Null against the single demon, where travellers choose beforehand. */
  waitMinutes: number | null;
  legs: number[];
}

export type ComponentName =
  | 'access'
  | 'firstWait'
  | 'ride'
  | 'transferWalk'
  | 'transferWait'
  | 'egress'
  | 'wait'
  | 'delay'
  | 'uncertainty'
  | 'penalties'
  | 'fare'
  | 'taste'
  | 'crowding';

export interface CostComponent {
  name: ComponentName;
  /** Time on the clock; null where the cost is not a time. */
  minutes: number | null;
  costMinutes: number;
}

export interface StrategyPath {
  probability: number;
  /** Walking and riding, without waits. */
  minutes: number;
  legs: number[];
}

/** How one pair travels, as means for each trip. Every list leads from the origin to the destination. */
export interface Strategy {
  /** Generalised minutes; null if the pair does not travel. */
  costMinutes: number | null;
  /** Their costs add up to `costMinutes`. */
  components: CostComponent[];
  boardings: number;
  waits: StrategyWait[];
  legs: StrategyLeg[];
  /** The most likely first. */
  paths: StrategyPath[];
  pathCount: number;
  /** The share of travellers on the paths that are not listed. */
  probabilityNotShown: number;
  links: StrategyLink[];
}

/** The value of the paper's linear program beside the kernel's. */
export interface Verification {
  programMinutes: number | null;
  kernelMinutes: number | null;
  agrees: boolean;
  /** How many links the program had. */
  links: number;
}

export interface WhyNot {
  reason: Exclude<UnassignedReason, 'unknown_zone'> | 'intrazonal';
  /** The same in words, with what to try. */
  why: string;
}

/** One pair's strategy in the game that was asked for. */
export interface Explanation extends Strategy, Partial<WhyNot> {
  from: NamedPlace;
  to: NamedPlace;
  /** Absent where a link table was read from its file. */
  run?: { runId: number; name: string; class: string };
  /** What the riders know while they wait, if more than the frequencies. There are then no demons. */
  information?: 'elapsed' | 'countdown';
  game: 'multi' | 'single';
  /** In the single game, where they were asked for: how many demons there are, or the θ of one that errs. */
  demons?: number;
  logit?: number;
  /** With the single demon: the strategy that a run loads. */
  ordinary?: Strategy;
  verification?: Verification;
  /** Given where the walks follow streets. Show it wherever they are drawn. */
  credit?: string;
  /** From reading a link table's file. */
  notices?: Notice[];
}
