import type { HeadwayPlan } from '../../model/planning/headways.js';
import type { Store } from '../store.js';

export interface KeyedPlan {
  /** Covers all that the search depends on. */
  inputHash: string;
  plan: HeadwayPlan;
}

/** What any stored run found from these inputs. */
export async function findHeadwayPlan({ db }: Store, inputHash: string): Promise<HeadwayPlan | undefined> {
  const plans = db.selectFrom('stored_headway_plans').select('plan');
  const row = await plans.where('input_hash', '=', inputHash).executeTakeFirst();
  return row && JSON.parse(row.plan);
}

/** Takes the place of the run's earlier plans, which may have had another curve. */
export async function saveHeadwayPlans({ db }: Store, runId: number, plans: KeyedPlan[]): Promise<void> {
  await db.deleteFrom('stored_headway_plans').where('run_id', '=', runId).execute();
  for (const [at, { inputHash, plan }] of plans.entries()) {
    const row = { run_id: runId, step: at + 1, input_hash: inputHash, plan: JSON.stringify(plan) };
    await db.insertInto('stored_headway_plans').values(row).execute();
  }
}

export async function loadHeadwayPlans({ db }: Store, runId: number): Promise<HeadwayPlan[]> {
  const plans = db.selectFrom('stored_headway_plans').select('plan');
  return (await plans.where('run_id', '=', runId).orderBy('step').execute()).map(({ plan }) => JSON.parse(plan));
}

/** Of the runs that have plans, the one last asked for. */
export async function latestRunWithHeadways({ db }: Store): Promise<number | undefined> {
  const run = await db
    .selectFrom('runs')
    .innerJoin('stored_headway_plans as p', 'p.run_id', 'runs.run_id')
    .select('runs.run_id')
    .orderBy('use_order', 'desc')
    .executeTakeFirst();
  return run?.run_id;
}

export function loadRouteLoads(
  { db }: Store,
  runId: number,
): Promise<{ feed: string; routeId: string; maxLoadFactor: number }[]> {
  return db
    .selectFrom('route_volumes')
    .select(['feed', 'route_id as routeId', 'max_load_factor as maxLoadFactor'])
    .where('run_id', '=', runId)
    .execute();
}
