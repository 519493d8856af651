import { redefineTable, type Step } from '../steps.js';

const COUNTED = `r.run_id, r.name AS run_name, c.kind, c.label, c.feed, c.route_id, c.direction_id, c.stop_id,
    c.to_stop_id, c.observed`;

function percentWithin(share: number): string {
  return `(SELECT 100.0 * avg(abs(c.modelled - c.observed) <= ${share} * c.observed + 1e-9) FROM stored_counts c
    WHERE c.run_id = f.run_id AND c.reason IS NULL AND f.kind IN ('all', c.kind))`;
}

export const COUNTS: Step[] = [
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
  `UPDATE stored_count_fits AS f SET percent_within_15 = ${percentWithin(0.15)}, percent_within_25 = ${percentWithin(0.25)}`,
  `CREATE VIEW count_comparison AS
    SELECT ${COUNTED}, c.modelled, c.modelled - c.observed AS difference,
      100 * (c.modelled - c.observed) / nullif(c.observed, 0) AS percent_difference, c.geh, c.hourly_geh, c.file,
      c.file_line, c.weight
    FROM runs r JOIN stored_counts c ON c.run_id = r.run_id WHERE c.reason IS NULL`,
  `CREATE VIEW count_summary AS
    SELECT r.run_id, r.name AS run_name, f.kind, f.matched, f.unmatched, f.observed, f.modelled,
      f.modelled - f.observed AS difference, 100 * (f.modelled - f.observed) / nullif(f.observed, 0) AS percent_difference,
      f.percent_rmse, f.r_squared, f.percent_geh_under_5, f.percent_hourly_geh_under_5, f.percent_within_15,
      f.percent_within_25, f.geh_caveat
    FROM runs r JOIN stored_count_fits f ON f.run_id = r.run_id`,
];
