import type { Store } from '../store.js';

/** Notes all runs of a scenario, so that `merge` can put its shards' runs in order, and tell which are missing. */
export function savePlannedRuns({ connection }: Store, names: string[]): void {
  connection.exec('DELETE FROM stored_planned_runs');
  connection.prepare('INSERT INTO stored_planned_runs SELECT value, key FROM json_each(?)').run(JSON.stringify(names));
}

/** The runs of the scenario that a database last had, done or not. */
export function plannedRuns({ connection }: Pick<Store, 'connection'>): string[] {
  return connection.prepare<[], string>('SELECT name FROM stored_planned_runs ORDER BY position').pluck().all();
}
