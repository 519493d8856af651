import { insertRows } from '../copy/copy-rows.js';
import { isWhole } from '../copy/structure.js';
import type { Connection } from '../file/driver.js';
import { plannedRuns, savePlannedRuns } from './planned-runs.js';
import type { Source } from './source.js';

export const INPUT_TABLES = ['feeds', 'networks', 'demands'] as const;

/** These follow from other tables. */
const DERIVED: string[] = ['stored_names', 'stored_numbers', 'stored_positions'];

const OF_SCENARIO: string[] = ['run_periods', 'stored_planned_runs'];

/** Brings the inputs that no run uses too, and keeps the later time of use, which `prune` goes by. */
export function mergeInputs(source: Source): void {
  for (const table of INPUT_TABLES.map((name) => source.table(name))) {
    const held = source.connection.prepare<[], [number, string]>(
      `SELECT ${table.ownKey}, last_used_at FROM ${table.name}`,
    );
    const update = source.target.prepare(
      `UPDATE ${table.name} SET last_used_at = :time WHERE ${table.ownKey} = :id AND last_used_at < :time`,
    );
    for (const [id, time] of held.raw().all()) update.run({ id: source.bring(table, id), time });
  }
}

/** When a database last had a run asked for. */
export function lastUseOf(connection: Connection): string {
  return String(connection.prepare("SELECT coalesce(max(last_used_at), '') FROM runs").pluck().get());
}

/** Tables that belong to nothing say how things stood at the last run, so those of the later database hold. */
export function mergeLooseTables(source: Source, isLater: boolean): void {
  const { connection, target } = source;
  const sums = (on: Connection): unknown[] => on.prepare('SELECT DISTINCT name FROM run_periods').pluck().all();
  const heldSums = sums(target);
  const addPeriod = target.prepare('INSERT INTO run_periods VALUES (?, ?, ?, ?)');
  for (const name of sums(connection).filter((each) => isLater || !heldSums.includes(each))) {
    target.prepare('DELETE FROM run_periods WHERE name = ?').run(name);
    for (const row of connection.prepare('SELECT * FROM run_periods WHERE name = ?').raw().all(name))
      addPeriod.run(row);
  }
  if (isLater) savePlannedRuns({ connection: target }, plannedRuns(connection));
  for (const table of source.structure.values()) {
    if (table.references.length > 0 || isWhole(table) || [...DERIVED, ...OF_SCENARIO].includes(table.name)) continue;
    insertRows(source.plain(), { table, where: '1', translate: (_, value) => value }, isLater ? 'REPLACE' : 'IGNORE');
  }
}
