import { copyRows, oneRow, rowsBelongingTo } from '../copy/copy-rows.js';
import { isOwnership, quoted, type Reference } from '../copy/structure.js';
import type { Connection } from '../file/driver.js';
import type { Source } from './source.js';

export interface SourceRun {
  runId: number;
  name: string;
  inputHash: string;
  lastUsedAt: string;
  /** Its place among the runs of its scenario, where that is known. */
  position: number | null;
}

export function runsOf(connection: Connection): SourceRun[] {
  return connection
    .prepare<[], SourceRun>(
      `SELECT run_id AS runId, name, input_hash AS inputHash, last_used_at AS lastUsedAt, position
      FROM runs LEFT JOIN stored_planned_runs USING (name) ORDER BY use_order`,
    )
    .all();
}

/** In these tables a run has things that come and go one by one. */
const KEYS: Record<string, string> = {
  notices: 'code',
  stored_analyses: 'kind',
  stored_selections: 'name',
  stored_critical_games: 'json_array(origin, destination, class)',
};

/** Adds what only the source has for a run. Where both have it, the one that was asked for later holds. */
function mergeBelongings(
  source: Source,
  reference: Reference,
  runId: number,
  targetId: number,
  isLater: boolean,
): void {
  const { table, columns, parent } = reference;
  const [name, owner] = [quoted(table.name), quoted(columns[0])];
  const key = KEYS[table.name] ?? 'NULL';
  const keysIn = (connection: Connection, id: number): string[] =>
    connection
      .prepare<[number], string>(`SELECT DISTINCT quote(${key}) FROM ${name} WHERE ${owner} = ?`)
      .pluck()
      .all(id);
  const held = keysIn(source.target, targetId);
  for (const value of keysIn(source.connection, runId)) {
    if (held.includes(value) && !isLater) continue;
    source.target.exec(`DELETE FROM ${name} WHERE ${owner} = ${targetId} AND ${key} IS ${value}`);
    const copying = source.ofRun(runId);
    copyRows(copying, rowsBelongingTo(copying, oneRow(parent, runId, targetId), reference, `${key} IS ${value}`));
  }
}

/** Makes a run the latest of its name, but for any that were asked for after it. */
function markUsed(target: Connection, runId: number, { name, lastUsedAt }: SourceRun): void {
  target.prepare('UPDATE runs SET last_used_at = ? WHERE run_id = ?').run(lastUsedAt, runId);
  const later = target
    .prepare('SELECT run_id FROM runs WHERE name = ? AND last_used_at > ? ORDER BY use_order')
    .pluck();
  for (const id of [runId, ...later.all(name, lastUsedAt)]) {
    const next = target.prepare('SELECT coalesce(max(use_order), 0) + 1 FROM runs WHERE run_id != ?').pluck().get(id);
    target.prepare('UPDATE runs SET use_order = ? WHERE run_id = ?').run(next, id);
    target.prepare('UPDATE stored_verdicts SET passed_order = ? WHERE run_id = ? AND passed_order').run(next, id);
  }
}

/** Brings a run into the target, and gives its id there. */
export function mergeRun(source: Source, run: SourceRun): number {
  const { target, connection } = source;
  const runs = source.table('runs');
  const heldId = source.find(runs, run.runId);
  const targetId = heldId ?? source.bring(runs, run.runId);
  const heldSince = target.prepare('SELECT last_used_at FROM runs WHERE run_id = ?').pluck().get(targetId);
  const isLater = run.lastUsedAt > String(heldSince);
  if (heldId !== undefined) {
    const isJudged = (on: Connection, id: number): boolean =>
      on.prepare('SELECT 1 FROM stored_verdicts WHERE run_id = ?').get(id) !== undefined;
    // Checks go with their verdict, even where the verdict that holds has none.
    const takesVerdict = isJudged(connection, run.runId) && (isLater || !isJudged(target, heldId));
    if (takesVerdict) target.prepare('DELETE FROM stored_checks WHERE run_id = ?').run(heldId);
    for (const reference of runs.referrers.filter(isOwnership)) {
      if (reference.table.name === 'stored_checks' && !takesVerdict) continue;
      mergeBelongings(source, reference, run.runId, heldId, isLater);
    }
    if (!isLater && !takesVerdict) return targetId;
  }
  markUsed(target, targetId, { ...run, lastUsedAt: isLater ? run.lastUsedAt : String(heldSince) });
  return targetId;
}
