import type { Notice } from './notices.js';

/** What was counted: boardings of a route, boardings at a stop, or the load between two stops. */
export type CountKind = 'route' | 'stop' | 'segment';

export type UnmatchedReason = 'unknown_route' | 'unknown_stop' | 'not_served' | 'ambiguous' | 'blank_count';

/** One row of a counts file. A segment runs from `stop` to `toStop`. */
export interface ObservedCount {
  file: string;
  line: number;
  kind: CountKind;
  name: string | null;
  period: string | null;
  feed: string | null;
  route: string | null;
  directionId: number | null;
  stop: string | null;
  toStop: string | null;
  observed: number | null;
}

/** A count beside the model's figure for it, or the reason why there is none. */
export interface MatchedCount extends Omit<ObservedCount, 'name' | 'period'> {
  label: string;
  modelled: number | null;
  geh: number | null;
  hourlyGeh: number | null;
  reason: UnmatchedReason | null;
}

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
