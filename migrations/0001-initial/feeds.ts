/** Imported feeds. The `gtfs_` tables keep GTFS's names; dates are YYYY-MM-DD, and times seconds after midnight. */
export const FEEDS: string[] = [
  `CREATE TABLE feeds (
    feed_id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    source TEXT NOT NULL,
    input_hash TEXT NOT NULL,
    timezone TEXT,
    created_at TEXT NOT NULL,
    last_used_at TEXT NOT NULL,
    UNIQUE (input_hash, name)
  )`,
  // The feeds that a file or URL held when it was last read, so that an unchanged one need not be fetched or unpacked.
  `CREATE TABLE stored_feed_sources (
    source_key TEXT NOT NULL,
    position INTEGER NOT NULL,
    feed_count INTEGER NOT NULL,
    feed_id INTEGER NOT NULL REFERENCES feeds ON DELETE CASCADE,
    file_hash TEXT NOT NULL,
    request_tag TEXT,
    etag TEXT,
    last_modified TEXT,
    PRIMARY KEY (source_key, position)
  ) WITHOUT ROWID`,
  `CREATE TABLE gtfs_agency (
    feed_id INTEGER NOT NULL REFERENCES feeds ON DELETE CASCADE,
    agency_id TEXT NOT NULL,
    agency_name TEXT,
    agency_timezone TEXT,
    PRIMARY KEY (feed_id, agency_id)
  ) WITHOUT ROWID`,
  `CREATE TABLE gtfs_stops (
    feed_id INTEGER NOT NULL REFERENCES feeds ON DELETE CASCADE,
    stop_id TEXT NOT NULL,
    stop_code TEXT,
    stop_name TEXT,
    stop_lat REAL,
    stop_lon REAL,
    location_type INTEGER,
    parent_station TEXT,
    PRIMARY KEY (feed_id, stop_id)
  ) WITHOUT ROWID`,
  `CREATE TABLE gtfs_routes (
    feed_id INTEGER NOT NULL REFERENCES feeds ON DELETE CASCADE,
    route_id TEXT NOT NULL,
    agency_id TEXT,
    route_short_name TEXT,
    route_long_name TEXT,
    route_type INTEGER,
    route_color TEXT,
    PRIMARY KEY (feed_id, route_id)
  ) WITHOUT ROWID`,
  `CREATE TABLE gtfs_trips (
    feed_id INTEGER NOT NULL REFERENCES feeds ON DELETE CASCADE,
    trip_id TEXT NOT NULL,
    route_id TEXT NOT NULL,
    service_id TEXT NOT NULL,
    trip_headsign TEXT,
    direction_id INTEGER,
    block_id TEXT,
    shape_id TEXT,
    PRIMARY KEY (feed_id, trip_id)
  ) WITHOUT ROWID`,
  `CREATE TABLE gtfs_stop_times (
    feed_id INTEGER NOT NULL REFERENCES feeds ON DELETE CASCADE,
    trip_id TEXT NOT NULL,
    stop_sequence INTEGER NOT NULL,
    stop_id TEXT NOT NULL,
    arrival_seconds INTEGER,
    departure_seconds INTEGER,
    pickup_type INTEGER,
    drop_off_type INTEGER,
    PRIMARY KEY (feed_id, trip_id, stop_sequence)
  ) WITHOUT ROWID`,
  `CREATE TABLE gtfs_calendar (
    feed_id INTEGER NOT NULL REFERENCES feeds ON DELETE CASCADE,
    service_id TEXT NOT NULL,
    monday INTEGER NOT NULL,
    tuesday INTEGER NOT NULL,
    wednesday INTEGER NOT NULL,
    thursday INTEGER NOT NULL,
    friday INTEGER NOT NULL,
    saturday INTEGER NOT NULL,
    sunday INTEGER NOT NULL,
    start_date TEXT NOT NULL,
    end_date TEXT NOT NULL,
    PRIMARY KEY (feed_id, service_id)
  ) WITHOUT ROWID`,
  `CREATE TABLE gtfs_calendar_dates (
    feed_id INTEGER NOT NULL REFERENCES feeds ON DELETE CASCADE,
    service_id TEXT NOT NULL,
    date TEXT NOT NULL,
    exception_type INTEGER NOT NULL,
    PRIMARY KEY (feed_id, service_id, date)
  ) WITHOUT ROWID`,
  `CREATE TABLE gtfs_frequencies (
    feed_id INTEGER NOT NULL REFERENCES feeds ON DELETE CASCADE,
    trip_id TEXT NOT NULL,
    start_seconds INTEGER NOT NULL,
    end_seconds INTEGER NOT NULL,
    headway_secs INTEGER NOT NULL,
    exact_times INTEGER,
    PRIMARY KEY (feed_id, trip_id, start_seconds)
  ) WITHOUT ROWID`,
  `CREATE TABLE gtfs_transfers (
    feed_id INTEGER NOT NULL REFERENCES feeds ON DELETE CASCADE,
    from_stop_id TEXT,
    to_stop_id TEXT,
    from_route_id TEXT,
    to_route_id TEXT,
    from_trip_id TEXT,
    to_trip_id TEXT,
    transfer_type INTEGER NOT NULL,
    min_transfer_time INTEGER
  )`,
  'CREATE INDEX gtfs_transfers_by_feed ON gtfs_transfers (feed_id)',
  // Shapes only serve maps, so each is one row: a JSON array of [lon, lat].
  `CREATE TABLE gtfs_shapes (
    feed_id INTEGER NOT NULL REFERENCES feeds ON DELETE CASCADE,
    shape_id TEXT NOT NULL,
    coordinates TEXT NOT NULL,
    PRIMARY KEY (feed_id, shape_id)
  )`,
];
