import { redefineTable, type Step } from '../steps.js';

const OF_RUN = 'run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE, slot INTEGER NOT NULL';

const FIGURES_OF_A_RUN: Step[] = [
  'ALTER TABLE stored_totals ADD COLUMN revenue REAL',
  redefineTable(
    'stored_line_volumes',
    `(${OF_RUN}, line_id INTEGER NOT NULL, boardings REAL NOT NULL, passenger_km REAL NOT NULL,
    passenger_minutes REAL NOT NULL, max_volume REAL NOT NULL, exposure_minutes REAL, seats_per_vehicle REAL NOT NULL,
    places_per_vehicle REAL NOT NULL, revenue REAL, PRIMARY KEY (run_id, slot, line_id)) WITHOUT ROWID`,
  ),
  redefineTable(
    'stored_route_volumes',
    `(${OF_RUN}, feed TEXT NOT NULL, route_id TEXT NOT NULL, route_name TEXT NOT NULL, mode TEXT NOT NULL,
    vehicle_trips REAL NOT NULL, vehicle_hours REAL NOT NULL, boardings REAL NOT NULL, passenger_km REAL NOT NULL,
    passenger_minutes REAL NOT NULL, max_volume REAL NOT NULL, max_load_factor REAL NOT NULL, exposure_minutes REAL,
    revenue REAL, PRIMARY KEY (run_id, slot, feed, route_id)) WITHOUT ROWID`,
  ),
  redefineTable(
    'stored_stop_volumes',
    `(${OF_RUN}, stop_key INTEGER NOT NULL, boardings REAL NOT NULL, alightings REAL NOT NULL,
    transfer_boardings REAL NOT NULL, exposure_minutes REAL, PRIMARY KEY (run_id, slot, stop_key)) WITHOUT ROWID`,
  ),
];

/** Altering a table makes SQLite read every view again, so these steps come before the long views are made. */
export const ALTERED_TABLES: Step[] = [
  'ALTER TABLE calls ADD COLUMN shape_km REAL',
  'ALTER TABLE demands ADD COLUMN estimated INTEGER NOT NULL DEFAULT 0',
  ...FIGURES_OF_A_RUN,
  redefineTable(
    'stored_counts',
    `(run_id INTEGER NOT NULL REFERENCES stored_count_inputs ON DELETE CASCADE, position INTEGER NOT NULL,
    file TEXT NOT NULL, file_line INTEGER NOT NULL, kind TEXT NOT NULL, label TEXT NOT NULL, feed TEXT, route_id TEXT,
    direction_id INTEGER, stop_id TEXT, to_stop_id TEXT, observed REAL, modelled REAL, geh REAL, hourly_geh REAL,
    reason TEXT, weight REAL NOT NULL DEFAULT 1, PRIMARY KEY (run_id, position)) WITHOUT ROWID`,
  ),
  'ALTER TABLE stored_count_fits ADD COLUMN percent_within_15 REAL',
  'ALTER TABLE stored_count_fits ADD COLUMN percent_within_25 REAL',
  'ALTER TABLE stored_count_fits ADD COLUMN geh_caveat TEXT',
];
