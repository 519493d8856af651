import type { Insertable } from 'kysely';
import { contentHashOf } from '../../../migrations/0002-format-2/packed/content-hash.js';
import { addNumbers } from '../../../migrations/0002-format-2/packed/graph.js';
import { FILL_ROUTES } from '../../../migrations/0002-format-2/routes.js';
import type { Network } from '../../model/network/network.js';
import { NodeNumbers } from '../../model/network/node-numbers.js';
import { BulkInsert } from '../bulk.js';
import { toColumns } from '../naming.js';
import type { Schema } from '../schema/index.js';
import { now, type Store } from '../store.js';
import { storeGraph } from './graphs.js';
import type { StoredNetwork } from './load-network.js';
import { freeIds } from './network-ids.js';

export type NetworkRow = Omit<Insertable<Schema['networks']>, 'created_at' | 'last_used_at'>;
export type NetworkFeedRow = Omit<Schema['network_feeds'], 'network_id'>;

const STOP_COLUMNS = [
  'feed',
  'stop_id',
  'stop_name',
  'lat',
  'lon',
  'parent_station',
  'wait_node',
  'exit_node',
] as const;
const ZONE_COLUMNS = ['zone_id', 'zone_name', 'feed', 'stop_id', 'lat', 'lon', 'attributes'] as const;
const LINE_COLUMNS = [
  ...['feed', 'agency_id', 'agency_name', 'route_id', 'route_name', 'route_long_name', 'route_type', 'route_color'],
  ...['mode', 'direction_id', 'headsign', 'shape_id', 'vehicle_trips', 'headway_minutes', 'minutes', 'km'],
] as Exclude<keyof Schema['lines'], 'line_id' | 'network_id'>[];
const CALL_COLUMNS = ['stop_key', 'board_link', 'alight_link', 'dwell_link', 'ride_link', 'shape_km'] as const;

function saveStops(store: Store, { stops, zones, waitOfStop, networkId, firstStop, firstNode }: StoredNetwork): void {
  const nodes = new NodeNumbers(stops.length, zones.length);
  const rows = new BulkInsert(store, 'stops', ['stop_key', 'network_id', ...STOP_COLUMNS]);
  stops.forEach(({ feed, id, name, lat, lon, parentStation }, at) => {
    const [wait, exit] = [firstNode + nodes.wait(waitOfStop?.[at] ?? at), firstNode + nodes.exit(at)];
    rows.add(firstStop + at, networkId, feed, id, name, lat, lon, parentStation, wait, exit);
  });
  rows.finish();
}

function saveZones(
  store: Store,
  { zones, networkId }: StoredNetwork,
  firstZoneNode: number,
  nodesPerZone: number,
): void {
  const columns = ['network_id', 'zone_index', ...ZONE_COLUMNS, 'origin_node', 'destination_node'] as const;
  const rows = new BulkInsert(store, 'zones', columns);
  zones.forEach(({ id, name, feed, stopId, lat, lon, attributes }, at) => {
    const origin = firstZoneNode + nodesPerZone * at;
    const json = attributes && JSON.stringify(attributes);
    rows.add(networkId, at, id, name, feed, stopId, lat, lon, json, origin, origin + nodesPerZone - 1);
  });
  rows.finish();
}

function saveLines(store: Store, { lines, networkId, firstLine }: StoredNetwork): void {
  const rows = new BulkInsert(store, 'lines', ['line_id', 'network_id', ...LINE_COLUMNS]);
  for (const [at, line] of lines.map(toColumns).entries()) {
    rows.add(firstLine + at, networkId, ...LINE_COLUMNS.map((column) => line[column]));
  }
  rows.finish();
  store.connection.prepare(FILL_ROUTES).run({ networkId });
}

function saveCalls(store: Store, { lines, calls, shapeKm, firstLine, firstLink, firstStop }: StoredNetwork): void {
  const rows = new BulkInsert(store, 'calls', ['line_id', 'sequence', ...CALL_COLUMNS]);
  for (let line = 0; line < lines.length; line++) {
    for (let call = calls.firstOfLine[line], sequence = 1; call < calls.firstOfLine[line + 1]; call++, sequence++) {
      const id = (links: Int32Array): number | null => (links[call] < 0 ? null : firstLink + links[call]);
      const ride = id(calls.rideLink);
      const links = [id(calls.boardLink), id(calls.alightLink), id(calls.dwellLink), ride];
      rows.add(firstLine + line, sequence, firstStop + calls.stop[call], ...links, ride && (shapeKm?.[call] ?? null));
    }
  }
  rows.finish();
}

/** Its links are stored only if no other network has the same. Its ids are its own all the same. */
export async function saveNetwork(
  store: Store,
  row: NetworkRow,
  feeds: NetworkFeedRow[],
  network: Network & Partial<StoredNetwork>,
): Promise<StoredNetwork> {
  const { db, connection } = store;
  const { network_id } = await db
    .insertInto('networks')
    .values({ ...row, created_at: now(), last_used_at: now() })
    .returning('network_id')
    .executeTakeFirstOrThrow();
  for (const feed of feeds)
    await db
      .insertInto('network_feeds')
      .values({ ...feed, network_id })
      .execute();
  const ids = freeIds(connection, network_id);
  const stored = { ...network, ...ids };
  const { stops, zones, lines, networkId: _, firstStop, firstLine, firstNode, firstLink, ...graph } = stored;
  const { graphId, hash } = storeGraph(connection, graph);
  const nodesPerZone = row.kind === 'links' ? 1 : 2;
  const firstZoneNode = firstNode + 2 * stops.length;
  const firstCallNode = firstZoneNode + nodesPerZone * zones.length;
  const lastNode = firstCallNode + 2 * graph.calls.stop.length - 1;
  const lastLink = firstLink + graph.links.kind.length - 1;
  await db
    .insertInto('stored_network_ids')
    .values({
      ...toColumns({ ...ids, graphId, nodesPerZone, firstZoneNode, firstCallNode, lastNode, lastLink }),
      first_timed_link: lastLink + 1 - (graph.timedTransfers?.length ?? 0),
      content_hash: contentHashOf({ hash, stops, zones, lines }),
    })
    .execute();
  addNumbers(connection, firstNode, Math.max(lastNode, lastLink));
  saveStops(store, stored);
  saveZones(store, stored, firstZoneNode, nodesPerZone);
  saveLines(store, stored);
  saveCalls(store, stored);
  return stored;
}
