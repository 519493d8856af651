import { accessSync, constants, existsSync, mkdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { Migrator } from 'kysely';
import { MIGRATIONS } from '../../../migrations/index.js';
import { InputError, messageOf } from '../../model/errors.js';
import { type Store, storeOn } from '../store.js';
import { type Connection, connect } from './driver.js';
import { APPLICATION_ID, FORMAT_VERSION, formatVersionOf } from './format.js';
import { asOnlyWriter, type Patience, tryToBegin, waitForTurn } from './writer-lock.js';

const LOG_BYTES_KEPT = 16 * 2 ** 20;

async function transact<T>(store: Store, work: () => Promise<T>, end: 'COMMIT' | 'ROLLBACK'): Promise<T> {
  const { connection } = store;
  await waitForTurn(
    store.path,
    store.patience,
    () => tryToBegin(connection),
    () => 'another program',
  );
  try {
    const result = await work();
    // Lets the handler of a signal run, so that interrupted work is not stored.
    await setImmediate();
    store.patience?.signal?.throwIfAborted();
    connection.exec(end);
    return result;
  } catch (error) {
    // SQLite has rolled back by itself after some faults, such as a full disk.
    if (connection.inTransaction) connection.exec('ROLLBACK');
    throw error;
  }
}

/** All of `work` is stored, or none of it. A call inside another joins it. */
export function inTransaction<T>(store: Store, work: () => Promise<T>): Promise<T> {
  return store.connection.inTransaction ? work() : transact(store, work, 'COMMIT');
}

/** Does `work` and then undoes it. */
export function onTrial<T>(store: Store, work: () => Promise<T>): Promise<T> {
  return transact(store, work, 'ROLLBACK');
}

async function migrate(store: Store): Promise<void> {
  const migrations = Object.fromEntries(Object.entries(MIGRATIONS).map(([name, on]) => [name, on(store.connection)]));
  store.connection.pragma('foreign_keys = OFF');
  await inTransaction(store, async () => {
    const migrator = new Migrator({ db: store.db, provider: { getMigrations: async () => migrations } });
    const { error } = await migrator.migrateToLatest();
    if (error) throw error;
    store.connection.pragma(`application_id = ${APPLICATION_ID}`);
    store.connection.pragma(`user_version = ${FORMAT_VERSION}`);
  });
}

function unusable(path: string, error: unknown): InputError {
  return new InputError(`The database cannot be opened: ${messageOf(error)}.`, {
    file: path,
    remedy: 'Give --db a file in a folder that you can write to.',
  });
}

function connectForWriting(path: string): Connection {
  try {
    return connect(path);
  } catch (error) {
    throw unusable(path, error);
  }
}

function holdsNothing(connection: Connection): boolean {
  return connection.prepare('SELECT count(*) FROM sqlite_sequence').pluck().get() === 0;
}

async function withStore<T>(path: string, work: (store: Store) => Promise<T>, patience: Patience): Promise<T> {
  const isNew = !existsSync(path);
  const connection = connectForWriting(path);
  let discard = false;
  try {
    const version = formatVersionOf(connection, path);
    if (version === 0) connection.pragma('auto_vacuum = INCREMENTAL');
    connection.pragma('journal_mode = WAL');
    connection.pragma('synchronous = NORMAL');
    // While readers keep the log open, it would otherwise stay as large as the largest run made it.
    connection.pragma(`journal_size_limit = ${LOG_BYTES_KEPT}`);
    const store = { ...storeOn(connection, path), patience };
    if (version < FORMAT_VERSION) await migrate(store);
    connection.pragma('foreign_keys = ON');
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

/**
 * Opens the database as its only writer, making or upgrading it first. A new file does not outlive a failure that
 * stored nothing.
 */
export async function writing<T>(
  path: string,
  work: (store: Store) => Promise<T>,
  patience: Patience = {},
): Promise<T> {
  try {
    mkdirSync(dirname(path), { recursive: true });
    accessSync(dirname(path), constants.W_OK);
  } catch (error) {
    throw unusable(path, error);
  }
  return asOnlyWriter(path, patience, () => withStore(path, work, patience));
}
