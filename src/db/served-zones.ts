import { InputError } from '../model/errors.js';
import type { ServedZone } from '../model/zones.js';
import { rowsOf } from './bulk.js';
import type { Store } from './store.js';

export async function networkHash(store: Store, networkId: number): Promise<string> {
  const network = await store.db
    .selectFrom('networks')
    .select(['input_hash', 'kind'])
    .where('network_id', '=', networkId)
    .executeTakeFirst();
  if (network?.kind === 'transit') return network.input_hash;
  throw new InputError('Gravity demand needs a network built from a feed.', { remedy: 'Give a demand file.' });
}

function add<Value>(groups: Map<number, Value[]>, key: number, value: Value): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

/**
 * A network's zones with the service that they reach. Where the zones are the feed's stops, each served place is
 * given once: a station stands for its platforms.
 */
export async function loadServedZones(store: Store, networkId: number): Promise<ServedZone[]> {
  const { db } = store;
  const links = db.selectFrom('links').where('links.network_id', '=', networkId);
  const boards = links
    .innerJoin('nodes', 'nodes.node_id', 'links.head')
    .select(['tail', 'line_id', 'frequency_per_hour'])
    .where('links.kind', '=', 'board');
  const linesAt = new Map<number, [number, number][]>();
  for (const [wait, line, frequency] of rowsOf<[number, number, number]>(store, boards))
    add(linesAt, wait, [line, frequency]);
  const waitsOf = new Map<number, number[]>();
  const access = links.select(['tail', 'head']).where('kind', '=', 'access');
  for (const [origin, wait] of rowsOf<[number, number]>(store, access)) add(waitsOf, origin, wait);

  const zones = await db
    .selectFrom('zones')
    .selectAll()
    .where('network_id', '=', networkId)
    .orderBy('zone_index')
    .execute();
  const stops = await db.selectFrom('stops').selectAll().where('network_id', '=', networkId).execute();
  const keyOf = (feed: string | null, stopId: string | null): string => JSON.stringify([feed, stopId]);
  const known = new Set(zones.map((zone) => keyOf(zone.feed, zone.stop_id)));
  const places = new Set(
    stops.map(({ feed, stop_id, parent_station }) =>
      keyOf(feed, known.has(keyOf(feed, parent_station)) ? parent_station : stop_id),
    ),
  );
  const spots = new Set<string>();
  return zones.flatMap(({ zone_id: id, feed, stop_id: stopId, lat, lon, attributes, origin_node }) => {
    if (lat === null || lon === null) return [];
    if (stopId !== null) {
      if (!places.has(keyOf(feed, stopId)) || spots.has(`${lat} ${lon}`)) return [];
      spots.add(`${lat} ${lon}`);
    }
    const lines = new Map((waitsOf.get(origin_node) ?? []).flatMap((wait) => linesAt.get(wait) ?? []));
    const departuresPerHour = [...lines.values()].reduce((sum, frequency) => sum + frequency, 0);
    return [{ id, lat, lon, attributes: JSON.parse(attributes ?? '{}'), departuresPerHour }];
  });
}
