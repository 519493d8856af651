import type { Database } from 'better-sqlite3';
import { redefineTable, type Step } from '../steps.js';

const OF_FEED = 'feed_id INTEGER NOT NULL REFERENCES feeds ON DELETE CASCADE';
const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'];

const STOP = 'feed_id, stop_id, stop_code, stop_name, stop_lat, stop_lon, location_type, parent_station';
const ROUTE = 'feed_id, route_id, agency_id, route_short_name, route_long_name, route_type, route_color';
const TRIP = 'feed_id, trip_id, route_id, service_id, trip_headsign, direction_id, block_id, shape_id';
const FREQUENCY = 'feed_id, trip_id, start_seconds, end_seconds, headway_secs, exact_times';
const TRANSFER = `feed_id, from_stop_id, to_stop_id, from_route_id, to_route_id, from_trip_id, to_trip_id, transfer_type,
  min_transfer_time`;

/** All ids but feed_id are the feed's own. `line` is a row's line in its file, and NULL in a feed of format 1. */
const TABLES: Step[] = [
  `CREATE TABLE stored_feed_stops (${OF_FEED}, stop_id TEXT NOT NULL, stop_number INTEGER NOT NULL, stop_code TEXT,
    stop_name TEXT, stop_lat REAL, stop_lon REAL, location_type INTEGER, parent_station TEXT, line INTEGER, zone_id TEXT,
    stop_timezone TEXT, PRIMARY KEY (feed_id, stop_id)) WITHOUT ROWID`,
  'CREATE UNIQUE INDEX stored_feed_stops_by_number ON stored_feed_stops (feed_id, stop_number)',
  `CREATE TABLE stored_feed_routes (${OF_FEED}, route_id TEXT NOT NULL, agency_id TEXT, route_short_name TEXT,
    route_long_name TEXT, route_type INTEGER, route_color TEXT, network_id TEXT,
    PRIMARY KEY (feed_id, route_id)) WITHOUT ROWID`,
  `CREATE TABLE stored_feed_trips (${OF_FEED}, trip_id TEXT NOT NULL, route_id TEXT NOT NULL, service_id TEXT NOT NULL,
    trip_headsign TEXT, direction_id INTEGER, block_id TEXT, shape_id TEXT, timing_id INTEGER,
    start_seconds INTEGER NOT NULL DEFAULT 0, PRIMARY KEY (feed_id, trip_id)) WITHOUT ROWID`,
  // The lists are JSON arrays by call, and NULL where they would be all blank or, for skipped_sequences and dwells, all 0.
  `CREATE TABLE stored_feed_patterns (${OF_FEED}, pattern_id INTEGER NOT NULL, stops TEXT NOT NULL,
    first_sequence INTEGER NOT NULL, skipped_sequences TEXT, pickup_types TEXT, drop_off_types TEXT,
    PRIMARY KEY (feed_id, pattern_id))`,
  `CREATE TABLE stored_feed_timings (${OF_FEED}, timing_id INTEGER NOT NULL, pattern_id INTEGER NOT NULL,
    arrivals TEXT NOT NULL, dwells TEXT, PRIMARY KEY (feed_id, timing_id))`,
  // A JSON array of YYYYMMDD, negative where the service is removed.
  `CREATE TABLE stored_feed_dates (${OF_FEED}, service_id TEXT NOT NULL, dates TEXT NOT NULL,
    PRIMARY KEY (feed_id, service_id))`,
  `CREATE TABLE stored_feed_frequencies (${OF_FEED}, trip_id TEXT NOT NULL, start_seconds INTEGER NOT NULL,
    end_seconds INTEGER NOT NULL, headway_secs INTEGER NOT NULL, exact_times INTEGER, line INTEGER,
    PRIMARY KEY (feed_id, trip_id, start_seconds)) WITHOUT ROWID`,
  `CREATE TABLE stored_feed_transfers (${OF_FEED}, from_stop_id TEXT, to_stop_id TEXT, from_route_id TEXT,
    to_route_id TEXT, from_trip_id TEXT, to_trip_id TEXT, transfer_type INTEGER NOT NULL, min_transfer_time INTEGER,
    line INTEGER)`,
  'CREATE INDEX stored_feed_transfers_by_feed ON stored_feed_transfers (feed_id)',
  `CREATE TABLE stored_feed_pathways (${OF_FEED}, line INTEGER NOT NULL, from_stop_id TEXT NOT NULL,
    to_stop_id TEXT NOT NULL, is_bidirectional INTEGER NOT NULL, length REAL, traversal_time INTEGER,
    PRIMARY KEY (feed_id, line)) WITHOUT ROWID`,
  // A JSON array of steps east and north in turn, in 100,000ths of a degree, the first from 0, 0.
  `CREATE TABLE stored_feed_shapes (${OF_FEED}, shape_id TEXT NOT NULL, steps TEXT NOT NULL,
    PRIMARY KEY (feed_id, shape_id))`,
  // Some rows of a fare file, as a JSON array of objects, compressed by zlib.
  `CREATE TABLE stored_feed_fares (${OF_FEED}, table_name TEXT NOT NULL, rows BLOB NOT NULL)`,
  'CREATE INDEX stored_feed_fares_by_feed ON stored_feed_fares (feed_id)',
  // The release that imported the feed. NULL means 1.0.
  'ALTER TABLE feeds ADD COLUMN version TEXT',
  'ALTER TABLE stored_feed_sources ADD COLUMN issuer_tag TEXT',
  redefineTable(
    'gtfs_calendar',
    `(${OF_FEED}, service_id TEXT NOT NULL, ${WEEKDAYS.map((day) => `${day} INTEGER NOT NULL`).join(', ')},
    start_date TEXT NOT NULL, end_date TEXT NOT NULL, PRIMARY KEY (feed_id, service_id, start_date)) WITHOUT ROWID`,
  ),
];

type Value = number | null;

function jsonUnlessAll(usual: Value, values: Value[]): string | null {
  return values.every((value) => value === usual) ? null : JSON.stringify(values);
}

/** Returns a function that inserts a row of the feed unless it has one like it, and gives the row's id. */
function distinctRows(connection: Database, table: string, feedId: number): (...row: unknown[]) => number {
  const width = connection.prepare('SELECT count(*) FROM pragma_table_info(?)').pluck().get(table) as number;
  const insert = connection.prepare(`INSERT INTO ${table} VALUES (${new Array(width).fill('?')})`);
  const ids = new Map<string, number>();
  return (...row) => {
    const key = row.join(';');
    if (!ids.has(key)) insert.run(feedId, ids.set(key, ids.size).get(key), ...row);
    return ids.get(key) as number;
  };
}

function shareCalls(connection: Database): void {
  const tripsOf = connection.prepare('SELECT trip_id FROM stored_feed_trips WHERE feed_id = ?').pluck();
  const callsOf = connection
    .prepare(
      `SELECT json_group_array(json_array(stop_sequence, stop_number, pickup_type, drop_off_type, arrival_seconds,
        departure_seconds - arrival_seconds))
      FROM gtfs_stop_times CROSS JOIN stored_feed_stops USING (feed_id, stop_id) WHERE feed_id = ? AND trip_id = ?`,
    )
    .pluck();
  const setTiming = connection.prepare(
    'UPDATE stored_feed_trips SET timing_id = ?, start_seconds = ? WHERE feed_id = ? AND trip_id = ?',
  );
  for (const feedId of connection.prepare<[], number>('SELECT feed_id FROM feeds').pluck().all()) {
    const patternId = distinctRows(connection, 'stored_feed_patterns', feedId);
    const timingId = distinctRows(connection, 'stored_feed_timings', feedId);
    for (const tripId of tripsOf.all(feedId)) {
      const calls: [number, ...Value[]][] = JSON.parse(callsOf.get(feedId, tripId) as string);
      if (calls.length === 0) continue;
      calls.sort((a, b) => a[0] - b[0]);
      const [stops, pickups, dropOffs, times, dwells] = [1, 2, 3, 4, 5].map((field) =>
        calls.map((call) => call[field]),
      );
      const first = calls[0][0];
      const skipped = calls.map(([sequence], call) => sequence - first - call);
      const types = [pickups, dropOffs].map((list) => jsonUnlessAll(null, list));
      const pattern = patternId(JSON.stringify(stops), first, jsonUnlessAll(0, skipped), ...types);
      const start = times.find((time) => time !== null) ?? 0;
      const arrivals = JSON.stringify(times.map((time) => (time === null ? null : time - start)));
      setTiming.run(timingId(pattern, arrivals, jsonUnlessAll(0, dwells.map(Number))), start, feedId, tripId);
    }
  }
}

function shapesInSteps(connection: Database): void {
  const shapeAt = connection.prepare('SELECT feed_id, shape_id, coordinates FROM gtfs_shapes WHERE rowid = ?').raw();
  const insert = connection.prepare('INSERT INTO stored_feed_shapes VALUES (?, ?, ?)');
  for (const rowid of connection.prepare('SELECT rowid FROM gtfs_shapes').pluck().all()) {
    const [feedId, shapeId, coordinates] = shapeAt.get(rowid) as [number, string, string];
    const whole = (JSON.parse(coordinates) as number[][]).flat().map((degrees) => Math.round(degrees * 1e5));
    insert.run(feedId, shapeId, JSON.stringify(whole.map((value, at) => value - (at < 2 ? 0 : whole[at - 2]))));
  }
}

const COPIES: Step[] = [
  `INSERT INTO stored_feed_stops (${STOP}, stop_number)
    SELECT ${STOP}, row_number() OVER (PARTITION BY feed_id ORDER BY stop_id) - 1 FROM gtfs_stops`,
  `INSERT INTO stored_feed_routes (${ROUTE}) SELECT ${ROUTE} FROM gtfs_routes`,
  `INSERT INTO stored_feed_trips (${TRIP}) SELECT ${TRIP} FROM gtfs_trips`,
  `INSERT INTO stored_feed_frequencies (${FREQUENCY}) SELECT ${FREQUENCY} FROM gtfs_frequencies`,
  `INSERT INTO stored_feed_transfers (${TRANSFER}) SELECT ${TRANSFER} FROM gtfs_transfers ORDER BY rowid`,
  `INSERT INTO stored_feed_dates
    SELECT feed_id, service_id, json_group_array(replace(date, '-', '') * iif(exception_type = 1, 1, -1))
    FROM gtfs_calendar_dates GROUP BY feed_id, service_id`,
  shareCalls,
  shapesInSteps,
];

/** As JavaScript writes it, with no zeros at its end. */
function degrees(steps: string): string {
  return `rtrim(rtrim(printf('%.5f', ${steps} / 1e5), '0'), '.')`;
}

/** Each takes the place of a table of format 1, with the same columns. */
const VIEWS: Record<string, string> = {
  gtfs_stops: `SELECT ${STOP} FROM stored_feed_stops`,
  gtfs_routes: `SELECT ${ROUTE} FROM stored_feed_routes`,
  gtfs_trips: `SELECT ${TRIP} FROM stored_feed_trips`,
  gtfs_frequencies: `SELECT ${FREQUENCY} FROM stored_feed_frequencies`,
  gtfs_transfers: `SELECT ${TRANSFER} FROM stored_feed_transfers`,
  gtfs_stop_times: `SELECT t.feed_id, t.trip_id,
      CAST(p.first_sequence + c.key + coalesce(p.skipped_sequences ->> c.key, 0) AS INTEGER) AS stop_sequence, s.stop_id,
      CAST(t.start_seconds + c.value AS INTEGER) AS arrival_seconds,
      CAST(t.start_seconds + c.value + coalesce(m.dwells ->> c.key, 0) AS INTEGER) AS departure_seconds,
      CAST(p.pickup_types ->> c.key AS INTEGER) AS pickup_type, CAST(p.drop_off_types ->> c.key AS INTEGER) AS drop_off_type
    FROM stored_feed_trips t
    CROSS JOIN stored_feed_timings m ON m.feed_id = t.feed_id AND m.timing_id = t.timing_id
    CROSS JOIN stored_feed_patterns p ON p.feed_id = t.feed_id AND p.pattern_id = m.pattern_id
    CROSS JOIN json_each(m.arrivals) c
    CROSS JOIN stored_feed_stops s ON s.feed_id = t.feed_id AND s.stop_number = p.stops ->> c.key`,
  gtfs_calendar_dates: `SELECT s.feed_id, s.service_id,
      CAST(printf('%04d-%02d-%02d', abs(d.value) / 10000, abs(d.value) / 100 % 100, abs(d.value) % 100) AS TEXT) AS date,
      CAST(iif(d.value > 0, 1, 2) AS INTEGER) AS exception_type
    FROM stored_feed_dates s CROSS JOIN json_each(s.dates) d`,
  gtfs_shapes: `SELECT s.feed_id, s.shape_id,
      (SELECT '[' || group_concat('[' || ${degrees('east')} || ',' || ${degrees('north')} || ']') || ']'
      FROM (SELECT key, sum(value * (1 - key % 2)) OVER so_far AS east, sum(value * (key % 2)) OVER so_far AS north
        FROM json_each(s.steps) WINDOW so_far AS (ORDER BY key ROWS UNBOUNDED PRECEDING))
      WHERE key % 2 = 1) AS coordinates
    FROM stored_feed_shapes s`,
};

export const FEEDS: Step[] = [
  ...TABLES,
  ...COPIES,
  ...Object.entries(VIEWS).flatMap(([name, query]) => [`DROP TABLE ${name}`, `CREATE VIEW ${name} AS ${query}`]),
  `CREATE VIEW gtfs_pathways AS
    SELECT feed_id, from_stop_id, to_stop_id, is_bidirectional, length, traversal_time FROM stored_feed_pathways`,
];
