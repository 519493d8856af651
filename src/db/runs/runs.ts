import { type Insertable, type Selectable, sql, type Updateable } from 'kysely';
import { InputError } from '../../model/errors.js';
import type { Iteration } from '../../model/runs/results.js';
import type { Schema } from '../schema/index.js';
import { now, type Store } from '../store.js';

export type RunRecord = Selectable<Schema['runs']>;
export type RunClassRecord = Schema['run_classes'];
type NewRun = Omit<Insertable<Schema['runs']>, 'created_at' | 'last_used_at' | 'use_order'>;

// Clocks can stand still or go back, so "latest" is decided by a counter.
const NEXT_USE = sql<number>`(SELECT coalesce(max(use_order), 0) + 1 FROM runs)`;

/** The stored run of this name and these inputs, marked as the latest. */
export function reuseRun({ db }: Store, name: string, inputHash: string): Promise<RunRecord | undefined> {
  return db
    .updateTable('runs')
    .set({ last_used_at: now(), use_order: NEXT_USE })
    .where('name', '=', name)
    .where('input_hash', '=', inputHash)
    .returningAll()
    .executeTakeFirst();
}

/** The slot of the class at a position. A run's only class is the same as all together, which is slot 0. */
export function slotOf(position: number, classCount: number): number {
  return classCount === 1 ? 0 : position + 1;
}

export async function startRun(
  { db }: Store,
  run: NewRun,
  classes: { name: string; demandId: number }[],
): Promise<number> {
  const { run_id } = await db
    .insertInto('runs')
    .values({ ...run, created_at: now(), last_used_at: now(), use_order: NEXT_USE })
    .returning('run_id')
    .executeTakeFirstOrThrow();
  const rows = classes.map(({ name, demandId }, at) => ({
    run_id,
    class: name,
    slot: slotOf(at, classes.length),
    demand_id: demandId,
  }));
  await db.insertInto('run_classes').values(rows).execute();
  const results = await db
    .insertInto('stored_results')
    .values({ content_hash: `${run.input_hash} ${run.name}` })
    .returning('results_id')
    .executeTakeFirstOrThrow();
  await db
    .insertInto('stored_run_results')
    .values({ run_id, ...results })
    .execute();
  return run_id;
}

export async function updateRun({ db }: Store, runId: number, changes: Updateable<Schema['runs']>): Promise<void> {
  await db.updateTable('runs').set(changes).where('run_id', '=', runId).execute();
}

/**
 * The run last asked for under a name; failing that, the one with that id, or the one that `name@date` means. With
 * none of these, the latest of all.
 */
export async function findRun({ db, path }: Store, nameOrId?: string | number): Promise<RunRecord> {
  const latest = db.selectFrom('runs').selectAll().orderBy('use_order', 'desc').limit(1);
  const named = typeof nameOrId === 'string' ? latest.where('name', '=', nameOrId) : latest;
  let run = typeof nameOrId === 'number' ? undefined : await named.executeTakeFirst();
  if (!run && /^\d+$/.test(String(nameOrId)))
    run = await latest.where('run_id', '=', Number(nameOrId)).executeTakeFirst();
  const [, name, date] = /^(.+)@(\d{4}-\d\d-\d\d)$/.exec(String(nameOrId)) ?? [];
  if (!run && date) run = await latest.where('name', '=', name).where('date', '=', date).executeTakeFirst();
  if (run) return run;
  const names = await db.selectFrom('runs').select('name').distinct().orderBy('name').limit(20).execute();
  if (names.length === 0) {
    throw new InputError('The database holds no run.', { file: path, remedy: 'Make one with `hyperpath run`.' });
  }
  const remedy = `Give a run_id, or one of these names: ${names.map((row) => row.name).join(', ')}.${date ? ' `hyperpath runs` lists their dates.' : ''}`;
  throw new InputError(`There is no run "${nameOrId}".`, { file: path, remedy });
}

export function classesOfRun({ db }: Store, runId: number): Promise<RunClassRecord[]> {
  return db.selectFrom('run_classes').selectAll().where('run_id', '=', runId).orderBy('slot').execute();
}

/** Keeps the congestion that the iterations in the final mix were solved with, and the final one. */
export async function saveIterations({ db }: Store, runId: number, iterations: Iteration[]): Promise<void> {
  for (const [at, { congestion, ...figures }] of iterations.entries()) {
    const isNeeded = congestion && (at === iterations.length - 1 || iterations[at + 1].share > 0);
    const bytes = isNeeded ? Buffer.from(congestion) : null;
    await db
      .insertInto('stored_iterations')
      .values({ run_id: runId, iteration: at + 1, ...figures, congestion: bytes })
      .execute();
  }
}

export async function loadIterations({ db }: Store, runId: number): Promise<Iteration[]> {
  return db
    .selectFrom('stored_iterations')
    .select(['gap', 'step', 'share', 'seconds', 'congestion'])
    .where('run_id', '=', runId)
    .orderBy('iteration')
    .execute();
}
