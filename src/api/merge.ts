import type { MergedRun, MergeOptions, MergeResult } from '../workflows/merge/merge.js';

export type { MergedRun, MergeOptions, MergeResult };

/** Copies the runs of `files`, with their inputs, into `db`: whole or not at all, and nothing twice. */
export async function merge(db: string, files: string[], options: MergeOptions = {}): Promise<MergeResult> {
  return (await import('../workflows/merge/merge.js')).mergeStep(files, db, options);
}
