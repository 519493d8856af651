import { availableParallelism } from 'node:os';

/** Links times passes over destinations. Less than this is done before worker threads would have started. */
const WORK_WORTH_THREADS = 3e7;

export function threadsFor(asked: number | undefined, linkCount: number, destinationCount: number): number {
  return asked ?? (linkCount * destinationCount < WORK_WORTH_THREADS ? 1 : availableParallelism());
}
