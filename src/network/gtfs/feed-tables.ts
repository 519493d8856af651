import type { Timetable } from '../../model/feeds/timetable.js';
import { groupBy } from '../../model/grouping.js';
import { qualified } from '../../model/network/stop-names.js';
import type { LonLat } from '../../model/report/loaded-network.js';
import { formatClock } from '../../model/time.js';
import type { StopLabel } from '../../model/zones.js';
import { isAboutSeats } from '../lines/onward-trips.js';
import type { Place, ServiceLine } from '../service.js';
import { type IdOf, idsAmong } from './feed-ids.js';
import type { WrittenLine } from './written-lines.js';

export type FeedRow = Record<string, string | number | null | undefined>;

export interface FeedContent {
  date: string;
  timetables: Timetable[];
  places: Place[];
  labels: StopLabel[];
  lines: WrittenLine[];
  shapeOf(line: ServiceLine): LonLat[] | undefined;
}

const SERVICE = 'modelled';
/** GTFS requires an address, and the database does not keep the agency's own. */
const NO_URL = 'https://example.com/';
const [OTHER, WALKWAY] = [1700, 1];

function clock(seconds: number): string {
  const whole = Math.round(seconds);
  return `${formatClock(whole)}:${String(whole % 60).padStart(2, '0')}`;
}

function agencyOf({ agencyId, agencyName }: ServiceLine): string {
  return agencyId ?? agencyName ?? 'added';
}

function routeTables({ timetables, lines: written }: FeedContent, routeId: IdOf): Record<string, FeedRow[]> {
  const lines = written.map(({ line }) => line);
  const agencyId = idsAmong(lines.map((line) => ({ feed: line.feed, id: agencyOf(line) })));
  const firsts = (keyOf: (line: ServiceLine) => string): ServiceLine[] =>
    [...groupBy(lines, keyOf).values()].map(([first]) => first);
  return {
    agency: firsts((line) => agencyId(line.feed, agencyOf(line))).map((line) => ({
      agency_id: agencyId(line.feed, agencyOf(line)),
      agency_name: line.agencyName ?? 'Added routes',
      agency_url: NO_URL,
      agency_timezone: timetables[0].timezone ?? 'Etc/UTC',
    })),
    routes: firsts((line) => routeId(line.feed, line.routeId)).map((line) => ({
      route_id: routeId(line.feed, line.routeId),
      agency_id: agencyId(line.feed, agencyOf(line)),
      route_short_name: line.routeName === line.routeLongName ? null : line.routeName,
      route_long_name: line.routeLongName,
      route_type: line.routeType ?? OTHER,
      route_color: line.routeColor,
    })),
  };
}

/** `kept` takes the new id of each timetabled trip, by its feed and old id. */
function tripTables(
  content: FeedContent,
  routeId: IdOf,
  stopId: IdOf,
  kept: Map<string, string>,
): Record<string, FeedRow[]> {
  const tables: Record<string, FeedRow[]> = { trips: [], stop_times: [], frequencies: [], shapes: [] };
  const scoped = (feed: string, id: string | null): string | null =>
    id !== null && content.timetables.length > 1 ? qualified({ feed, id }) : id;
  const [tripIds, shapeIds] = [new Set<string>(), new Set<string>()];
  const addTrip = (line: ServiceLine, stem: string, start: number, seconds: number[], more: FeedRow): string => {
    let id = stem;
    for (let number = 2; tripIds.has(id); number++) id = `${stem}-${number}`;
    tripIds.add(id);
    const route = { route_id: routeId(line.feed, line.routeId), service_id: SERVICE, trip_id: id };
    tables.trips.push({ ...route, trip_headsign: line.headsign, direction_id: line.directionId, ...more });
    for (const [at, { stop, canBoard, canAlight }] of line.calls.entries()) {
      tables.stop_times.push({
        trip_id: id,
        arrival_time: clock(Math.max(0, start + seconds[2 * at])),
        departure_time: clock(start + seconds[2 * at + 1]),
        stop_id: stopId(stop.feed, stop.id),
        stop_sequence: at + 1,
        pickup_type: canBoard ? 0 : 1,
        drop_off_type: canAlight ? 0 : 1,
      });
    }
    return id;
  };
  const addShape = (line: ServiceLine): string | null => {
    // A call that an edit added lies off the shape.
    const id = line.calls.every((call) => call.scheduledAt !== undefined) ? scoped(line.feed, line.shapeId) : null;
    if (id === null || shapeIds.has(id)) return id;
    const points = content.shapeOf(line);
    if (!points) return null;
    shapeIds.add(id);
    for (const [at, [lon, lat]] of points.entries())
      tables.shapes.push({ shape_id: id, shape_pt_lat: lat, shape_pt_lon: lon, shape_pt_sequence: at + 1 });
    return id;
  };
  for (const { line, scheduled, byHeadway } of content.lines) {
    const shape_id = addShape(line);
    for (const { tripId, blockId, startSeconds, seconds } of scheduled) {
      const more = { block_id: scoped(line.feed, blockId), shape_id };
      const id = addTrip(line, String(scoped(line.feed, tripId)), startSeconds, seconds, more);
      kept.set(qualified({ feed: line.feed, id: tripId }), id);
    }
    for (const { seconds, rows } of byHeadway) {
      const stem = `${routeId(line.feed, line.routeId)}-${line.directionId ?? 0}`;
      const id = addTrip(line, stem, rows[0].startSeconds, seconds, { block_id: null, shape_id });
      for (const { startSeconds, endSeconds, headwaySeconds } of rows)
        tables.frequencies.push({
          trip_id: id,
          start_time: clock(startSeconds),
          end_time: clock(endSeconds),
          headway_secs: headwaySeconds,
        });
    }
  }
  return tables;
}

/** Without the rules of single routes and trips, which no run applies, but for those about staying seated. */
function transfersOf({ feed, transfers }: Timetable, stopId: IdOf, kept: Map<string, string>): FeedRow[] {
  return transfers.flatMap((row) => {
    const [from, to] = [row.fromTripId, row.toTripId].map((id) => id && kept.get(qualified({ feed, id })));
    const isLimited = row.fromRouteId || row.toRouteId || row.fromTripId || row.toTripId;
    if (isAboutSeats(row) ? !from || !to : isLimited) return [];
    return {
      from_stop_id: row.fromStopId && stopId(feed, row.fromStopId),
      to_stop_id: row.toStopId && stopId(feed, row.toStopId),
      from_trip_id: from,
      to_trip_id: to,
      transfer_type: row.type,
      min_transfer_time: row.minSeconds,
    };
  });
}

/** The files of one feed that runs these lines on one date. */
export function feedTables(content: FeedContent): Record<string, FeedRow[]> {
  const { date, timetables, places, labels, lines } = content;
  const stopId = idsAmong(places);
  const routeId = idsAmong(lines.map(({ line }) => ({ feed: line.feed, id: line.routeId })));
  const codes = new Map(labels.map((label) => [qualified(label), label.code]));
  const kept = new Map<string, string>();
  return {
    ...routeTables(content, routeId),
    ...tripTables(content, routeId, stopId, kept),
    calendar_dates: [{ service_id: SERVICE, date: date.replaceAll('-', ''), exception_type: 1 }],
    stops: places.map((place) => ({
      stop_id: stopId(place.feed, place.id),
      stop_code: codes.get(qualified(place)),
      stop_name: place.name,
      stop_lat: place.lat,
      stop_lon: place.lon,
      location_type: place.locationType,
      parent_station: place.parentStation && stopId(place.feed, place.parentStation),
    })),
    transfers: timetables.flatMap((timetable) => transfersOf(timetable, stopId, kept)),
    pathways: timetables.flatMap(({ feed, pathways }) =>
      pathways.map((row, at) => ({
        pathway_id: `${feed}-${at + 1}`,
        from_stop_id: stopId(feed, row.fromStopId),
        to_stop_id: stopId(feed, row.toStopId),
        pathway_mode: WALKWAY,
        is_bidirectional: Number(row.bidirectional),
        length: row.lengthMeters,
        traversal_time: row.traversalSeconds,
      })),
    ),
  };
}
