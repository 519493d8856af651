import { InputError } from '../../model/errors.js';
import { groupBy, sumOf } from '../../model/grouping.js';
import { KIND, type Network } from '../../model/network/network.js';
import { NodeNumbers } from '../../model/network/node-numbers.js';
import type { ServedZone } from '../../model/zones.js';
import type { Store } from '../store.js';
import { loadNetwork } from './load-network.js';

/** Identifies what a network holds, whatever its date and the edition of its feeds. */
export async function networkHash(store: Store, networkId: number): Promise<string> {
  const network = await store.db
    .selectFrom('networks')
    .innerJoin('stored_network_ids as ids', 'ids.network_id', 'networks.network_id')
    .select(['content_hash', 'kind'])
    .where('networks.network_id', '=', networkId)
    .executeTakeFirst();
  if (network?.kind === 'transit') return network.content_hash;
  throw new InputError('Gravity demand needs a network built from a feed.', { remedy: 'Give a demand file.' });
}

/** By a zone's origin or destination node: the vehicles within its reach that can be boarded, or alighted from. */
function vehiclesPerHour({ lines, calls, links }: Network, kind: 'board' | 'alight'): (zoneNode: number) => number {
  // A link's inner end is the one nearer to the vehicle.
  const [walk, outer, inner, linkOf] =
    kind === 'board'
      ? [KIND.access, links.tail, links.head, calls.boardLink]
      : [KIND.egress, links.head, links.tail, calls.alightLink];
  const served = lines.flatMap((_, line) =>
    Array.from(linkOf.subarray(calls.firstOfLine[line], calls.firstOfLine[line + 1]), (link) => ({ line, link })),
  );
  const servedAt = groupBy(served, ({ link }) => outer[link]);
  const walks: number[] = [];
  for (let link = 0; link < links.kind.length; link++) if (links.kind[link] === walk) walks.push(link);
  const walksOf = groupBy(walks, (link) => outer[link]);
  return (zone) => {
    const reached = new Set<number>();
    for (const link of walksOf.get(zone) ?? [])
      for (const { line } of servedAt.get(inner[link]) ?? []) reached.add(line);
    return sumOf(reached, (line) => 60 / lines[line].headwayMinutes);
  };
}

/**
 * A network's zones with the service that they reach. Where the zones are the feed's stops, each served place is
 * given once: a station stands for its platforms.
 */
export async function loadServedZones(store: Store, networkId: number): Promise<ServedZone[]> {
  const network = await loadNetwork(store, networkId);
  const { stops, zones } = network;
  const nodes = new NodeNumbers(stops.length, zones.length);
  const departuresOf = vehiclesPerHour(network, 'board');
  const arrivalsOf = vehiclesPerHour(network, 'alight');
  const keyOf = (feed: string | null, stopId: string | null): string => JSON.stringify([feed, stopId]);
  const known = new Set(zones.map((zone) => keyOf(zone.feed, zone.stopId)));
  const places = new Set(
    stops.map(({ feed, id, parentStation }) => keyOf(feed, known.has(keyOf(feed, parentStation)) ? parentStation : id)),
  );
  const spots = new Set<string>();
  return zones.flatMap(({ id, feed, stopId, lat, lon, attributes }, zone) => {
    if (lat === null || lon === null) return [];
    if (stopId !== null) {
      if (!places.has(keyOf(feed, stopId)) || spots.has(`${lat} ${lon}`)) return [];
      spots.add(`${lat} ${lon}`);
    }
    const departuresPerHour = departuresOf(nodes.origin(zone));
    const arrivalsPerHour = arrivalsOf(nodes.destination(zone));
    return [{ id, lat, lon, attributes: attributes ?? {}, departuresPerHour, arrivalsPerHour }];
  });
}
