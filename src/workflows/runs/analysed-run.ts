import type { Retracing } from '../../analysis/retrace.js';
import { connectForReading } from '../../db/file/read-only.js';
import { inTransaction, writing } from '../../db/file/writer.js';
import { findNetwork } from '../../db/network/records.js';
import { findRun, type RunRecord } from '../../db/runs/runs.js';
import type { Store } from '../../db/store.js';
import { InputError } from '../../model/errors.js';
import { sumOf } from '../../model/grouping.js';
import type { Supervision } from '../../model/progress.js';
import { checkedOptions, effortSchema } from '../../model/settings/analysis.js';
import { withPool } from '../../parallel/pool.js';
import { effortOf, threadsFor } from '../assignment/threads.js';
import { type OpenedClass, type OpenedRun, openRun } from './open-run.js';

/** How an analysis is carried out, which never changes its result. */
export interface Effort extends Supervision {
  /** Defaults to all cores. */
  threads?: number;
}

export interface RunChoice {
  /** The run, by name or id. The default is the latest. */
  run?: string | number;
}

export async function isOnLinkTable(store: Store, run: RunRecord): Promise<boolean> {
  return (await findNetwork(store, run.network_id)).kind === 'links';
}

export async function openTransitRun(store: Store, runId: number): Promise<OpenedRun> {
  const record = await findRun(store, runId);
  if (!(await isOnLinkTable(store, record))) return openRun(store, runId);
  throw new InputError(`Run "${record.name}" is on a link table, which has no lines or stops.`, {
    file: store.path,
    remedy: 'Name a run on a feed with --run. For a link table there are `explain` and `run --skims`.',
  });
}

/** The position of the class of this name, or of the first. */
export function positionOfClass(classes: { name: string }[], name: string | undefined): number {
  const position = name === undefined ? 0 : classes.findIndex((each) => each.name === name);
  if (position >= 0) return position;
  const remedy = `Give one of these: ${classes.map((each) => each.name).join(', ')}.`;
  throw new InputError(`There is no class "${name}".`, { remedy });
}

export function classOf({ classes, settings }: OpenedRun, name: string | undefined): OpenedClass {
  return classes[positionOfClass(settings.classes, name)];
}

export function threadsOf({ threads }: Effort, linkCount: number, passCount: number): number {
  return threadsFor(checkedOptions(effortSchema, { threads }).threads, linkCount, passCount);
}

/** Hands each class of a run in turn to `work`, ready to be followed through every pass of the run's mix. */
export function retraceClasses(
  { graph, classes, mix }: OpenedRun,
  step: string,
  effort: Effort,
  work: (retracing: Retracing, slot: number) => Promise<void>,
): Promise<void> {
  const { onProgress, signal } = effort;
  const passes = sumOf(classes, ({ settings }) => effortOf(settings.cost));
  return withPool(threadsOf(effort, graph.linkCount, graph.zoneCount * mix.length * passes), async (pool) => {
    for (const { costs, walks, slot, settings, loadTrips } of classes) {
      const riders = { costs, walks, trips: await loadTrips() };
      await work(
        { pool, graph, riders, mix, step: slot === 0 ? step : `${step}, ${settings.name}`, onProgress, signal },
        slot,
      );
    }
    signal?.throwIfAborted();
  });
}

/** Adds to a stored run, whole or not at all. */
export function addingToRun<T>(
  db: string,
  run: string | number | undefined,
  supervision: Supervision,
  work: (store: Store, runId: number) => Promise<T>,
): Promise<T> {
  // A mistyped path must not make a new database.
  connectForReading(db).close();
  const add = (store: Store): Promise<T> =>
    inTransaction(store, async () => work(store, (await findRun(store, run)).run_id));
  return writing(db, add, supervision);
}
