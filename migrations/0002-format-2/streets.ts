import type { Step } from '../steps.js';
import { ACCESSIBILITY } from './accessibility.js';

/** A stored map never changes. Its `input_hash` is that of the extract's content and of the cells kept. */
export const STREETS: Step[] = [
  `CREATE TABLE stored_streets (
    streets_id INTEGER PRIMARY KEY,
    input_hash TEXT NOT NULL UNIQUE,
    content_hash TEXT NOT NULL,
    bounds TEXT NOT NULL,
    cells TEXT NOT NULL,
    map BLOB NOT NULL
  )`,
  // The stamp tells without reading it that a path or URL still holds the same content.
  `CREATE TABLE stored_street_sources (
    source TEXT NOT NULL PRIMARY KEY,
    stamp TEXT NOT NULL,
    content_hash TEXT NOT NULL
  ) WITHOUT ROWID`,
  `CREATE TABLE stored_network_streets (
    network_id INTEGER PRIMARY KEY REFERENCES networks ON DELETE CASCADE,
    streets_id INTEGER NOT NULL REFERENCES stored_streets
  )`,
  `CREATE TABLE stored_walk_detours (
    network_id INTEGER NOT NULL REFERENCES networks ON DELETE CASCADE,
    position INTEGER NOT NULL,
    kind TEXT NOT NULL,
    from_feed TEXT,
    from_id TEXT NOT NULL,
    from_name TEXT,
    from_lat REAL NOT NULL,
    from_lon REAL NOT NULL,
    to_feed TEXT NOT NULL,
    to_stop_id TEXT NOT NULL,
    to_stop_name TEXT,
    to_lat REAL NOT NULL,
    to_lon REAL NOT NULL,
    straight_km REAL NOT NULL,
    walk_km REAL,
    PRIMARY KEY (network_id, position)
  ) WITHOUT ROWID`,
  `CREATE VIEW walk_detours AS
    SELECT r.run_id, r.name AS run_name, d.network_id, d.kind, d.from_feed, d.from_id, d.from_name, d.to_feed,
      d.to_stop_id, d.to_stop_name, d.straight_km, d.walk_km, d.walk_km / nullif(d.straight_km, 0) AS ratio,
      d.from_lat, d.from_lon, d.to_lat, d.to_lon
    FROM runs r JOIN stored_walk_detours d ON d.network_id = r.network_id`,
  `CREATE VIEW line_distances AS
    SELECT v.run_id, v.run_name, v.line_id, v.feed, v.route_id, v.route_name, v.direction_id,
      l.km, (SELECT sum(c.shape_km) FROM calls c WHERE c.line_id = v.line_id) AS shape_km, v.passenger_km,
      (SELECT sum(s.volume * s.shape_km) FROM segment_volumes s WHERE s.run_id = v.run_id AND s.line_id = v.line_id)
        AS passenger_shape_km
    FROM line_volumes v JOIN lines l ON l.line_id = v.line_id`,
  ...ACCESSIBILITY,
];
