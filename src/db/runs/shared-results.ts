import type { Store } from '../store.js';

/** Where a run's bulky results go, and what decides their shape. */
export interface RunResults {
  resultsId: number;
  networkId: number;
  zoneCount: number;
  withSkims: boolean;
}

export function resultsOfRun({ connection }: Store, runId: number): RunResults {
  const query = connection.prepare(
    `SELECT results_id, network_id, (SELECT count(*) FROM zones z WHERE z.network_id = r.network_id), settings ->> 'skims'
    FROM runs r JOIN stored_run_results USING (run_id) WHERE run_id = ?`,
  );
  const [resultsId, networkId, zoneCount, skims] = query.raw().get(runId) as number[];
  return { resultsId, networkId, zoneCount, withSkims: Boolean(skims) };
}
