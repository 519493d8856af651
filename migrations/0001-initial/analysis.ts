import { withClassTwin } from './result-views.js';

function selected(table: string, slot: string): string {
  return `JOIN stored_selections s ON s.run_id = r.run_id
    JOIN ${table} v ON v.selection_id = s.selection_id AND v.slot = ${slot}`;
}

/** The stop of a line's call. */
function stopAt(alias: string, line: string, sequence: string): string {
  return `JOIN calls ${alias}_call ON ${alias}_call.line_id = ${line} AND ${alias}_call.sequence = ${sequence}
    JOIN stops ${alias} ON ${alias}.stop_key = ${alias}_call.stop_key`;
}

const LINE = 'l.line_id, l.feed, l.route_id, l.route_name, l.direction_id';
const ENDS = `a.stop_id AS from_stop_id, a.stop_name AS from_stop_name,
  b.stop_id AS to_stop_id, b.stop_name AS to_stop_name`;

/** What is worked out from a stored run on request. Slots are those of the run's own results. */
export const ANALYSIS: string[] = [
  `CREATE TABLE stored_selections (
    selection_id INTEGER PRIMARY KEY AUTOINCREMENT,
    run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    name TEXT NOT NULL,
    definition TEXT NOT NULL,
    links_hash TEXT NOT NULL,
    pairs INTEGER NOT NULL,
    trips REAL NOT NULL,
    UNIQUE (run_id, name)
  )`,
  `CREATE TABLE stored_selected_pairs (
    selection_id INTEGER NOT NULL REFERENCES stored_selections ON DELETE CASCADE,
    slot INTEGER NOT NULL,
    destination_index INTEGER NOT NULL,
    origin_index INTEGER NOT NULL,
    trips REAL NOT NULL,
    pair_trips REAL NOT NULL,
    PRIMARY KEY (selection_id, slot, destination_index, origin_index)
  ) WITHOUT ROWID`,
  `CREATE TABLE stored_selected_links (
    selection_id INTEGER NOT NULL REFERENCES stored_selections ON DELETE CASCADE,
    slot INTEGER NOT NULL,
    link_id INTEGER NOT NULL,
    volume REAL NOT NULL,
    PRIMARY KEY (selection_id, slot, link_id)
  ) WITHOUT ROWID`,
  `CREATE TABLE stored_selected_routes (
    selection_id INTEGER NOT NULL REFERENCES stored_selections ON DELETE CASCADE,
    slot INTEGER NOT NULL,
    feed TEXT NOT NULL,
    route_id TEXT NOT NULL,
    route_name TEXT NOT NULL,
    boardings REAL NOT NULL,
    passenger_km REAL NOT NULL,
    PRIMARY KEY (selection_id, slot, feed, route_id)
  ) WITHOUT ROWID`,
  // An analysis can be complete with no rows, so its being done is noted apart.
  `CREATE TABLE stored_analyses (
    run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    kind TEXT NOT NULL,
    PRIMARY KEY (run_id, kind)
  ) WITHOUT ROWID`,
  `CREATE TABLE stored_transfers (
    run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    slot INTEGER NOT NULL,
    from_stop_key INTEGER NOT NULL,
    to_stop_key INTEGER NOT NULL,
    from_route_id TEXT NOT NULL,
    to_route_id TEXT NOT NULL,
    from_route_name TEXT NOT NULL,
    to_route_name TEXT NOT NULL,
    volume REAL NOT NULL,
    PRIMARY KEY (run_id, slot, from_stop_key, to_stop_key, from_route_id, to_route_id)
  ) WITHOUT ROWID`,
  `CREATE TABLE stored_stop_to_stop (
    run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    slot INTEGER NOT NULL,
    line_id INTEGER NOT NULL,
    from_sequence INTEGER NOT NULL,
    to_sequence INTEGER NOT NULL,
    volume REAL NOT NULL,
    PRIMARY KEY (run_id, slot, line_id, from_sequence, to_sequence)
  ) WITHOUT ROWID`,
  `CREATE VIEW selections AS
    SELECT r.run_id, r.name AS run_name, s.name AS selection, s.definition, s.pairs, s.trips
    FROM runs r JOIN stored_selections s ON s.run_id = r.run_id`,
  `CREATE VIEW selected_pairs AS
    SELECT r.run_id, r.name AS run_name, k.class, s.name AS selection, o.zone_id AS origin, d.zone_id AS destination,
      v.trips, v.trips / v.pair_trips AS share
    FROM runs r JOIN run_classes k ON k.run_id = r.run_id ${selected('stored_selected_pairs', 'k.slot')}
    JOIN zones o ON o.network_id = r.network_id AND o.zone_index = v.origin_index
    JOIN zones d ON d.network_id = r.network_id AND d.zone_index = v.destination_index`,
  ...withClassTwin('selected_link_volumes', 's.name AS selection, v.link_id, v.volume', (slot) =>
    selected('stored_selected_links', slot),
  ),
  ...withClassTwin(
    'selected_segment_volumes',
    `s.name AS selection, ${LINE}, n.sequence, v.link_id, ${ENDS}, v.volume`,
    (slot) => `${selected('stored_selected_links', slot)}
    JOIN links ride ON ride.link_id = v.link_id AND ride.kind = 'ride'
    JOIN nodes n ON n.node_id = ride.tail
    JOIN lines l ON l.line_id = n.line_id
    ${stopAt('a', 'n.line_id', 'n.sequence')} ${stopAt('b', 'n.line_id', 'n.sequence + 1')}`,
  ),
  ...withClassTwin(
    'selected_route_volumes',
    's.name AS selection, v.feed, v.route_id, v.route_name, v.boardings, v.passenger_km',
    (slot) => selected('stored_selected_routes', slot),
  ),
  ...withClassTwin(
    'transfer_volumes',
    `a.feed AS from_feed, v.from_route_id, v.from_route_name, b.feed AS to_feed, v.to_route_id, v.to_route_name,
    ${ENDS}, v.volume`,
    (slot) => `JOIN stored_transfers v ON v.run_id = r.run_id AND v.slot = ${slot}
    JOIN stops a ON a.stop_key = v.from_stop_key
    JOIN stops b ON b.stop_key = v.to_stop_key`,
  ),
  ...withClassTwin(
    'stop_to_stop_volumes',
    `${LINE}, v.from_sequence, v.to_sequence, ${ENDS}, v.volume`,
    (slot) => `JOIN stored_stop_to_stop v ON v.run_id = r.run_id AND v.slot = ${slot}
    JOIN lines l ON l.line_id = v.line_id
    ${stopAt('a', 'v.line_id', 'v.from_sequence')} ${stopAt('b', 'v.line_id', 'v.to_sequence')}`,
  ),
  `CREATE VIEW link_table_volumes AS
    SELECT r.run_id, r.name AS run_name, l.link_id, a.zone_id AS from_node, b.zone_id AS to_node, l.minutes,
      l.frequency_per_hour, coalesce(v.volume, 0.0) AS volume, coalesce(v.exposure_minutes, 0.0) AS exposure_minutes
    FROM runs r
    JOIN networks n ON n.network_id = r.network_id AND n.kind = 'links'
    CROSS JOIN links l ON l.network_id = n.network_id
    JOIN nodes a ON a.node_id = l.tail
    JOIN nodes b ON b.node_id = l.head
    LEFT JOIN stored_link_volumes v ON v.run_id = r.run_id AND v.slot = 0 AND v.link_id = l.link_id`,
];
