import { sql } from 'kysely';
import type { Mode } from '../../model/network/modes.js';
import {
  type Calls,
  emptyCalls,
  emptyLinks,
  LINK_KINDS,
  type Line,
  type Links,
  type Network,
  type NetworkZone,
} from '../../model/network/network.js';
import { rowsOf } from '../bulk.js';
import type { Store } from '../store.js';

/** A part's id in the database is the first id of its kind plus its position. */
export interface NetworkIds {
  networkId: number;
  firstStop: number;
  firstLine: number;
  firstNode: number;
  firstLink: number;
}

export type StoredNetwork = Network & NetworkIds;

async function loadIds({ db }: Store, networkId: number): Promise<NetworkIds> {
  const first = async (table: 'stops' | 'lines' | 'nodes' | 'links'): Promise<number> => {
    const query = db.selectFrom(table).select(sql<number | null>`min(rowid)`.as('id'));
    return (await query.where('network_id', '=', networkId).executeTakeFirstOrThrow()).id ?? 0;
  };
  return {
    networkId,
    firstStop: await first('stops'),
    firstLine: await first('lines'),
    firstNode: await first('nodes'),
    firstLink: await first('links'),
  };
}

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

function loadCalls(store: Store, { firstLine, firstStop, firstLink }: NetworkIds, lineCount: number): Calls {
  const query = store.db
    .selectFrom('calls')
    .select(['line_id', 'stop_key', 'board_link', 'alight_link', 'dwell_link', 'ride_link'])
    .where('line_id', '>=', firstLine)
    .where('line_id', '<', firstLine + lineCount)
    .orderBy('line_id')
    .orderBy('sequence');
  const rows = [...rowsOf<[number, number, ...(number | null)[]]>(store, query)];
  const calls = emptyCalls(lineCount, rows.length);
  const position = (linkId: number | null): number => (linkId === null ? -1 : linkId - firstLink);
  rows.forEach(([lineId, stopKey, board, alight, dwell, ride], call) => {
    calls.firstOfLine[lineId - firstLine + 1] = call + 1;
    calls.stop[call] = stopKey - firstStop;
    calls.boardLink[call] = position(board);
    calls.alightLink[call] = position(alight);
    calls.dwellLink[call] = position(dwell);
    calls.rideLink[call] = position(ride);
  });
  return calls;
}

async function loadLinks(store: Store, { networkId, firstNode, firstLink }: NetworkIds): Promise<Links> {
  const ofNetwork = store.db.selectFrom('links').where('network_id', '=', networkId);
  const { count } = await ofNetwork.select(sql<number>`count(*)`.as('count')).executeTakeFirstOrThrow();
  const links = emptyLinks(count);
  // Handing rows to a function spares the driver building an array for each.
  store.connection.function(
    'take_link',
    (id: number, kind: number, tail: number, head: number, minutes: number, km: number, frequency: number | null) => {
      const link = id - firstLink;
      links.kind[link] = kind;
      links.tail[link] = tail - firstNode;
      links.head[link] = head - firstNode;
      links.minutes[link] = minutes;
      links.km[link] = km;
      links.frequencyPerHour[link] = frequency ?? Infinity;
      return null;
    },
  );
  const kindCode = sql.raw(`CASE kind ${LINK_KINDS.map((kind, code) => `WHEN '${kind}' THEN ${code}`).join(' ')} END`);
  await ofNetwork
    .select(sql`count(take_link(link_id, ${kindCode}, tail, head, minutes, km, frequency_per_hour))`.as('none'))
    .execute();
  return links;
}

export async function loadNetwork(store: Store, networkId: number): Promise<StoredNetwork> {
  const ids = await loadIds(store, networkId);
  const lines = await loadLines(store, networkId);
  const stops = await store.db
    .selectFrom('stops')
    .select(['feed', 'stop_id as id', 'stop_name as name', 'lat', 'lon', 'parent_station as parentStation'])
    .where('network_id', '=', networkId)
    .orderBy('stop_key')
    .execute();
  return {
    ...ids,
    stops,
    lines,
    zones: await loadZones(store, networkId),
    calls: loadCalls(store, ids, lines.length),
    links: await loadLinks(store, ids),
  };
}
