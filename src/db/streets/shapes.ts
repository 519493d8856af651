import type { Line } from '../../model/network/network.js';
import type { LonLat } from '../../model/report/loaded-network.js';
import { shapeReader } from '../feeds/shapes.js';
import type { Store } from '../store.js';

/** Fetches each line's shape when it is asked for, since a feed's shapes can hold millions of points. */
export function shapeFinder(
  store: Store,
  feeds: { name: string; feedId: number }[],
): (line: Pick<Line, 'feed' | 'shapeId'>) => LonLat[] | undefined {
  const readers = new Map(feeds.map(({ name, feedId }) => [name, shapeReader(store, feedId)]));
  return ({ feed, shapeId }) => (shapeId === null ? undefined : readers.get(feed)?.(shapeId));
}
