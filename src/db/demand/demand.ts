import type { DemandMatrix } from '../../model/demand.js';
import { InputError } from '../../model/errors.js';
import { BulkInsert, rowsOf } from '../bulk.js';
import { now, type Store } from '../store.js';

/** A new row costs about as many bytes as this many zeros. */
const LONGEST_GAP = 16;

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

function saveCells(store: Store, demandId: number, { firstCell, origin, trips }: DemandMatrix): void {
  const columns = ['demand_id', 'destination_index', 'first_origin_index', 'trips'] as const;
  const rows = new BulkInsert(store, 'stored_demand_cells', columns);
  for (let destination = 0; destination + 1 < firstCell.length; destination++) {
    const end = firstCell[destination + 1];
    for (let cell = firstCell[destination]; cell < end; ) {
      const first = origin[cell];
      const stretch: number[] = [];
      for (; cell < end && origin[cell] - first - stretch.length <= LONGEST_GAP; cell++) {
        while (first + stretch.length < origin[cell]) stretch.push(0);
        stretch.push(trips[cell]);
      }
      rows.add(demandId, destination, first, JSON.stringify(stretch));
    }
  }
  rows.finish();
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
  saveCells(store, demandId, matrix);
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
  const stretches = db
    .selectFrom('stored_demand_cells')
    .select(['destination_index', 'first_origin_index', 'trips'])
    .where('demand_id', '=', demandId)
    .orderBy('destination_index')
    .orderBy('first_origin_index');
  const firstCell = new Int32Array(zones.length + 1);
  const origin = new Int32Array(demand.pairs);
  const trips = new Float64Array(demand.pairs);
  let count = 0;
  for (const [destination, first, json] of rowsOf<[number, number, string]>(store, stretches)) {
    const stretch: number[] = JSON.parse(json);
    for (let at = 0; at < stretch.length; at++) {
      if (stretch[at] === 0) continue;
      origin[count] = first + at;
      trips[count++] = stretch[at];
    }
    firstCell[destination + 1] = count;
  }
  for (let zone = 0; zone < zones.length; zone++) firstCell[zone + 1] ||= firstCell[zone];
  const zoneIds = zones.map((zone) => zone.zone_id);
  return { zoneIds, zoneLines: Int32Array.from(zones, (zone) => zone.line), firstCell, origin, trips };
}
