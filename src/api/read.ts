import type { QueryStream, SqlValue } from '../db/query.js';
import type { RunListing } from '../model/runs/run-result.js';

export type { QueryStream, SqlValue };

/** The database's runs, the latest last. */
export async function listRuns(db: string): Promise<RunListing[]> {
  return (await import('../db/runs/run-list.js')).listRuns(db);
}

/** The rows of one read-only SQL statement, as objects. `parameters` fill its `?` marks. */
export async function query<Row = Record<string, SqlValue>>(
  db: string,
  sql: string,
  parameters: SqlValue[] = [],
): Promise<Row[]> {
  return (await import('../db/query.js')).queryObjects<Row>(db, sql, parameters);
}

/** The same one row at a time, for results too large to hold. */
export async function streamQuery(db: string, sql: string, parameters: SqlValue[] = []): Promise<QueryStream> {
  return (await import('../db/query.js')).streamQuery(db, sql, parameters);
}
