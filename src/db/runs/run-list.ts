import type { RunListing } from '../../model/runs/run-result.js';
import { queryObjects } from '../query.js';

// Plain SQL: loading the query builder would take longer than the whole command.
const RUNS = `SELECT r.run_id AS runId, r.name, r.variant, r.date, r.period, r.synthetic, r.converged,
    coalesce(v.passed, 1) AS passed,
    t.trips_total AS tripsTotal, t.trips_unassigned AS tripsUnassigned, t.boardings, t.cost_minutes AS costMinutes,
    t.gap, r.created_at AS createdAt, r.last_used_at AS lastUsedAt
  FROM runs r JOIN stored_totals t ON t.run_id = r.run_id AND t.slot = 0
  LEFT JOIN stored_verdicts v ON v.run_id = r.run_id
  ORDER BY r.use_order`;

export async function listRuns(path: string): Promise<RunListing[]> {
  return (await queryObjects<RunListing>(path, RUNS)).map((run) => ({
    ...run,
    synthetic: Boolean(run.synthetic),
    converged: Boolean(run.converged),
    passed: Boolean(run.passed),
  }));
}
