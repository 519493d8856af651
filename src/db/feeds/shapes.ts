import { positionsOf } from '../../model/feeds/shapes.js';
import type { Store } from '../store.js';

/** Fetches a feed's shapes one by one, as [lon, lat]. */
export function shapeReader(
  { db, connection }: Store,
  feedId: number,
): (shapeId: string) => [number, number][] | undefined {
  const query = db
    .selectFrom('stored_feed_shapes')
    .select('steps')
    .where('feed_id', '=', feedId)
    .where('shape_id', '=', '');
  const statement = connection.prepare<[number, string], string>(query.compile().sql).pluck();
  return (shapeId) => {
    const steps = statement.get(feedId, shapeId);
    return steps === undefined ? undefined : positionsOf(JSON.parse(steps));
  };
}
