import { sql } from 'kysely';
import type { FeedCall, FeedFrequency, FeedTrip, ServiceCalendar, Timetable } from '../../model/feeds/timetable.js';
import type { Store } from '../store.js';

export async function loadCalendar({ db }: Store, feedId: number): Promise<ServiceCalendar> {
  const weekly = await db.selectFrom('gtfs_calendar').selectAll().where('feed_id', '=', feedId).execute();
  const exceptions = await db.selectFrom('gtfs_calendar_dates').selectAll().where('feed_id', '=', feedId).execute();
  const services = await db
    .selectFrom('gtfs_trips as t')
    .leftJoin('gtfs_frequencies as f', (join) =>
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
  return {
    weekly: weekly.map((row) => ({
      serviceId: row.service_id,
      weekdays: [row.monday, row.tuesday, row.wednesday, row.thursday, row.friday, row.saturday, row.sunday].map(
        (flag) => flag === 1,
      ),
      startDate: row.start_date,
      endDate: row.end_date,
    })),
    exceptions: exceptions.map((row) => ({
      serviceId: row.service_id,
      date: row.date,
      added: row.exception_type === 1,
    })),
    vehicleTrips: new Map(services.map((row) => [row.service_id, row.trips])),
  };
}

function loadTrips({ db }: Store, feedId: number): Promise<Omit<FeedTrip, 'timingId' | 'startSeconds'>[]> {
  return db
    .selectFrom('gtfs_trips as t')
    .select((trip) => [
      'trip_id as id',
      'route_id as routeId',
      'service_id as serviceId',
      'direction_id as directionId',
      'trip_headsign as headsign',
      'block_id as blockId',
      'shape_id as shapeId',
      trip
        .selectFrom('gtfs_stop_times as c')
        // A first call that arrives before midnight and leaves after it has wrapped.
        .select(
          sql<number | null>`coalesce(departure_seconds + 86400 * (departure_seconds < arrival_seconds - 43200),
            departure_seconds, arrival_seconds)`.as('seconds'),
        )
        .whereRef('c.feed_id', '=', 't.feed_id')
        .whereRef('c.trip_id', '=', 't.trip_id')
        .orderBy('stop_sequence')
        .limit(1)
        .as('firstDepartureSeconds'),
    ])
    .where('feed_id', '=', feedId)
    .orderBy('trip_id')
    .execute();
}

async function loadFrequencies({ db }: Store, feedId: number): Promise<FeedFrequency[]> {
  const rows = await db.selectFrom('gtfs_frequencies').selectAll().where('feed_id', '=', feedId).execute();
  return rows.map((row) => ({
    tripId: row.trip_id,
    startSeconds: row.start_seconds,
    endSeconds: row.end_seconds,
    headwaySeconds: row.headway_secs,
    exactTimes: row.exact_times === 1,
    line: null,
  }));
}

function callReader({ db, connection }: Store, feedId: number): (tripId: string) => FeedCall[] {
  const query = db
    .selectFrom('gtfs_stop_times')
    .select(['stop_id', 'arrival_seconds', 'departure_seconds', 'pickup_type', 'drop_off_type'])
    .where('feed_id', '=', feedId)
    .where('trip_id', '=', '')
    .orderBy('stop_sequence');
  const statement = connection.prepare(query.compile().sql).raw();
  return (tripId) => statement.all(feedId, tripId) as FeedCall[];
}

export async function loadTimetable(store: Store, feedId: number): Promise<Timetable> {
  const { db } = store;
  const feed = await db.selectFrom('feeds').selectAll().where('feed_id', '=', feedId).executeTakeFirstOrThrow();
  const agencies = await db.selectFrom('gtfs_agency').selectAll().where('feed_id', '=', feedId).execute();
  const agencyById = new Map(agencies.map((agency) => [agency.agency_id, agency]));
  const stops = await db.selectFrom('gtfs_stops').selectAll().where('feed_id', '=', feedId).execute();
  const routes = await db.selectFrom('gtfs_routes').selectAll().where('feed_id', '=', feedId).execute();
  const trips = (await loadTrips(store, feedId)).map((trip, at) => ({ ...trip, timingId: at, startSeconds: 0 }));
  const callsOf = callReader(store, feedId);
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
      timezone: null,
      line: null,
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
      .selectFrom('gtfs_transfers')
      .select([
        'from_stop_id as fromStopId',
        'to_stop_id as toStopId',
        'from_route_id as fromRouteId',
        'to_route_id as toRouteId',
        'from_trip_id as fromTripId',
        'to_trip_id as toTripId',
        'transfer_type as type',
        'min_transfer_time as minSeconds',
        sql<null>`NULL`.as('line'),
      ])
      .where('feed_id', '=', feedId)
      .orderBy(sql`rowid`)
      .execute(),
    pathways: [],
    fromRelease1: false,
    timing: (timingId) => ({ patternId: timingId, calls: callsOf(trips[timingId].id) }),
    callsOf,
  };
}
