import type { Cell } from '../../../migrations/0002-format-2/packed/columns.js';
import { saveMatrix } from '../../../migrations/0002-format-2/packed/matrix.js';
import { unpackTrips } from '../../../migrations/0002-format-2/packed/pairs.js';
import { type DemandMatrix, emptyCells } from '../../model/demand.js';
import { InputError } from '../../model/errors.js';
import { BulkInsert } from '../bulk.js';
import { now, type Store } from '../store.js';

export interface StoredDemand {
  demandId: number;
  inputHash: string;
  source: string;
  synthetic: boolean;
  pairs: number;
  tripsTotal: number;
}

/** Finds stored demand and marks it as used. */
export async function reuseDemand(store: Store, inputHash: string): Promise<StoredDemand | undefined> {
  const row = await store.db
    .updateTable('demands')
    .set({ last_used_at: now() })
    .where('input_hash', '=', inputHash)
    .returning(['demand_id as demandId', 'source', 'synthetic', 'pairs', 'trips_total as tripsTotal'])
    .executeTakeFirst();
  return row && { ...row, inputHash, synthetic: row.synthetic === 1 };
}

export async function saveDemand(
  store: Store,
  demand: Omit<StoredDemand, 'demandId'>,
  settings: object,
  matrix: DemandMatrix,
): Promise<StoredDemand> {
  const { demand_id: demandId } = await store.db
    .insertInto('demands')
    .values({
      input_hash: demand.inputHash,
      source: demand.source,
      synthetic: Number(demand.synthetic),
      settings: JSON.stringify(settings),
      pairs: demand.pairs,
      trips_total: demand.tripsTotal,
      created_at: now(),
      last_used_at: now(),
    })
    .returning('demand_id')
    .executeTakeFirstOrThrow();
  const zones = new BulkInsert(store, 'stored_demand_zones', ['demand_id', 'zone_index', 'zone_id', 'line']);
  for (const [zone, id] of matrix.zoneIds.entries()) zones.add(demandId, zone, id, matrix.zoneLines[zone]);
  zones.finish();
  saveMatrix(store.connection, demandId, matrix);
  return { ...demand, demandId };
}

export async function loadDemandMatrix(store: Store, demandId: number): Promise<DemandMatrix> {
  const { db } = store;
  const demand = await db.selectFrom('demands').select('pairs').where('demand_id', '=', demandId).executeTakeFirst();
  if (!demand) {
    throw new InputError(`There is no demand ${demandId}.`, { file: store.path, remedy: 'See the table `demands`.' });
  }
  const zones = await db
    .selectFrom('stored_demand_zones')
    .select(['zone_id', 'line'])
    .where('demand_id', '=', demandId)
    .orderBy('zone_index')
    .execute();
  const blocks = store.connection.prepare<[number], Cell[]>(
    `SELECT b.* FROM stored_demand_matrices JOIN stored_matrix_blocks b USING (matrix_id) WHERE demand_id = ?
    ORDER BY destination_index, block`,
  );
  const firstCell = new Int32Array(zones.length + 1);
  const { origin, trips } = emptyCells(demand.pairs);
  let count = 0;
  for (const [, ...block] of blocks.raw().iterate(demandId)) {
    count = unpackTrips(block, origin, trips, count);
    firstCell[Number(block[0]) + 1] = count;
  }
  for (let zone = 0; zone < zones.length; zone++) firstCell[zone + 1] ||= firstCell[zone];
  const zoneIds = zones.map((zone) => zone.zone_id);
  return { zoneIds, zoneLines: Int32Array.from(zones, (zone) => zone.line), firstCell, origin, trips };
}
