import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { Migrator } from 'kysely';
import { MIGRATIONS } from '../../migrations/index.js';
import { InputError, messageOf } from '../model/errors.js';
import { type Connection, connect } from './driver.js';
import { APPLICATION_ID, FORMAT_VERSION, formatVersionOf } from './file-format.js';
import { type Store, storeOn } from './store.js';

/** All of `work` is stored, or none of it. A call inside another joins it. */
export async function inTransaction<T>(store: Store, work: () => Promise<T>): Promise<T> {
  const { connection } = store;
  if (connection.inTransaction) return work();
  connection.exec('BEGIN IMMEDIATE');
  try {
    const result = await work();
    connection.exec('COMMIT');
    return result;
  } catch (error) {
    // SQLite has rolled back by itself after some faults, such as a full disk.
    if (connection.inTransaction) connection.exec('ROLLBACK');
    throw error;
  }
}

async function migrate(store: Store): Promise<void> {
  await inTransaction(store, async () => {
    const migrator = new Migrator({ db: store.db, provider: { getMigrations: async () => MIGRATIONS } });
    const { error } = await migrator.migrateToLatest();
    if (error) throw error;
    store.connection.pragma(`application_id = ${APPLICATION_ID}`);
    store.connection.pragma(`user_version = ${FORMAT_VERSION}`);
  });
}

function connectForWriting(path: string): Connection {
  try {
    mkdirSync(dirname(path), { recursive: true });
    return connect(path);
  } catch (error) {
    throw new InputError(`The database cannot be opened: ${messageOf(error)}.`, {
      file: path,
      remedy: 'Give --db a file in a folder that you can write to.',
    });
  }
}

function holdsNothing(connection: Connection): boolean {
  return connection.prepare('SELECT count(*) FROM sqlite_sequence').pluck().get() === 0;
}

/** Opens the database, making or upgrading it first. A new file does not outlive a failure that stored nothing. */
export async function writing<T>(path: string, work: (store: Store) => Promise<T>): Promise<T> {
  const isNew = !existsSync(path);
  const connection = connectForWriting(path);
  let discard = false;
  try {
    const version = formatVersionOf(connection, path);
    if (version === 0) connection.pragma('auto_vacuum = INCREMENTAL');
    connection.pragma('journal_mode = WAL');
    connection.pragma('synchronous = NORMAL');
    connection.pragma('foreign_keys = ON');
    const store = storeOn(connection, path);
    if (version < FORMAT_VERSION) await migrate(store);
    try {
      return await work(store);
    } catch (error) {
      discard = isNew && holdsNothing(connection);
      throw error;
    }
  } finally {
    connection.close();
    if (discard) rmSync(path, { force: true });
  }
}
