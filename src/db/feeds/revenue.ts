import type { OperatorRevenue } from '../../model/fares.js';
import type { Store } from '../store.js';

/** Empty for a run without fares. */
export async function loadRevenue({ db }: Store, runId: number): Promise<OperatorRevenue[]> {
  const rows = await db.selectFrom('operator_volumes').selectAll().where('run_id', '=', runId).execute();
  return rows.flatMap(({ feed, agency_id, agency_name, boardings, revenue }) =>
    revenue === null ? [] : [{ name: agency_name ?? agency_id ?? feed, boardings, revenue }],
  );
}
