import { availableParallelism } from 'node:os';
import type { CostSettings } from '../../model/settings/cost.js';

/** Links times passes over destinations. Less than this is done before worker threads would have started. */
const WORK_WORTH_THREADS = 1e8;
const INFORMED_EFFORT = 15;

/** Roughly how many plain passes one pass at these settings is worth. */
export function effortOf({ spread, draws, information = 'none' }: CostSettings): number {
  return (spread > 0 ? draws : 1) * (information === 'none' ? 1 : INFORMED_EFFORT);
}

export function threadsFor(asked: number | undefined, linkCount: number, destinationCount: number): number {
  return asked ?? (linkCount * destinationCount < WORK_WORTH_THREADS ? 1 : availableParallelism());
}
