import { Kysely, SqliteDialect } from 'kysely';
import type { Connection } from './file/driver.js';
import { readingFault } from './file/faults.js';
import { connectInLatestFormat } from './file/reader.js';
import type { Patience } from './file/writer-lock.js';
import type { Schema } from './schema/index.js';

/** An open project database. `connection` serves bulk rows, which are too many to await one by one. */
export interface Store {
  path: string;
  db: Kysely<Schema>;
  connection: Connection;
  /** How a writer waits for others. */
  patience?: Patience;
}

export function storeOn(connection: Connection, path: string): Store {
  return { path, connection, db: new Kysely<Schema>({ dialect: new SqliteDialect({ database: connection }) }) };
}

/** Runs `work` on one unchanging view of the database, which a writer waits for before it commits. */
export async function reading<T>(path: string, work: (store: Store) => Promise<T>): Promise<T> {
  const connection = await connectInLatestFormat(path);
  try {
    return await work(storeOn(connection, path));
  } catch (error) {
    throw readingFault(error, path);
  } finally {
    connection.close();
  }
}

export function now(): string {
  return new Date().toISOString();
}
