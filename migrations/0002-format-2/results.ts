import type { Database } from 'better-sqlite3';
import type { Step } from '../steps.js';
import { pairColumns, zoneIndexes } from './packed/pairs.js';
import { SKIM_COLUMNS, SKIM_ZONES, saveSkimZones, skimSaver } from './packed/skims.js';

const OF_RESULTS = 'results_id INTEGER NOT NULL REFERENCES stored_results ON DELETE CASCADE';

/** The old skims keep every digit. */
function packSkims(connection: Database): void {
  const classes = connection.prepare<[], number[]>(
    `SELECT run_id, slot, network_id FROM runs JOIN run_classes USING (run_id) WHERE json_extract(settings, '$.skims')`,
  );
  const ofClass = 'FROM stored_skims WHERE run_id = ? AND slot = ?';
  const destinations = connection.prepare<number[], number>(`SELECT DISTINCT destination_index ${ofClass}`).pluck();
  const pairs = connection.prepare<number[], (number | null)[]>(
    `SELECT origin_index, ${SKIM_COLUMNS.slice(0, -2)} ${ofClass} AND destination_index = ? ORDER BY 1`,
  );
  for (const [runId, slot, networkId] of classes.raw().all()) {
    const save = skimSaver(connection, runId, slot);
    for (const destination of destinations.all(runId, slot)) {
      const rows = pairs.raw().all(runId, slot, destination);
      const listOf = (column: number): Float64Array => new Float64Array(rows.map((row) => row[column] ?? Number.NaN));
      const lists = SKIM_COLUMNS.map((_, at) => listOf(at + 1));
      save(destination, new Int32Array(listOf(0)), lists);
    }
    saveSkimZones(connection, runId, slot, networkId);
  }
}

/**
 * The bulky results are stored by position in the network, so that runs which differ only in their date share them.
 * Their `content_hash` is the run's hash with the contents of its network and demand in place of their sources.
 */
export const RESULTS: Step[] = [
  'CREATE TABLE stored_results (results_id INTEGER PRIMARY KEY, content_hash TEXT NOT NULL UNIQUE)',
  `CREATE TABLE stored_run_results (
    run_id INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
    results_id INTEGER NOT NULL REFERENCES stored_results
  )`,
  'CREATE INDEX stored_runs_by_results ON stored_run_results (results_id)',
  `CREATE TABLE stored_link_loads (${OF_RESULTS}, slot INTEGER NOT NULL, link INTEGER NOT NULL, volume REAL NOT NULL,
    exposure_minutes REAL, PRIMARY KEY (results_id, slot, link)) WITHOUT ROWID`,
  // All classes and lines together, from one stop to the next.
  `CREATE TABLE stored_segment_loads (${OF_RESULTS}, from_stop INTEGER NOT NULL, to_stop INTEGER NOT NULL,
    volume REAL NOT NULL, vehicle_trips REAL NOT NULL, PRIMARY KEY (results_id, from_stop, to_stop)) WITHOUT ROWID`,
  // Riders of timed transfers pass over the links of alighting and boarding, yet they do both.
  `CREATE TABLE stored_timed_loads (${OF_RESULTS}, slot INTEGER NOT NULL, line INTEGER NOT NULL,
    sequence INTEGER NOT NULL, boardings REAL NOT NULL, alightings REAL NOT NULL,
    PRIMARY KEY (results_id, slot, line, sequence)) WITHOUT ROWID`,
  `CREATE TABLE stored_unassigned_pairs (${OF_RESULTS}, slot INTEGER NOT NULL, destination TEXT NOT NULL,
    origin TEXT NOT NULL, trips REAL NOT NULL, reason TEXT NOT NULL,
    PRIMARY KEY (results_id, slot, destination, origin)) WITHOUT ROWID`,
  `CREATE TABLE stored_skim_zones (${OF_RESULTS}, zone_index INTEGER NOT NULL, zone_id TEXT NOT NULL,
    PRIMARY KEY (results_id, zone_index)) WITHOUT ROWID`,
  ...zoneIndexes(SKIM_ZONES),
  `CREATE TABLE stored_skim_blocks (${OF_RESULTS}, slot INTEGER NOT NULL, ${pairColumns(SKIM_COLUMNS)},
    PRIMARY KEY (results_id, slot, destination_index, block))`,
  `INSERT INTO stored_results SELECT run_id, input_hash || ' ' || name FROM runs`,
  'INSERT INTO stored_run_results SELECT run_id, run_id FROM runs',
  `INSERT INTO stored_link_loads SELECT run_id, slot, link_id - first_link, volume, exposure_minutes
    FROM runs JOIN stored_network_ids USING (network_id) JOIN stored_link_volumes USING (run_id)`,
  `INSERT INTO stored_segment_loads
    SELECT r.run_id, c.stop_key - g.first_stop, n.stop_key - g.first_stop, total(v.volume), total(l.vehicle_trips)
    FROM runs r JOIN stored_network_ids g USING (network_id) JOIN lines l USING (network_id)
    JOIN calls c ON c.line_id = l.line_id JOIN calls n ON n.line_id = c.line_id AND n.sequence = c.sequence + 1
    LEFT JOIN stored_link_volumes v ON v.run_id = r.run_id AND v.slot = 0 AND v.link_id = c.ride_link
    GROUP BY 1, 2, 3`,
  'INSERT INTO stored_unassigned_pairs SELECT * FROM stored_unassigned',
  packSkims,
  'DROP TABLE stored_link_volumes; DROP TABLE stored_unassigned; DROP TABLE stored_skims',
  `CREATE VIEW stored_unassigned AS SELECT run_id, slot, destination, origin, trips, reason
    FROM stored_run_results JOIN stored_unassigned_pairs USING (results_id)`,
];
