function newest(condition: string, order: string = 'x.use_order DESC'): string {
  return `(SELECT x.run_id FROM runs x CROSS JOIN stored_verdicts y ON y.run_id = x.run_id AND y.passed
    WHERE ${condition} ORDER BY ${order} LIMIT 1)`;
}

function namesWhere(condition: string): string {
  return `DELETE FROM stored_names WHERE ${condition};
    INSERT INTO stored_names SELECT n.name, (SELECT run_id FROM runs WHERE name = n.name ORDER BY use_order DESC LIMIT 1),
      ${newest('x.name = n.name')} FROM (SELECT DISTINCT name FROM runs WHERE ${condition}) n;`;
}

const ofVerdict = (row: string): string => `name = (SELECT name FROM runs WHERE run_id = ${row}.run_id)`;
const TRIGGERS: [name: string, event: string, condition: string][] = [
  ['added_run', 'INSERT ON runs', 'name = NEW.name'],
  ['used_run', 'UPDATE OF name, use_order ON runs', 'name IN (OLD.name, NEW.name)'],
  ['deleted_run', 'DELETE ON runs', 'name = OLD.name'],
  ['added_verdict', 'INSERT ON stored_verdicts', ofVerdict('NEW')],
  ['changed_verdict', 'UPDATE ON stored_verdicts', ofVerdict('NEW')],
  ['deleted_verdict', 'DELETE ON stored_verdicts', ofVerdict('OLD')],
];

const ofDate = (name: string, date: string): string => newest(`x.name = ${name} AND x.date = ${date}`);
const PARTS = `FROM run_periods q CROSS JOIN stored_totals t ON t.run_id = ${ofDate('q.run_name', 'r.date')} AND t.slot = 0
  WHERE q.name = p.name`;
const SUMMED = `trips_total trips_assigned trips_intrazonal trips_walk_only trips_unassigned boardings cost_minutes
  ride_minutes wait_minutes walk_minutes passenger_km`.split(/\s+/);

/** Which run a name means, now or on an earlier date, found without reading the other runs. */
export const HISTORY: string[] = [
  'CREATE INDEX runs_by_use ON runs (name, use_order)',
  'CREATE INDEX runs_by_date ON runs (name, date, use_order)',
  'CREATE INDEX runs_by_network ON runs (network_id)',
  `CREATE TABLE stored_names (
    name TEXT PRIMARY KEY,
    last_asked INTEGER NOT NULL UNIQUE,
    last_passing INTEGER UNIQUE
  ) WITHOUT ROWID`,
  'CREATE TABLE stored_planned_runs (name TEXT PRIMARY KEY, position INTEGER NOT NULL, day TEXT) WITHOUT ROWID',
  namesWhere('1'),
  ...TRIGGERS.map(
    ([name, event, condition]) =>
      `CREATE TRIGGER stored_names_after_${name} AFTER ${event} BEGIN ${namesWhere(condition)} END`,
  ),
  `CREATE VIEW latest_runs AS
    SELECT r.*, r.name AS run_name FROM stored_names n JOIN runs r ON r.run_id = n.last_passing AND r.name = n.name`,
  `CREATE VIEW dated_runs AS
    SELECT r.*, r.name AS run_name,
      ${newest('x.name = r.name AND x.date < r.date', 'x.date DESC, x.use_order DESC')} AS previous_run_id,
      ${ofDate('r.name', "date(r.date, '-7 days')")} AS week_before_run_id
    FROM runs r WHERE r.run_id = ${ofDate('r.name', 'r.date')}`,
  // The row of a day is that of its first period.
  `CREATE VIEW run_summary_by_date AS
    SELECT p.name, r.date, (SELECT count(*) ${PARTS}) AS periods,
      (SELECT count(*) FROM run_periods q WHERE q.name = p.name AND q.day IS p.day
        AND ${ofDate('q.run_name', 'r.date')} IS NULL) AS periods_missing,
      ${SUMMED.map((name) => `(SELECT total(t.${name}) ${PARTS}) AS ${name}`).join(', ')}
    FROM run_periods p CROSS JOIN runs r ON r.name = p.run_name AND r.run_id = ${ofDate('r.name', 'r.date')}
    WHERE NOT EXISTS (SELECT 1 ${PARTS} AND q.period_name < p.period_name)`,
];
