import { accessSync, constants, existsSync, mkdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { Migrator } from 'kysely';
import { DEFAULT_LOCK_TIMEOUT_SECONDS } from '../../model/defaults.js';
import { type Store, storeOn } from '../store.js';
import { type Connection, connect } from './driver.js';
import { isBusy, unwritable, writingFault } from './faults.js';
import { APPLICATION_ID, FORMAT_VERSION, formatVersionOf, refuseDamaged } from './format.js';
import { replaceFile, sizeOf } from './replace-file.js';
import { asOnlyWriter, type Patience, tryTo, waitForTurn } from './writer-lock.js';

export interface WriterOptions extends Patience {
  /** The advice for a full disk. */
  whenFull?: string;
}

/** Changes wait in memory for the commit, so that readers can go on. Beyond this they go to the file, and lock it. */
const CACHE_KILOBYTES = 256 * 1024;
/** A file of this size is checked whole in a few hundredths of a second. In a larger one, damage shows when it is met. */
const MOST_BYTES_CHECKED = 16 * 2 ** 20;
const SECONDS_FOR_READERS = 5;
const ANOTHER = (): string => 'another program';

function connectForWriting(path: string): Connection {
  try {
    return connect(path);
  } catch (error) {
    throw unwritable(path, error);
  }
}

function configure(connection: Connection): Connection {
  return connection.exec(`PRAGMA cache_size = -${CACHE_KILOBYTES}; PRAGMA foreign_keys = ON`);
}

/** A commit needs the file to itself, so it waits for those who are reading. */
async function commit(store: Store): Promise<void> {
  const { connection, path, patience } = store;
  const grace = Math.min(SECONDS_FOR_READERS, patience?.lockTimeoutSeconds ?? DEFAULT_LOCK_TIMEOUT_SECONDS);
  let replaceAfter = performance.now() + 1000 * grace;
  const attempt = (): boolean => {
    if (tryTo(connection, 'COMMIT')) return true;
    if (performance.now() < replaceAfter) return false;
    replaceAfter = Infinity;
    if (!replaceFile(connection, path)) return false;
    connection.close();
    Object.assign(store, storeOn(configure(connectForWriting(path)), path));
    return true;
  };
  await waitForTurn(path, patience, attempt, ANOTHER, 'read');
}

async function transact<T>(store: Store, work: () => Promise<T>, end: 'COMMIT' | 'ROLLBACK'): Promise<T> {
  const { connection } = store;
  const timeout = connection.pragma('busy_timeout', { simple: true });
  connection.pragma('busy_timeout = 0');
  try {
    await waitForTurn(store.path, store.patience, () => tryTo(connection, 'BEGIN IMMEDIATE'), ANOTHER);
    const result = await work();
    // Lets the handler of a signal run, so that interrupted work is not stored.
    await setImmediate();
    store.patience?.signal?.throwIfAborted();
    if (end === 'COMMIT') await commit(store);
    return result;
  } finally {
    // SQLite has rolled back by itself after some faults, such as a full disk.
    if (connection.inTransaction) connection.exec('ROLLBACK');
    if (connection.open) connection.pragma(`busy_timeout = ${timeout}`);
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
  const { MIGRATIONS } = await import('../../../migrations/index.js');
  const { connection, db, path } = store;
  const migrations = Object.fromEntries(Object.entries(MIGRATIONS).map(([name, on]) => [name, on(connection)]));
  connection.pragma('foreign_keys = OFF');
  await inTransaction(store, async () => {
    refuseDamaged(connection, path);
    const { error } = await new Migrator({ db, provider: { getMigrations: async () => migrations } }).migrateToLatest();
    if (error) throw error;
    connection.pragma(`application_id = ${APPLICATION_ID}`);
    connection.pragma(`user_version = ${FORMAT_VERSION}`);
    connection.exec('PRAGMA incremental_vacuum');
  });
}

/**
 * With a rollback journal the file is whole after every commit, and reading it makes no side files. Release 1.0's files
 * have a write-ahead log, which they can give up only while no other program has them open.
 */
function leaveWriteAheadLog(connection: Connection): void {
  if (connection.pragma('journal_mode', { simple: true }) !== 'wal') return;
  if (!tryTo(connection, 'PRAGMA journal_mode = DELETE')) connection.pragma('wal_checkpoint(TRUNCATE)');
}

function holdsNothing(connection: Connection): boolean {
  return connection.prepare('SELECT count(*) FROM sqlite_sequence').pluck().get() === 0;
}

function tryToReadVersion({ connection, path }: Store): { version: number } | false {
  try {
    return { version: formatVersionOf(connection, path) };
  } catch (error) {
    if (isBusy(error)) return false;
    throw error;
  }
}

async function withStore<T>(path: string, work: (store: Store) => Promise<T>, patience: Patience): Promise<T> {
  const isNew = !existsSync(path);
  const store = { ...storeOn(connectForWriting(path), path), patience };
  let discard = isNew;
  try {
    const { version } = await waitForTurn(path, patience, () => tryToReadVersion(store), ANOTHER);
    if (version === FORMAT_VERSION && sizeOf(store.connection) <= MOST_BYTES_CHECKED)
      refuseDamaged(store.connection, path);
    if (version === 0) store.connection.pragma('auto_vacuum = INCREMENTAL');
    leaveWriteAheadLog(configure(store.connection));
    if (version < FORMAT_VERSION) await migrate(store);
    configure(store.connection);
    discard = false;
    try {
      const result = await work(store);
      leaveWriteAheadLog(store.connection);
      return result;
    } catch (error) {
      discard = isNew && holdsNothing(store.connection);
      throw error;
    }
  } finally {
    store.connection.close();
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
  options: WriterOptions = {},
): Promise<T> {
  try {
    // Windows refuses to make the root of a drive, although it is there.
    if (!existsSync(dirname(path))) mkdirSync(dirname(path), { recursive: true });
    accessSync(dirname(path), constants.W_OK);
  } catch (error) {
    throw unwritable(path, error);
  }
  try {
    return await asOnlyWriter(path, options, () => withStore(path, work, options));
  } catch (error) {
    throw writingFault(error, path, options.whenFull);
  }
}
