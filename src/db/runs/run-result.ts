import type { RunResult } from '../../model/runs/run-result.js';
import { toFields } from '../naming.js';
import type { Store } from '../store.js';

const BUSIEST_ROUTES = 5;

export async function loadRunResult({ db }: Store, runId: number, reused: boolean): Promise<RunResult> {
  const run = await db.selectFrom('runs').selectAll().where('run_id', '=', runId).executeTakeFirstOrThrow();
  const {
    run_id: _,
    slot: __,
    revenue,
    ...totals
  } = await db
    .selectFrom('stored_totals')
    .selectAll()
    .where('run_id', '=', runId)
    .where('slot', '=', 0)
    .executeTakeFirstOrThrow();
  const routes = await db
    .selectFrom('route_volumes')
    .select(['feed', 'route_id', 'route_name', 'mode', 'boardings', 'max_volume', 'max_load_factor'])
    .where('run_id', '=', runId)
    .where('boardings', '>', 0)
    .orderBy('boardings', 'desc')
    .limit(BUSIEST_ROUTES)
    .execute();
  const notices = await db
    .selectFrom('run_notices')
    .select(['code', 'severity', 'message', 'count', 'examples'])
    .where('run_id', '=', runId)
    .orderBy('notice_id')
    .execute();
  return {
    runId,
    name: run.name,
    variant: run.variant,
    date: run.date,
    period: run.period,
    networkId: run.network_id,
    reused,
    synthetic: run.synthetic === 1,
    congestionModel: run.congestion_model,
    iterations: run.iterations,
    converged: run.converged === 1,
    totals: { ...toFields(totals), ...(revenue === null ? {} : { revenue }) },
    busiestRoutes: routes.map(toFields),
    notices: notices.map((notice) => ({ ...notice, examples: JSON.parse(notice.examples) })),
  };
}
