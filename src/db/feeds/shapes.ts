import type { Store } from '../store.js';

/** Fetches a feed's shapes one by one, as [lon, lat]. */
export function shapeReader(
  { db, connection }: Store,
  feedId: number,
): (shapeId: string) => [number, number][] | undefined {
  const query = db
    .selectFrom('gtfs_shapes')
    .select('coordinates')
    .where('feed_id', '=', feedId)
    .where('shape_id', '=', '');
  const statement = connection.prepare<[number, string], string>(query.compile().sql).pluck();
  return (shapeId) => {
    const coordinates = statement.get(feedId, shapeId);
    return coordinates === undefined ? undefined : JSON.parse(coordinates);
  };
}
