import type { Store } from '../store.js';

export interface FeedSize {
  stops: number;
  routes: number;
  trips: number;
  stopTimes: number;
}

export async function feedSize({ db }: Store, feedId: number): Promise<FeedSize> {
  const count = async (table: 'gtfs_stops' | 'gtfs_routes' | 'gtfs_trips' | 'gtfs_stop_times'): Promise<number> => {
    const query = db.selectFrom(table).select(({ fn }) => fn.countAll<number>().as('rows'));
    return (await query.where('feed_id', '=', feedId).executeTakeFirstOrThrow()).rows;
  };
  return {
    stops: await count('gtfs_stops'),
    routes: await count('gtfs_routes'),
    trips: await count('gtfs_trips'),
    stopTimes: await count('gtfs_stop_times'),
  };
}
