import type { StopLabel } from '../../model/zones.js';
import type { Store } from '../store.js';

/** What the feeds of a network say of their stops besides ids and names. */
export function loadStopLabels({ db }: Store, networkId: number): Promise<StopLabel[]> {
  return db
    .selectFrom('network_feeds as f')
    .innerJoin('gtfs_stops as s', 's.feed_id', 'f.feed_id')
    .select(['f.feed', 's.stop_id as id', 's.stop_code as code', 's.parent_station as parentStation'])
    .where('f.network_id', '=', networkId)
    .execute();
}

/** The stops and stations of some feeds. A station counts once, whatever its platforms. */
export async function countPlaces({ db }: Store, feedIds: number[]): Promise<number> {
  const { places } = await db
    .selectFrom('gtfs_stops')
    .select((eb) => eb.fn.countAll<number>().as('places'))
    .where('feed_id', 'in', feedIds)
    .where('parent_station', 'is', null)
    .executeTakeFirstOrThrow();
  return places;
}
