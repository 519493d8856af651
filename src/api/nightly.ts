import type {
  Change,
  CompareOptions,
  Comparison,
  OriginChange,
  RouteChange,
  SegmentChange,
  StopChange,
} from '../model/comparison.js';
import type { PruneOptions, PruneResult } from '../workflows/runs/prune.js';

export type { Change, Comparison, OriginChange, PruneOptions, PruneResult, RouteChange, SegmentChange, StopChange };

/** What changes from run `a` to run `b`, each given by name or id. */
export async function compare(
  db: string,
  a: string | number,
  b: string | number,
  options: CompareOptions = {},
): Promise<Comparison> {
  return (await import('../workflows/compare/compare.js')).compareStep(db, a, b, options);
}

/** Deletes old runs and whatever no run uses, and returns the space. */
export async function prune(db: string, options: PruneOptions = {}): Promise<PruneResult> {
  return (await import('../workflows/runs/prune.js')).pruneStep(db, options);
}
