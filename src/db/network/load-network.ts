import type { Mode } from '../../model/network/modes.js';
import type { Line, Network, NetworkZone } from '../../model/network/network.js';
import type { Store } from '../store.js';
import { loadGraph } from './graphs.js';
import { idsOfNetwork, type NetworkIds } from './network-ids.js';

export type { NetworkIds };
export type StoredNetwork = Network & NetworkIds;

export async function loadZones({ db }: Store, networkId: number): Promise<NetworkZone[]> {
  const rows = await db
    .selectFrom('zones')
    .select(['zone_id as id', 'zone_name as name', 'feed', 'stop_id as stopId', 'lat', 'lon', 'attributes'])
    .where('network_id', '=', networkId)
    .orderBy('zone_index')
    .execute();
  return rows.map((row) => ({ ...row, attributes: row.attributes === null ? null : JSON.parse(row.attributes) }));
}

function loadLines({ db }: Store, networkId: number): Promise<Line[]> {
  return db
    .selectFrom('lines')
    .select([
      'feed',
      'agency_id as agencyId',
      'agency_name as agencyName',
      'route_id as routeId',
      'route_name as routeName',
      'route_long_name as routeLongName',
      'route_type as routeType',
      'route_color as routeColor',
      'mode',
      'direction_id as directionId',
      'headsign',
      'shape_id as shapeId',
      'vehicle_trips as vehicleTrips',
      'headway_minutes as headwayMinutes',
      'minutes',
      'km',
    ])
    .$narrowType<{ mode: Mode }>()
    .where('network_id', '=', networkId)
    .orderBy('line_id')
    .execute();
}

export async function loadNetwork(store: Store, networkId: number): Promise<StoredNetwork> {
  const lines = await loadLines(store, networkId);
  const stops = await store.db
    .selectFrom('stops')
    .select(['feed', 'stop_id as id', 'stop_name as name', 'lat', 'lon', 'parent_station as parentStation'])
    .select((query) =>
      query
        .selectFrom('network_feeds as f')
        .innerJoin('gtfs_stops as station', 'station.feed_id', 'f.feed_id')
        .select('station.stop_name')
        .where('f.network_id', '=', networkId)
        .whereRef('f.feed', '=', 'stops.feed')
        .whereRef('station.stop_id', '=', 'stops.parent_station')
        .where('station.location_type', '=', 1)
        .as('stationName'),
    )
    .where('network_id', '=', networkId)
    .orderBy('stop_key')
    .execute();
  const described = { stops, lines, zones: await loadZones(store, networkId) };
  const { connection } = store;
  return { ...idsOfNetwork(connection, networkId), ...described, ...loadGraph(connection, networkId, described) };
}
