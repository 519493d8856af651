import type { Step } from '../steps.js';

const OF_RUN = 'run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE';

/** A view of one of the lists in a plan, whose keys are the columns' names in camel case. */
function ofPlans(view: string, list: string, columns: string[]): string {
  const keyOf = (column: string): string => column.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
  return `CREATE VIEW ${view} AS
    SELECT r.run_id, r.name AS run_name, p.step,
      ${columns.map((column) => `json_extract(item.value, '$.${keyOf(column)}') AS ${column}`).join(', ')}
    FROM runs r JOIN stored_headway_plans p ON p.run_id = r.run_id JOIN json_each(p.plan, '$.${list}') item`;
}

function beforeAndAfter(...columns: string[]): string[] {
  return columns.flatMap((column) => [`${column}_before`, `${column}_after`]);
}

const GAME = 'r.run_id, r.name AS run_name, g.origin, g.destination, g.class';

export const PLANNING: Step[] = [
  `CREATE TABLE stored_headway_plans (
    ${OF_RUN},
    step INTEGER NOT NULL,
    input_hash TEXT NOT NULL,
    plan TEXT NOT NULL,
    PRIMARY KEY (run_id, step)
  ) WITHOUT ROWID`,
  'CREATE INDEX headway_plans_by_input ON stored_headway_plans (input_hash)',
  ofPlans('route_headways', 'routes', [
    'feed',
    'route_id',
    'route_name',
    ...beforeAndAfter('headway_minutes', 'vehicles', 'boardings', 'max_load_factor'),
    'held_by',
  ]),
  ofPlans('fleet_curve', 'curve', ['vehicles', 'vehicles_used', 'cost_minutes', 'travel_minutes']),
  ofPlans('headway_losers', 'losers', ['origin', 'origin_name', 'trips', 'minutes_lost']),
  `CREATE TABLE stored_critical_games (
    game INTEGER PRIMARY KEY,
    ${OF_RUN},
    origin TEXT,
    destination TEXT,
    class TEXT,
    trips REAL NOT NULL,
    trips_unassigned REAL NOT NULL,
    value_minutes REAL NOT NULL,
    lower_bound_minutes REAL NOT NULL,
    gap REAL NOT NULL,
    undisturbed_minutes REAL NOT NULL,
    rounds INTEGER NOT NULL,
    end_reason TEXT NOT NULL
  )`,
  'CREATE INDEX critical_games_by_run ON stored_critical_games (run_id)',
  `CREATE TABLE stored_critical_links (
    game INTEGER NOT NULL REFERENCES stored_critical_games ON DELETE CASCADE,
    rank INTEGER NOT NULL,
    link_id INTEGER NOT NULL,
    line_id INTEGER,
    route_id TEXT,
    route_name TEXT,
    headsign TEXT,
    from_id TEXT NOT NULL,
    from_name TEXT NOT NULL,
    to_id TEXT NOT NULL,
    to_name TEXT NOT NULL,
    demon_probability REAL NOT NULL,
    volume REAL NOT NULL,
    exposure_minutes REAL NOT NULL,
    PRIMARY KEY (game, rank)
  ) WITHOUT ROWID`,
  `CREATE VIEW critical_games AS
    SELECT ${GAME}, g.trips, g.trips_unassigned, g.value_minutes, g.lower_bound_minutes, g.gap, g.undisturbed_minutes,
      g.rounds, g.end_reason
    FROM runs r JOIN stored_critical_games g ON g.run_id = r.run_id`,
  `CREATE VIEW critical_links AS
    SELECT ${GAME}, v.rank, v.link_id, v.line_id, v.route_id, v.route_name, v.headsign, v.from_id, v.from_name, v.to_id,
      v.to_name, v.demon_probability, v.volume, v.exposure_minutes
    FROM runs r JOIN stored_critical_games g ON g.run_id = r.run_id
    JOIN stored_critical_links v ON v.game = g.game`,
];
