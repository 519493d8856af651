import type { Database, Statement } from 'better-sqlite3';
import { importGtfs } from 'gtfs';
import { STAGED_COLUMNS } from './staged-tables.js';

/**
 * The connection as the package sees it. Half its time would go on two things that staging does not need: indexes
 * for queries that we never make, and binding by name ten columns of stop_times that the clean file does not have.
 */
function streamlined(staging: Database): Database {
  const columns = STAGED_COLUMNS.stop_times;
  const prepare = (sql: string): Pick<Statement<[Record<string, unknown>]>, 'run'> => {
    if (sql.startsWith('CREATE INDEX')) return staging.prepare('SELECT 1');
    if (!/^INSERT\s+INTO stop_times /.test(sql)) return staging.prepare(sql);
    const insert = staging.prepare(
      `INSERT INTO stop_times (${columns.join()}) VALUES (${columns.map(() => '?').join()})`,
    );
    return { run: (row) => insert.run(...columns.map((column) => row[column])) };
  };
  return { prepare, transaction: staging.transaction.bind(staging) } as Database;
}

/** Imports a folder of clean files into an empty staging database. */
export async function stage(folder: string, staging: Database): Promise<void> {
  await importGtfs({
    db: streamlined(staging),
    agencies: [{ path: folder }],
    csvOptions: { trim: false, relax_quotes: false },
    logFunction: (): void => undefined,
  });
}
