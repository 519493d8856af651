import type { Count, CountFit, CountKind } from './counts.js';

/** `held_out` is a separate fit, judged on the counts that it did not see. `held_out_before` is its prior on those. */
export type FitStage = 'before' | 'after' | 'held_out_before' | 'held_out';

/** A count with the model's figure at each stage. */
export interface FittedCount extends Count {
  observed: number;
  before: number;
  after: number;
  /** Null unless the separate fit held it out. */
  heldOut: number | null;
}

/** A count that the fit could not meet. */
export interface CountConflict extends Pick<FittedCount, 'file' | 'line' | 'kind' | 'label' | 'observed' | 'after'> {
  /** `no_trips`: no trip of the prior passes it. `contradicted`: another count pulls its trips the other way. */
  reason: 'no_trips' | 'contradicted' | 'unmet';
  against: { kind: CountKind; label: string; observed: number; after: number; sharedTrips: number } | null;
}

interface Change {
  before: number;
  after: number;
}

/** How far one class's matrix moved. Lengths are straight lines between zones. */
export interface MatrixChange {
  trips: Change;
  meanKm: Change;
  /** The sum of the changes of all cells, whatever their sign, as a percentage of the prior's trips. */
  percentChanged: number;
  tripEnds: { zoneId: string; name: string | null; from: Change; to: Change }[];
  tripLengths: ({ fromKm: number; toKm: number | null } & Change)[];
}

/** What is known of an estimated demand. The classes of one fit share all but `change`. */
export interface DemandFit {
  /** The source of the matrix that the fit started from. */
  prior: string;
  /** Null unless that was a gravity model made from the counts. */
  decayMinutes: number | null;
  iterations: number;
  fits: (CountFit & { stage: FitStage })[];
  counts: FittedCount[];
  conflicts: CountConflict[];
  change: MatrixChange;
}

/** An account as a report shows it. */
export type EstimateOfClass = Omit<DemandFit, 'counts'> & { class: string };

/** The code of the notice that every estimated demand carries. */
export const DEMAND_ESTIMATED_CODE = 'demand_estimated';
