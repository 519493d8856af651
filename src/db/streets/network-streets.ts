import type { WalkDetour } from '../../model/streets.js';
import { BulkInsert } from '../bulk.js';
import type { Store } from '../store.js';

/** What a network that walks on streets stores beside its links. */
export interface NetworkStreets {
  /** That of the stored map. */
  key: string;
  detours: WalkDetour[];
}

function saveDetours(store: Store, networkId: number, detours: WalkDetour[]): void {
  const rows = new BulkInsert(store, 'stored_walk_detours', [
    'network_id',
    'position',
    'kind',
    'from_feed',
    'from_id',
    'from_name',
    'from_lat',
    'from_lon',
    'to_feed',
    'to_stop_id',
    'to_stop_name',
    'to_lat',
    'to_lon',
    'straight_km',
    'walk_km',
  ]);
  detours.forEach(({ kind, from, to, straightMeters, walkedMeters }, position) => {
    const ends = [from, to].flatMap(({ feed, id, name, lat, lon }) => [feed, id, name, lat, lon]);
    rows.add(networkId, position, kind, ...ends, straightMeters / 1000, walkedMeters && walkedMeters / 1000);
  });
  rows.finish();
}

export async function saveNetworkStreets(store: Store, networkId: number, streets: NetworkStreets): Promise<void> {
  await store.db
    .insertInto('stored_network_streets')
    .values(({ selectFrom }) => ({
      network_id: networkId,
      streets_id: selectFrom('stored_streets').select('streets_id').where('input_hash', '=', streets.key),
    }))
    .execute();
  saveDetours(store, networkId, streets.detours);
}

export async function streetsKeyOf({ db }: Store, networkId: number): Promise<string | null> {
  const row = await db
    .selectFrom('stored_network_streets as n')
    .innerJoin('stored_streets as s', 's.streets_id', 'n.streets_id')
    .select('s.input_hash')
    .where('n.network_id', '=', networkId)
    .executeTakeFirst();
  return row?.input_hash ?? null;
}
