import { sql } from 'kysely';
import type { RideFlow, TransferFlow, TransfersResult } from '../../model/analyses.js';
import { BulkInsert } from '../bulk.js';
import { toFields } from '../naming.js';
import type { NetworkIds } from '../network/load-network.js';
import type { Schema } from '../schema/index.js';
import type { Store } from '../store.js';

const ROWS_SHOWN = 10;

export type AnalysisKind = Schema['stored_analyses']['kind'];

/** Notes an analysis as done, in the caller's transaction, and says whether it is new. */
export async function claimAnalysis({ db }: Store, runId: number, kind: AnalysisKind): Promise<boolean> {
  const insert = db.insertInto('stored_analyses').values({ run_id: runId, kind });
  return (
    (
      await insert
        .onConflict((conflict) => conflict.doNothing())
        .returning('kind')
        .execute()
    ).length > 0
  );
}

/** Whose rows are being stored. */
export interface RowOwner extends NetworkIds {
  runId: number;
  slot: number;
}

export function saveTransfers(store: Store, { runId, slot, firstStop }: RowOwner, flows: TransferFlow[]): void {
  const rows = new BulkInsert(store, 'stored_transfers', [
    'run_id',
    'slot',
    'from_stop_key',
    'to_stop_key',
    'from_route_id',
    'to_route_id',
    'from_route_name',
    'to_route_name',
    'volume',
  ]);
  for (const flow of flows) {
    const routes = [flow.fromRouteId, flow.toRouteId, flow.fromRouteName, flow.toRouteName];
    rows.add(runId, slot, firstStop + flow.fromStop, firstStop + flow.toStop, ...routes, flow.volume);
  }
  rows.finish();
}

export function saveRides(store: Store, { runId, slot, firstLine }: RowOwner, flows: Iterable<RideFlow>): void {
  const columns = ['run_id', 'slot', 'line_id', 'from_sequence', 'to_sequence', 'volume'] as const;
  const rows = new BulkInsert(store, 'stored_stop_to_stop', columns);
  for (const flow of flows)
    rows.add(runId, slot, firstLine + flow.line, flow.fromSequence, flow.toSequence, flow.volume);
  rows.finish();
}

export async function loadTransfers(
  { db }: Store,
  runId: number,
): Promise<Pick<TransfersResult, 'transfers' | 'busiest'>> {
  const ofRun = db.selectFrom('transfer_volumes').where('run_id', '=', runId);
  const { transfers } = await ofRun.select(sql<number>`total(volume)`.as('transfers')).executeTakeFirstOrThrow();
  const busiest = await ofRun
    .select(['from_route_id', 'from_route_name', 'to_route_id', 'to_route_name'])
    .select(['from_stop_id', 'from_stop_name', 'to_stop_id', 'to_stop_name', 'volume'])
    .orderBy('volume', 'desc')
    .limit(ROWS_SHOWN)
    .execute();
  return { transfers, busiest: busiest.map(toFields) };
}
