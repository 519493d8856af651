import { sql } from 'kysely';
import type { NamedPlace } from '../../model/counts.js';
import { rowsOf } from '../bulk.js';
import type { StoredNetwork } from '../network/load-network.js';
import type { Store } from '../store.js';

/** The stops and stations of a network's feeds, served or not. */
export function loadNamedPlaces({ db }: Store, networkId: number): Promise<NamedPlace[]> {
  return db
    .selectFrom('network_feeds as f')
    .innerJoin('gtfs_stops as s', 's.feed_id', 'f.feed_id')
    .select([
      'f.feed',
      's.stop_id as id',
      's.stop_code as code',
      's.stop_name as name',
      's.parent_station as parentStation',
    ])
    .where('f.network_id', '=', networkId)
    .where(sql<number>`coalesce(s.location_type, 0)`, '<=', 1)
    .orderBy('f.feed')
    .orderBy('s.stop_id')
    .execute();
}

/** A run's volume on each link, and its transfer boardings at each stop. */
export async function loadRunVolumes(
  store: Store,
  runId: number,
  { links, stops, firstLink }: StoredNetwork,
): Promise<{ volume: Float64Array; transfers: Float64Array }> {
  const volume = new Float64Array(links.kind.length);
  const ofLinks = store.db.selectFrom('link_volumes').select(['link_id', 'volume']).where('run_id', '=', runId);
  for (const [linkId, riders] of rowsOf<[number, number]>(store, ofLinks)) volume[linkId - firstLink] = riders;
  const rows = await store.db
    .selectFrom('stop_volumes')
    .select(['feed', 'stop_id', 'transfer_boardings'])
    .where('run_id', '=', runId)
    .execute();
  const byId = new Map(rows.map((row) => [`${row.feed}\0${row.stop_id}`, row.transfer_boardings]));
  return { volume, transfers: Float64Array.from(stops, ({ feed, id }) => byId.get(`${feed}\0${id}`) ?? 0) };
}
