import { sql } from 'kysely';
import type {
  FeedCall,
  FeedFrequency,
  FeedPathway,
  FeedTrip,
  ServiceCalendar,
  Timetable,
} from '../../model/feeds/timetable.js';
import type { Store } from '../store.js';
import { timingReader } from './timings.js';

export async function loadCalendar({ db }: Store, feedId: number): Promise<ServiceCalendar> {
  const weekly = await db.selectFrom('gtfs_calendar').selectAll().where('feed_id', '=', feedId).execute();
  const exceptions = await db.selectFrom('stored_feed_dates').selectAll().where('feed_id', '=', feedId).execute();
  const services = await db
    .selectFrom('gtfs_trips as t')
    .leftJoin('stored_feed_frequencies as f', (join) =>
      join.onRef('f.feed_id', '=', 't.feed_id').onRef('f.trip_id', '=', 't.trip_id').on('f.headway_secs', '>', 0),
    )
    .select([
      't.service_id',
      sql<number>`total(coalesce(
        nullif(f.end_seconds - f.start_seconds + 86400.0 * (f.end_seconds < f.start_seconds), 0) / f.headway_secs, 1))`.as(
        'trips',
      ),
    ])
    .where('t.feed_id', '=', feedId)
    .groupBy('t.service_id')
    .execute();
  const written = new Map<number, string>();
  const isoDate = (date: number): string => {
    if (!written.has(date))
      written.set(
        date,
        String(date)
          .padStart(8, '0')
          .replace(/(..)(..)$/, '-$1-$2'),
      );
    return written.get(date) as string;
  };
  return {
    weekly: weekly.map((row) => ({
      serviceId: row.service_id,
      weekdays: [row.monday, row.tuesday, row.wednesday, row.thursday, row.friday, row.saturday, row.sunday].map(
        (flag) => flag === 1,
      ),
      startDate: row.start_date,
      endDate: row.end_date,
    })),
    exceptions: exceptions.flatMap((row) =>
      (JSON.parse(row.dates) as number[]).map((date) => ({
        serviceId: row.service_id,
        date: isoDate(Math.abs(date)),
        added: date > 0,
      })),
    ),
    vehicleTrips: new Map(services.map((row) => [row.service_id, row.trips])),
  };
}

function loadTrips({ db }: Store, feedId: number): Promise<FeedTrip[]> {
  return db
    .selectFrom('stored_feed_trips as t')
    .leftJoin('stored_feed_timings as m', (join) =>
      join.onRef('m.feed_id', '=', 't.feed_id').onRef('m.timing_id', '=', 't.timing_id'),
    )
    .select([
      'trip_id as id',
      'route_id as routeId',
      'service_id as serviceId',
      'direction_id as directionId',
      'trip_headsign as headsign',
      'block_id as blockId',
      'shape_id as shapeId',
      't.timing_id as timingId',
      'start_seconds as startSeconds',
      // A first time is always 0. A first call that arrives before midnight and leaves after it has wrapped.
      sql<number | null>`iif(substr(arrivals, 2, 1) = '0',
        start_seconds + coalesce((dwells ->> 0) + 86400 * (dwells ->> 0 < -43200), 0), NULL)`.as(
        'firstDepartureSeconds',
      ),
    ])
    .where('t.feed_id', '=', feedId)
    .orderBy('trip_id')
    .execute();
}

async function loadPathways({ db }: Store, feedId: number): Promise<FeedPathway[]> {
  const rows = await db.selectFrom('stored_feed_pathways').selectAll().where('feed_id', '=', feedId).execute();
  return rows.map((row) => ({
    fromStopId: row.from_stop_id,
    toStopId: row.to_stop_id,
    bidirectional: row.is_bidirectional === 1,
    lengthMeters: row.length,
    traversalSeconds: row.traversal_time,
    line: row.line,
  }));
}

async function loadFrequencies({ db }: Store, feedId: number): Promise<FeedFrequency[]> {
  const rows = await db.selectFrom('stored_feed_frequencies').selectAll().where('feed_id', '=', feedId).execute();
  return rows.map((row) => ({
    tripId: row.trip_id,
    startSeconds: row.start_seconds,
    endSeconds: row.end_seconds,
    headwaySeconds: row.headway_secs,
    exactTimes: row.exact_times === 1,
    line: row.line,
  }));
}

export async function loadTimetable(store: Store, feedId: number): Promise<Timetable> {
  const { db } = store;
  const feed = await db.selectFrom('feeds').selectAll().where('feed_id', '=', feedId).executeTakeFirstOrThrow();
  const agencies = await db.selectFrom('gtfs_agency').selectAll().where('feed_id', '=', feedId).execute();
  const agencyById = new Map(agencies.map((agency) => [agency.agency_id, agency]));
  const stops = await db.selectFrom('stored_feed_stops').selectAll().where('feed_id', '=', feedId).execute();
  const routes = await db.selectFrom('gtfs_routes').selectAll().where('feed_id', '=', feedId).execute();
  const trips = await loadTrips(store, feedId);
  const timing = timingReader(store, feedId, new Map(stops.map((stop) => [stop.stop_number, stop.stop_id])));
  let tripById: Map<string, FeedTrip> | undefined;
  const callsOf = (tripId: string): FeedCall[] => {
    tripById ??= new Map(trips.map((trip) => [trip.id, trip]));
    const { timingId = null, startSeconds = 0 } = tripById.get(tripId) ?? {};
    const later = (time: number | null): number | null => (time === null ? null : time + startSeconds);
    return timingId === null
      ? []
      : timing(timingId).calls.map(([stop, a, d, ...rules]) => [stop, later(a), later(d), ...rules]);
  };
  return {
    feed: feed.name,
    timezone: feed.timezone,
    stops: stops.map((row) => ({
      id: row.stop_id,
      name: row.stop_name,
      lat: row.stop_lat,
      lon: row.stop_lon,
      locationType: row.location_type ?? 0,
      parentStation: row.parent_station,
      timezone: row.stop_timezone,
      line: row.line,
    })),
    routes: routes.map((row) => {
      const agency = agencyById.get(row.agency_id ?? '') ?? (agencies.length === 1 ? agencies[0] : undefined);
      return {
        id: row.route_id,
        agencyId: row.agency_id || agency?.agency_id || null,
        agencyName: agency?.agency_name ?? null,
        shortName: row.route_short_name,
        longName: row.route_long_name,
        routeType: row.route_type,
        color: row.route_color,
      };
    }),
    trips,
    calendar: await loadCalendar(store, feedId),
    frequencies: await loadFrequencies(store, feedId),
    transfers: await db
      .selectFrom('stored_feed_transfers')
      .select([
        'from_stop_id as fromStopId',
        'to_stop_id as toStopId',
        'from_route_id as fromRouteId',
        'to_route_id as toRouteId',
        'from_trip_id as fromTripId',
        'to_trip_id as toTripId',
        'transfer_type as type',
        'min_transfer_time as minSeconds',
        'line',
      ])
      .where('feed_id', '=', feedId)
      .orderBy(sql`rowid`)
      .execute(),
    pathways: await loadPathways(store, feedId),
    fromRelease1: feed.version === null,
    timing,
    callsOf,
  };
}
