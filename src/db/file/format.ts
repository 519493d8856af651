import { readdirSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../../model/errors.js';
import { type Connection, connect } from './driver.js';

/** "HYPP", in the header field where SQLite lets a program mark its files. */
export const APPLICATION_ID = 0x48595050;
/** The number of migrations, kept in `user_version`. */
export const FORMAT_VERSION = 2;

const OTHER_FILE = 'Give another file with --db.';

/** The file's format version, 0 if it is empty. Refuses whatever this release must not touch. */
export function formatVersionOf(connection: Connection, path: string): number {
  let header: { id: number; version: number; objects: number };
  try {
    header = connection
      .prepare(
        `SELECT application_id AS id, user_version AS version, (SELECT count(*) FROM sqlite_schema) AS objects
        FROM pragma_application_id, pragma_user_version`,
      )
      .get() as typeof header;
  } catch (error) {
    if ((error as { code?: string }).code !== 'SQLITE_NOTADB') throw error;
    throw new InputError('This is not an SQLite database.', { file: path, remedy: OTHER_FILE });
  }
  if (header.id === 0 && header.version === 0 && header.objects === 0) return 0;
  if (header.id !== APPLICATION_ID) {
    throw new InputError('This database belongs to another program.', { file: path, remedy: OTHER_FILE });
  }
  if (header.version > FORMAT_VERSION) {
    throw new InputError(
      `A newer release of Hyperpath wrote this database (format ${header.version}; this one reads ${FORMAT_VERSION}).`,
      { file: path, remedy: 'Upgrade Hyperpath, or give another file with --db.' },
    );
  }
  return header.version;
}

function databasesBeside(path: string): string {
  const folder = dirname(path);
  const files = statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(folder) : [];
  const databases = files.filter((file) => file.endsWith('.db')).slice(0, 5);
  return databases.length > 0 ? ` That folder has ${databases.join(', ')}.` : '';
}

/** A connection that cannot change the database. It loads no query builder, so that quick commands stay quick. */
export function connectForReading(path: string): Connection {
  const remedy = 'Make one with `hyperpath run`, or name yours with --db.';
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) {
    throw new InputError('There is no such database.', { file: path, remedy: remedy + databasesBeside(path) });
  }
  const connection = connect(path, { readonly: true });
  try {
    if (formatVersionOf(connection, path) === 0) throw new InputError('The database is empty.', { file: path, remedy });
    return connection;
  } catch (error) {
    connection.close();
    throw error;
  }
}
