import type { Step } from '../steps.js';
import { PAIR, PAIRS } from './compare/sides.js';

const OF_MEASURING = 'run_id INTEGER NOT NULL REFERENCES stored_accessibility ON DELETE CASCADE';

const CHANGE = 'x.reached AS reached_a, y.reached AS reached_b, y.reached - x.reached AS reached_change';

function inBoth(table: string, key: string): string {
  return `FROM ${PAIRS} CROSS JOIN ${table} x ON x.run_id = a.run_id
    CROSS JOIN ${table} y ON y.run_id = b.run_id AND y.opportunity = x.opportunity AND y.minutes = x.minutes
      AND y.${key} = x.${key}`;
}

function peopleWho(reach: '<' | '>'): string {
  return `(SELECT total(g.people) FROM stored_zone_groups g
    CROSS JOIN stored_zone_accessibility p
      ON p.run_id = a.run_id AND p.opportunity = x.opportunity AND p.minutes = x.minutes AND p.zone_id = g.zone_id
    CROSS JOIN stored_zone_accessibility q
      ON q.run_id = b.run_id AND q.opportunity = x.opportunity AND q.minutes = x.minutes AND q.zone_id = g.zone_id
    WHERE g.run_id = b.run_id AND g.group_name = x.group_name AND q.reached ${reach} p.reached * (1 ${reach === '<' ? '-' : '+'} 1e-9))`;
}

export const ACCESSIBILITY: Step[] = [
  `CREATE TABLE stored_accessibility (
    run_id INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE, class TEXT NOT NULL, settings TEXT NOT NULL
  )`,
  `CREATE TABLE stored_opportunities (
    ${OF_MEASURING}, opportunity TEXT NOT NULL, total REAL NOT NULL, PRIMARY KEY (run_id, opportunity)
  ) WITHOUT ROWID`,
  `CREATE TABLE stored_zone_accessibility (
    ${OF_MEASURING}, opportunity TEXT NOT NULL, minutes NUMERIC NOT NULL, zone_id TEXT NOT NULL, reached REAL NOT NULL,
    PRIMARY KEY (run_id, opportunity, minutes, zone_id)
  ) WITHOUT ROWID`,
  `CREATE TABLE stored_zone_groups (
    ${OF_MEASURING}, group_name TEXT NOT NULL, zone_id TEXT NOT NULL, people REAL NOT NULL,
    PRIMARY KEY (run_id, group_name, zone_id)
  ) WITHOUT ROWID`,
  `CREATE TABLE stored_group_accessibility (
    ${OF_MEASURING}, opportunity TEXT NOT NULL, minutes NUMERIC NOT NULL, group_name TEXT NOT NULL, people REAL NOT NULL,
    reached REAL, PRIMARY KEY (run_id, opportunity, minutes, group_name)
  ) WITHOUT ROWID`,
  `CREATE VIEW zone_accessibility AS
    SELECT r.run_id, r.name AS run_name, k.class, v.zone_id, z.zone_name, z.lat, z.lon, v.opportunity, v.minutes,
      v.reached, 100 * v.reached / nullif(t.total, 0) AS percent_of_all
    FROM runs r JOIN stored_accessibility k ON k.run_id = r.run_id
    JOIN stored_zone_accessibility v ON v.run_id = r.run_id
    JOIN stored_opportunities t ON t.run_id = r.run_id AND t.opportunity = v.opportunity
    LEFT JOIN zones z ON z.network_id = r.network_id AND z.zone_id = v.zone_id`,
  `CREATE VIEW group_accessibility AS
    SELECT r.run_id, r.name AS run_name, k.class, v.group_name, v.people, v.opportunity, v.minutes,
      v.reached, 100 * v.reached / nullif(t.total, 0) AS percent_of_all
    FROM runs r JOIN stored_accessibility k ON k.run_id = r.run_id
    JOIN stored_group_accessibility v ON v.run_id = r.run_id
    JOIN stored_opportunities t ON t.run_id = r.run_id AND t.opportunity = v.opportunity`,
  `CREATE VIEW compare_zone_accessibility AS
    SELECT ${PAIR}, x.zone_id, z.zone_name, z.lat, z.lon, x.opportunity, x.minutes, ${CHANGE}
    ${inBoth('stored_zone_accessibility', 'zone_id')}
    LEFT JOIN zones z ON z.network_id = b.network_id AND z.zone_id = x.zone_id`,
  `CREATE VIEW compare_group_accessibility AS
    SELECT ${PAIR}, x.group_name, x.opportunity, x.minutes, ${CHANGE},
      100 * (y.reached - x.reached) / nullif(x.reached, 0) AS percent_change,
      ${peopleWho('>')} AS people_gaining, ${peopleWho('<')} AS people_losing
    ${inBoth('stored_group_accessibility', 'group_name')}`,
];
