/**
 * The link graph of one date and period. A network's lines, stops, nodes and links each have consecutive ids.
 * References within a network are not foreign keys: it is written and deleted whole, and each key would need
 * an index over millions of links.
 */
export const NETWORKS: string[] = [
  `CREATE TABLE networks (
    network_id INTEGER PRIMARY KEY AUTOINCREMENT,
    input_hash TEXT NOT NULL UNIQUE,
    kind TEXT NOT NULL CHECK (kind IN ('transit', 'links')),
    date TEXT,
    period TEXT,
    zone_source TEXT NOT NULL CHECK (zone_source IN ('zones', 'stops', 'nodes')),
    settings TEXT NOT NULL,
    created_at TEXT NOT NULL,
    last_used_at TEXT NOT NULL
  )`,
  `CREATE TABLE network_feeds (
    network_id INTEGER NOT NULL REFERENCES networks ON DELETE CASCADE,
    feed_id INTEGER NOT NULL REFERENCES feeds,
    feed TEXT NOT NULL,
    last_service_date TEXT,
    PRIMARY KEY (network_id, feed_id)
  ) WITHOUT ROWID`,
  `CREATE TABLE stops (
    stop_key INTEGER PRIMARY KEY,
    network_id INTEGER NOT NULL REFERENCES networks ON DELETE CASCADE,
    feed TEXT NOT NULL,
    stop_id TEXT NOT NULL,
    stop_name TEXT,
    lat REAL NOT NULL,
    lon REAL NOT NULL,
    parent_station TEXT,
    wait_node INTEGER NOT NULL,
    exit_node INTEGER NOT NULL
  )`,
  'CREATE INDEX stops_by_network ON stops (network_id)',
  `CREATE TABLE zones (
    network_id INTEGER NOT NULL REFERENCES networks ON DELETE CASCADE,
    zone_index INTEGER NOT NULL,
    zone_id TEXT NOT NULL,
    zone_name TEXT,
    feed TEXT,
    stop_id TEXT,
    lat REAL,
    lon REAL,
    attributes TEXT,
    origin_node INTEGER NOT NULL,
    destination_node INTEGER NOT NULL,
    PRIMARY KEY (network_id, zone_index)
  ) WITHOUT ROWID`,
  `CREATE TABLE lines (
    line_id INTEGER PRIMARY KEY,
    network_id INTEGER NOT NULL REFERENCES networks ON DELETE CASCADE,
    feed TEXT NOT NULL,
    agency_id TEXT,
    agency_name TEXT,
    route_id TEXT NOT NULL,
    route_name TEXT NOT NULL,
    route_long_name TEXT,
    route_type INTEGER,
    route_color TEXT,
    mode TEXT NOT NULL,
    direction_id INTEGER,
    headsign TEXT,
    shape_id TEXT,
    vehicle_trips REAL NOT NULL,
    headway_minutes REAL NOT NULL,
    minutes REAL NOT NULL,
    km REAL NOT NULL
  )`,
  'CREATE INDEX lines_by_network ON lines (network_id)',
  `CREATE TABLE calls (
    line_id INTEGER NOT NULL REFERENCES lines ON DELETE CASCADE,
    sequence INTEGER NOT NULL,
    stop_key INTEGER NOT NULL,
    board_link INTEGER,
    alight_link INTEGER,
    dwell_link INTEGER,
    ride_link INTEGER,
    PRIMARY KEY (line_id, sequence)
  ) WITHOUT ROWID`,
  `CREATE TABLE nodes (
    node_id INTEGER PRIMARY KEY,
    network_id INTEGER NOT NULL REFERENCES networks ON DELETE CASCADE,
    kind TEXT NOT NULL,
    feed TEXT,
    stop_id TEXT,
    line_id INTEGER,
    sequence INTEGER,
    zone_id TEXT
  )`,
  'CREATE INDEX nodes_by_network ON nodes (network_id)',
  `CREATE TABLE links (
    link_id INTEGER PRIMARY KEY,
    network_id INTEGER NOT NULL REFERENCES networks ON DELETE CASCADE,
    kind TEXT NOT NULL,
    tail INTEGER NOT NULL,
    head INTEGER NOT NULL,
    minutes REAL NOT NULL,
    km REAL NOT NULL,
    frequency_per_hour REAL
  )`,
  'CREATE INDEX links_by_network ON links (network_id)',
];
