import type { Insertable } from 'kysely';
import { LINK_KINDS, type Links, type Network } from '../../model/network/network.js';
import { NodeNumbers } from '../../model/network/node-numbers.js';
import { BulkInsert } from '../bulk.js';
import type { Schema } from '../schema/index.js';
import { now, type Store } from '../store.js';
import type { NetworkIds, StoredNetwork } from './load-network.js';

export type NetworkRow = Omit<Insertable<Schema['networks']>, 'created_at' | 'last_used_at'>;
export type NetworkFeedRow = Omit<Schema['network_feeds'], 'network_id'>;

/** Stores the row of `networks`, and picks the ids from which its parts are numbered. */
export async function startNetwork({ db }: Store, row: NetworkRow): Promise<NetworkIds> {
  const { network_id: networkId } = await db
    .insertInto('networks')
    .values({ ...row, created_at: now(), last_used_at: now() })
    .returning('network_id')
    .executeTakeFirstOrThrow();
  const last = await db
    .selectNoFrom(({ selectFrom }) => [
      selectFrom('stops').select('stop_key').orderBy('stop_key', 'desc').limit(1).as('stop'),
      selectFrom('lines').select('line_id').orderBy('line_id', 'desc').limit(1).as('line'),
      selectFrom('nodes').select('node_id').orderBy('node_id', 'desc').limit(1).as('node'),
      selectFrom('links').select('link_id').orderBy('link_id', 'desc').limit(1).as('link'),
    ])
    .executeTakeFirstOrThrow();
  const after = (id: number | null): number => (id ?? 0) + 1;
  return {
    networkId,
    firstStop: after(last.stop),
    firstLine: after(last.line),
    firstNode: after(last.node),
    firstLink: after(last.link),
  };
}

function saveStopsAndZones(store: Store, { stops, zones, networkId, firstStop, firstNode }: StoredNetwork): void {
  const nodes = new NodeNumbers(stops.length, zones.length);
  const stopRows = new BulkInsert(store, 'stops', [
    'stop_key',
    'network_id',
    'feed',
    'stop_id',
    'stop_name',
    'lat',
    'lon',
    'parent_station',
    'wait_node',
    'exit_node',
  ]);
  stops.forEach(({ feed, id, name, lat, lon, parentStation }, at) => {
    const [wait, exit] = [firstNode + nodes.wait(at), firstNode + nodes.exit(at)];
    stopRows.add(firstStop + at, networkId, feed, id, name, lat, lon, parentStation, wait, exit);
  });
  stopRows.finish();
  const zoneRows = new BulkInsert(store, 'zones', [
    'network_id',
    'zone_index',
    'zone_id',
    'zone_name',
    'feed',
    'stop_id',
    'lat',
    'lon',
    'attributes',
    'origin_node',
    'destination_node',
  ]);
  zones.forEach(({ id, name, feed, stopId, lat, lon, attributes }, at) => {
    const [origin, destination] = [firstNode + nodes.origin(at), firstNode + nodes.destination(at)];
    const json = attributes && JSON.stringify(attributes);
    zoneRows.add(networkId, at, id, name, feed, stopId, lat, lon, json, origin, destination);
  });
  zoneRows.finish();
}

async function saveLines(store: Store, network: StoredNetwork): Promise<void> {
  const { calls, firstLine, firstLink, firstStop } = network;
  const linkId = (link: number): number | null => (link < 0 ? null : firstLink + link);
  const callRows = new BulkInsert(store, 'calls', [
    'line_id',
    'sequence',
    'stop_key',
    'board_link',
    'alight_link',
    'dwell_link',
    'ride_link',
  ]);
  for (const [at, line] of network.lines.entries()) {
    await store.db
      .insertInto('lines')
      .values({
        line_id: firstLine + at,
        network_id: network.networkId,
        feed: line.feed,
        agency_id: line.agencyId,
        agency_name: line.agencyName,
        route_id: line.routeId,
        route_name: line.routeName,
        route_long_name: line.routeLongName,
        route_type: line.routeType,
        route_color: line.routeColor,
        mode: line.mode,
        direction_id: line.directionId,
        headsign: line.headsign,
        shape_id: line.shapeId,
        vehicle_trips: line.vehicleTrips,
        headway_minutes: line.headwayMinutes,
        minutes: line.minutes,
        km: line.km,
      })
      .execute();
    for (let call = calls.firstOfLine[at], sequence = 1; call < calls.firstOfLine[at + 1]; call++, sequence++) {
      const links = [calls.boardLink, calls.alightLink, calls.dwellLink, calls.rideLink].map((of) => linkId(of[call]));
      callRows.add(firstLine + at, sequence, firstStop + calls.stop[call], ...links);
    }
  }
  callRows.finish();
}

/** In the order of NodeNumbers. */
function saveNodes(store: Store, { stops, zones, lines, calls, networkId, firstNode, firstLine }: StoredNetwork): void {
  const rows = new BulkInsert(store, 'nodes', [
    'node_id',
    'network_id',
    'kind',
    'feed',
    'stop_id',
    'line_id',
    'sequence',
    'zone_id',
  ]);
  let nodeId = firstNode;
  for (const { feed, id } of stops) {
    for (const kind of ['wait', 'exit']) rows.add(nodeId++, networkId, kind, feed, id, null, null, null);
  }
  for (const { id } of zones) {
    for (const kind of ['origin', 'destination']) rows.add(nodeId++, networkId, kind, null, null, null, null, id);
  }
  for (let line = 0; line < lines.length; line++) {
    for (let call = calls.firstOfLine[line], sequence = 1; call < calls.firstOfLine[line + 1]; call++, sequence++) {
      const { feed, id } = stops[calls.stop[call]];
      for (const kind of ['arrive', 'depart'])
        rows.add(nodeId++, networkId, kind, feed, id, firstLine + line, sequence, null);
    }
  }
  rows.finish();
}

export function saveLinks(store: Store, { networkId, firstNode, firstLink }: NetworkIds, links: Links): void {
  const rows = new BulkInsert(store, 'links', [
    'link_id',
    'network_id',
    'kind',
    'tail',
    'head',
    'minutes',
    'km',
    'frequency_per_hour',
  ]);
  const { kind, tail, head, minutes, km, frequencyPerHour } = links;
  for (let link = 0; link < kind.length; link++) {
    const frequency = frequencyPerHour[link] === Infinity ? null : frequencyPerHour[link];
    const [from, to] = [firstNode + tail[link], firstNode + head[link]];
    rows.add(firstLink + link, networkId, LINK_KINDS[kind[link]], from, to, minutes[link], km[link], frequency);
  }
  rows.finish();
}

export async function saveNetwork(
  store: Store,
  row: NetworkRow,
  feeds: NetworkFeedRow[],
  network: Network,
): Promise<StoredNetwork> {
  const stored = { ...network, ...(await startNetwork(store, row)) };
  await store.db
    .insertInto('network_feeds')
    .values(feeds.map((feed) => ({ ...feed, network_id: stored.networkId })))
    .execute();
  saveStopsAndZones(store, stored);
  await saveLines(store, stored);
  saveNodes(store, stored);
  saveLinks(store, stored, stored.links);
  return stored;
}
