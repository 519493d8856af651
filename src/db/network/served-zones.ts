import { InputError } from '../../model/errors.js';
import { sumOf } from '../../model/grouping.js';
import type { ServedZone } from '../../model/zones.js';
import { rowsOf } from '../bulk.js';
import type { Store } from '../store.js';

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

/** By a zone's origin or destination node: the vehicles within its reach that can be boarded, or alighted from. */
function vehiclesPerHour(store: Store, networkId: number, kind: 'board' | 'alight'): (zoneNode: number) => number {
  // A link's inner end is the one nearer to the vehicle.
  const [walk, outer, inner] =
    kind === 'board' ? (['access', 'tail', 'head'] as const) : (['egress', 'head', 'tail'] as const);
  const links = store.db.selectFrom('links').where('links.network_id', '=', networkId);
  const calls = links
    .innerJoin('nodes', 'nodes.node_id', `links.${inner}`)
    .innerJoin('lines', 'lines.line_id', 'nodes.line_id')
    .select([outer, 'lines.line_id', 'headway_minutes'])
    .where('links.kind', '=', kind);
  const linesAt = new Map<number, [number, number][]>();
  for (const [stop, line, headway] of rowsOf<[number, number, number]>(store, calls))
    add(linesAt, stop, [line, 60 / headway]);
  const stopsOf = new Map<number, number[]>();
  const walks = links.select([outer, inner]).where('kind', '=', walk);
  for (const [zone, stop] of rowsOf<[number, number]>(store, walks)) add(stopsOf, zone, stop);
  return (zone) => {
    const lines = new Map((stopsOf.get(zone) ?? []).flatMap((stop) => linesAt.get(stop) ?? []));
    return sumOf(lines.values(), (frequency) => frequency);
  };
}

/**
 * A network's zones with the service that they reach. Where the zones are the feed's stops, each served place is
 * given once: a station stands for its platforms.
 */
export async function loadServedZones(store: Store, networkId: number): Promise<ServedZone[]> {
  const { db } = store;
  const departuresOf = vehiclesPerHour(store, networkId, 'board');
  const arrivalsOf = vehiclesPerHour(store, networkId, 'alight');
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
  return zones.flatMap(
    ({ zone_id: id, feed, stop_id: stopId, lat, lon, attributes, origin_node, destination_node }) => {
      if (lat === null || lon === null) return [];
      if (stopId !== null) {
        if (!places.has(keyOf(feed, stopId)) || spots.has(`${lat} ${lon}`)) return [];
        spots.add(`${lat} ${lon}`);
      }
      const service = { departuresPerHour: departuresOf(origin_node), arrivalsPerHour: arrivalsOf(destination_node) };
      return [{ id, lat, lon, attributes: JSON.parse(attributes ?? '{}'), ...service }];
    },
  );
}
