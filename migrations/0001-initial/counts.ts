const COUNTED = `r.run_id, r.name AS run_name, c.kind, c.label, c.feed, c.route_id, c.direction_id, c.stop_id,
    c.to_stop_id, c.observed`;

/** Observed counts, each beside a run's figure. Statistics are stored, since not every SQLite has `sqrt`. */
export const COUNTS: string[] = [
  `CREATE TABLE stored_count_inputs (
    run_id INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
    input_hash TEXT NOT NULL
  )`,
  `CREATE TABLE stored_counts (
    run_id INTEGER NOT NULL REFERENCES stored_count_inputs ON DELETE CASCADE,
    position INTEGER NOT NULL,
    file TEXT NOT NULL,
    file_line INTEGER NOT NULL,
    kind TEXT NOT NULL CHECK (kind IN ('route', 'stop', 'segment')),
    label TEXT NOT NULL,
    feed TEXT,
    route_id TEXT,
    direction_id INTEGER,
    stop_id TEXT,
    to_stop_id TEXT,
    observed REAL,
    modelled REAL,
    geh REAL,
    hourly_geh REAL,
    reason TEXT,
    PRIMARY KEY (run_id, position)
  ) WITHOUT ROWID`,
  `CREATE TABLE stored_count_fits (
    run_id INTEGER NOT NULL REFERENCES stored_count_inputs ON DELETE CASCADE,
    kind TEXT NOT NULL,
    matched INTEGER NOT NULL,
    unmatched INTEGER NOT NULL,
    observed REAL NOT NULL,
    modelled REAL NOT NULL,
    percent_rmse REAL,
    r_squared REAL,
    percent_geh_under_5 REAL,
    percent_hourly_geh_under_5 REAL,
    PRIMARY KEY (run_id, kind)
  ) WITHOUT ROWID`,
  `CREATE VIEW count_comparison AS
    SELECT ${COUNTED}, c.modelled, c.modelled - c.observed AS difference,
      100 * (c.modelled - c.observed) / nullif(c.observed, 0) AS percent_difference, c.geh, c.hourly_geh, c.file, c.file_line
    FROM runs r JOIN stored_counts c ON c.run_id = r.run_id WHERE c.reason IS NULL`,
  `CREATE VIEW unmatched_counts AS
    SELECT ${COUNTED}, c.reason, c.file, c.file_line
    FROM runs r JOIN stored_counts c ON c.run_id = r.run_id WHERE c.reason IS NOT NULL`,
  `CREATE VIEW count_summary AS
    SELECT r.run_id, r.name AS run_name, f.kind, f.matched, f.unmatched, f.observed, f.modelled,
      f.modelled - f.observed AS difference, 100 * (f.modelled - f.observed) / nullif(f.observed, 0) AS percent_difference,
      f.percent_rmse, f.r_squared, f.percent_geh_under_5, f.percent_hourly_geh_under_5
    FROM runs r JOIN stored_count_fits f ON f.run_id = r.run_id`,
];
