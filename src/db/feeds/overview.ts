import { sql } from 'kysely';
import type { Store } from '../store.js';

export interface FeedSize {
  stops: number;
  routes: number;
  trips: number;
  stopTimes: number;
}

export async function feedSize({ db }: Store, feedId: number): Promise<FeedSize> {
  const count = async (table: 'gtfs_stops' | 'gtfs_routes' | 'gtfs_trips'): Promise<number> => {
    const query = db.selectFrom(table).select(({ fn }) => fn.countAll<number>().as('rows'));
    return (await query.where('feed_id', '=', feedId).executeTakeFirstOrThrow()).rows;
  };
  const { calls } = await db
    .selectFrom('stored_feed_trips as t')
    .innerJoin('stored_feed_timings as m', (join) =>
      join.onRef('m.feed_id', '=', 't.feed_id').onRef('m.timing_id', '=', 't.timing_id'),
    )
    .select(sql<number>`total(json_array_length(m.arrivals))`.as('calls'))
    .where('t.feed_id', '=', feedId)
    .executeTakeFirstOrThrow();
  return {
    stops: await count('gtfs_stops'),
    routes: await count('gtfs_routes'),
    trips: await count('gtfs_trips'),
    stopTimes: calls,
  };
}
