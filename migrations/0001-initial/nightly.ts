import { COMPARISONS } from './comparisons.js';

function totals(columns: string): string {
  return columns
    .split(', ')
    .map((column) => `total(v.${column}) AS ${column}`)
    .join(', ');
}

/** A result view summed over the newest passing run of each period. `keys` tell its rows apart. */
function overPeriods(view: string, keys: string[], figures: string): string {
  const grouped = ['p.name', 'p.day', ...keys.map((key) => `v.${key}`)].join(', ');
  return `CREATE VIEW ${view}_all_periods AS
    SELECT ${grouped}, ${figures}
    FROM run_periods p CROSS JOIN latest_runs r ON r.name = p.run_name AND r.period_name = p.period_name
    CROSS JOIN ${view} v ON v.run_id = r.run_id
    GROUP BY ${grouped}`;
}

export const NIGHTLY: string[] = [
  // `passed` is the latest verdict. `passed_order` is the run's use_order when it last passed, and outlives a failure.
  `CREATE TABLE stored_verdicts (
    run_id INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
    passed INTEGER NOT NULL,
    passed_order INTEGER
  )`,
  `CREATE TABLE stored_checks (
    run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    position INTEGER NOT NULL,
    name TEXT NOT NULL,
    passed INTEGER NOT NULL,
    value REAL,
    threshold REAL,
    message TEXT NOT NULL,
    PRIMARY KEY (run_id, position)
  ) WITHOUT ROWID`,
  // The periods that a scenario last had, so that one which it has dropped is not summed for ever.
  `CREATE TABLE run_periods (
    name TEXT NOT NULL,
    period_name TEXT NOT NULL,
    day TEXT,
    run_name TEXT NOT NULL,
    PRIMARY KEY (name, period_name)
  ) WITHOUT ROWID`,
  `CREATE VIEW run_checks AS
    SELECT r.run_id, r.name AS run_name, c.name AS check_name, c.passed, c.value, c.threshold, c.message,
      r.last_used_at AS judged_at
    FROM runs r JOIN stored_checks c ON c.run_id = r.run_id`,
  `CREATE VIEW latest_runs AS
    SELECT r.*, r.name AS run_name FROM (
      SELECT run_id, max(use_order) FROM runs JOIN stored_verdicts USING (run_id) WHERE passed GROUP BY name
    ) newest CROSS JOIN runs r ON r.run_id = newest.run_id`,
  overPeriods(
    'run_summary',
    [],
    `count(*) AS periods,
    (SELECT count(*) FROM run_periods q WHERE q.name = p.name AND q.day IS p.day) - count(*) AS periods_missing,
    min(r.date) AS first_date, max(r.date) AS last_date,
    ${totals('trips_total, trips_assigned, trips_intrazonal, trips_walk_only, trips_unassigned, boardings')},
    ${totals('cost_minutes, ride_minutes, wait_minutes, walk_minutes, passenger_km')}`,
  ),
  overPeriods(
    'route_volumes',
    ['feed', 'route_id'],
    `max(v.route_name) AS route_name, max(v.mode) AS mode,
    ${totals('vehicle_trips, vehicle_hours, boardings, passenger_km')}, max(v.max_load_factor) AS max_load_factor`,
  ),
  overPeriods(
    'stop_volumes',
    ['feed', 'stop_id'],
    `max(v.stop_name) AS stop_name, ${totals('boardings, alightings, transfer_boardings')}`,
  ),
  overPeriods(
    'segment_volumes',
    ['feed', 'route_id', 'from_stop_id', 'to_stop_id'],
    `max(v.route_name) AS route_name, max(v.from_stop_name) AS from_stop_name, max(v.to_stop_name) AS to_stop_name,
    ${totals('vehicle_trips, volume')}`,
  ),
  ...COMPARISONS,
];
