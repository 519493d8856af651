import type { Notice } from './notices.js';

/**
 * What was counted. `route` and `stop` are boardings, and `segment` is the load between two stops. `transfer` is the
 * boardings of riders who have ridden already. `entry` and `exit` are first boardings and last alightings.
 */
export const COUNT_KINDS = ['route', 'stop', 'segment', 'alighting', 'transfer', 'entry', 'exit'] as const;
export type CountKind = (typeof COUNT_KINDS)[number];

export type UnmatchedReason =
  'unknown_route' | 'unknown_stop' | 'not_served' | 'not_by_route' | 'ambiguous' | 'blank_count';

/** One count, with its routes and stops as the file writes them. A segment runs from `stop` to `toStop`. */
export interface Count {
  file: string;
  line: number;
  kind: CountKind;
  label: string;
  feed: string | null;
  route: string | null;
  directionId: number | null;
  stop: string | null;
  toStop: string | null;
  observed: number | null;
  weight: number;
}

/** The passengers that counts can see. The first three are by call, and the others by stop. */
export type CountedFlows = Record<
  'boardings' | 'alightings' | 'loads' | 'entries' | 'transfers' | 'exits',
  Float64Array
>;

/** Where a count stands in a network: it is the sum of these positions of one of the flows. */
export interface CountSite {
  flow: keyof CountedFlows;
  positions: number[];
}

export function emptyCountedFlows(callCount: number, stopCount: number): CountedFlows {
  const [boardings, alightings, loads] = [0, 1, 2].map(() => new Float64Array(callCount));
  const [entries, transfers, exits] = [0, 1, 2].map(() => new Float64Array(stopCount));
  return { boardings, alightings, loads, entries, transfers, exits };
}

export function valueAt(flows: CountedFlows, { flow, positions }: CountSite): number {
  let sum = 0;
  for (const position of positions) sum += flows[flow][position];
  return sum;
}

/** A count that a network can be set against. */
export interface PlacedCount extends Count {
  observed: number;
  site: CountSite;
}

/** A count beside the model's figure for it, or the reason why there is none. */
export interface MatchedCount extends Count {
  modelled: number | null;
  geh: number | null;
  hourlyGeh: number | null;
  reason: UnmatchedReason | null;
}

/** Why the usual limit of 5 on GEH says nothing about some counts. */
export type GehCaveat = 'flows_too_small' | 'flows_too_large';

/** How well a run reproduces the counts of one kind. A statistic is null where it is not defined. */
export interface CountFit {
  kind: CountKind | 'all';
  matched: number;
  unmatched: number;
  observed: number;
  modelled: number;
  percentRmse: number | null;
  rSquared: number | null;
  percentGehUnder5: number | null;
  percentHourlyGehUnder5: number | null;
  percentWithin15: number | null;
  percentWithin25: number | null;
  gehCaveat: GehCaveat | null;
}

/** Begins the code of each notice about counts, so that new counts can replace the notices of the old. */
export const COUNT_NOTICE_PREFIX = 'counts_';

/** How a run compares with its counts. */
export interface CountsResult {
  runId: number;
  /** Whether the run had these very counts already. */
  reused: boolean;
  /** All counts together, then each kind. */
  fits: CountFit[];
  notices: Notice[];
}

/** A stop or station of a feed, served or not, with all that a file of counts may call it. */
export interface NamedPlace {
  feed: string;
  id: string;
  code: string | null;
  name: string | null;
  parentStation: string | null;
}

/** A trip of a feed, as far as counts by trip need it. */
export interface CountedTrip {
  routeId: string;
  runsOnDate: boolean;
  /** Null for a template of frequencies.txt. */
  startSeconds: number | null;
}
