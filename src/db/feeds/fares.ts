import { deflateSync, inflateSync } from 'node:zlib';
import { FARE_TABLE_NAMES, type FareTables, type FeedFares } from '../../model/feeds/fare-tables.js';
import type { Store } from '../store.js';

/** `json` is an array of rows. A table of stop-to-stop fares can outweigh the timetable, so it is kept compressed. */
export async function addFareRows({ db }: Store, feedId: number, name: keyof FareTables, json: string): Promise<void> {
  if (json === '[]') return;
  await db
    .insertInto('stored_feed_fares')
    .values({ feed_id: feedId, table_name: name, rows: deflateSync(json) })
    .execute();
}

export async function loadFares({ db }: Store, feedId: number): Promise<FeedFares> {
  const feed = await db.selectFrom('feeds').select('version').where('feed_id', '=', feedId).executeTakeFirstOrThrow();
  const parts = await db.selectFrom('stored_feed_fares').selectAll().where('feed_id', '=', feedId).execute();
  const rowsOf = (name: string): unknown[] =>
    parts.filter((part) => part.table_name === name).flatMap((part) => JSON.parse(inflateSync(part.rows).toString()));
  const stops = await db
    .selectFrom('stored_feed_stops')
    .select(['stop_id', 'zone_id as zoneId', 'parent_station as parentStation'])
    .where('feed_id', '=', feedId)
    .execute();
  const routes = await db
    .selectFrom('stored_feed_routes')
    .select(['route_id', 'network_id'])
    .where('feed_id', '=', feedId)
    .execute();
  return {
    fromRelease1: feed.version === null,
    tables: Object.fromEntries([...FARE_TABLE_NAMES, 'notices'].map((name) => [name, rowsOf(name)])) as FareTables,
    stops: new Map(stops.map((stop) => [stop.stop_id, stop])),
    networkOfRoute: new Map(routes.map((route) => [route.route_id, route.network_id])),
  };
}
