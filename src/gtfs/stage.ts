import type { Database, Statement } from 'better-sqlite3';
import { importGtfs } from 'gtfs';

/** The package ends by indexing its tables for queries that we never make, a third of its time on a large feed. */
function withoutIndexes(staging: Database): Database {
  const prepare = (sql: string): Statement => staging.prepare(sql.startsWith('CREATE INDEX') ? 'SELECT 1' : sql);
  return { prepare, transaction: staging.transaction.bind(staging) } as Database;
}

/** Imports a folder of clean files into an empty staging database. `onCalls` hears how many stop times are in. */
export async function stage(folder: string, staging: Database, onCalls: (count: number) => void): Promise<void> {
  staging.pragma('journal_mode = MEMORY');
  staging.pragma('synchronous = OFF');
  await importGtfs({
    db: withoutIndexes(staging),
    agencies: [{ path: folder }],
    csvOptions: { trim: false, relax_quotes: false },
    logFunction: (text: string): void => {
      const count = /stop_times\.txt - (\d+) lines/.exec(text)?.[1];
      if (count) onCalls(Number(count));
    },
  });
}
