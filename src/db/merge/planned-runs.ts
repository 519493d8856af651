import type { Connection } from '../file/driver.js';
import type { Store } from '../store.js';

export interface PlannedRun {
  name: string;
  /** The date as the scenario writes it, such as `tomorrow`. */
  day: string | null;
}

/** What the run last asked for under a name was made from. */
interface Edition {
  lastUsedAt: string;
  date: string;
  feeds: string;
}

/** Notes all runs of a scenario, so that `merge` can put its shards' runs in order, and tell which are missing. */
export function savePlannedRuns({ connection }: Pick<Store, 'connection'>, runs: PlannedRun[]): void {
  connection.exec('DELETE FROM stored_planned_runs');
  const insert = connection.prepare('INSERT INTO stored_planned_runs VALUES (?, ?, ?)');
  for (const [position, { name, day }] of runs.entries()) insert.run(name, position, day);
}

/** The runs of the scenario that a database last had, done or not. */
export function plannedRuns(connection: Connection): PlannedRun[] {
  return connection.prepare<[], PlannedRun>('SELECT name, day FROM stored_planned_runs ORDER BY position').all();
}

/**
 * Those that a database lacks, or has only from another night: on other feeds than the newest of them, or on another
 * date for the same day.
 */
export function missingRuns(connection: Connection, planned: PlannedRun[]): string[] {
  const editionOf = connection.prepare<[string], Edition>(
    `SELECT r.last_used_at AS lastUsedAt, r.date, (SELECT group_concat(input_hash) FROM (
        SELECT input_hash FROM network_feeds JOIN feeds USING (feed_id) WHERE network_id = r.network_id ORDER BY 1)) AS feeds
    FROM stored_names n JOIN runs r ON r.run_id = n.last_asked WHERE n.name = ?`,
  );
  const held = planned
    .flatMap((run) => editionOf.all(run.name).map((edition) => ({ ...run, ...edition })))
    .sort((a, b) => b.lastUsedAt.localeCompare(a.lastUsedAt));
  const current = held.filter(
    ({ feeds, date, day }) => feeds === held[0].feeds && date === held.find((run) => run.day === day)?.date,
  );
  return planned.map(({ name }) => name).filter((name) => !current.some((run) => run.name === name));
}
