import { applySteps } from '../../../migrations/steps.js';
import { type Connection, connect } from './driver.js';
import { isBusy, readingFault } from './faults.js';
import { FORMAT_VERSION } from './format.js';
import { privateCopy } from './private-copy.js';
import { checkedVersionOf, connectForReading } from './read-only.js';
import { waitForTurn } from './writer-lock.js';

export interface Reader {
  /** In a transaction, so that it sees one state of the database. */
  connection: Connection;
  version: number;
}

function tryToRead(path: string): Reader | false {
  const connection = connectForReading(path);
  try {
    connection.exec('BEGIN');
    return { connection, version: checkedVersionOf(connection, path) };
  } catch (error) {
    connection.close();
    if (isBusy(error)) return false;
    throw error;
  }
}

/** Opens the file as it is, once any writer has finished its commit. */
export function openReader(path: string): Promise<Reader> {
  return waitForTurn(
    path,
    {},
    () => tryToRead(path),
    () => 'another process',
  );
}

/** Gives up a reader of an older format for one of an upgraded copy. */
export async function inLatestFormat({ connection, version }: Reader, path: string): Promise<Connection> {
  if (version === FORMAT_VERSION) return connection;
  try {
    const { UPGRADES } = await import('../../../migrations/upgrades.js');
    connection.exec('COMMIT; PRAGMA busy_timeout = 60000');
    return privateCopy((file) => {
      connection.prepare('VACUUM INTO ?').run(file);
      const copy = connect(file);
      try {
        copy.exec('PRAGMA foreign_keys = OFF; PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF; BEGIN');
        const copied = Number(copy.pragma('user_version', { simple: true }));
        for (const steps of Object.values(UPGRADES).slice(copied - 1)) applySteps(copy, steps);
        copy.exec('COMMIT');
      } finally {
        copy.close();
      }
    });
  } catch (error) {
    throw readingFault(error, path);
  } finally {
    connection.close();
  }
}

/** A connection that sees the latest format, whichever the file has, and cannot change the file. */
export async function connectInLatestFormat(path: string): Promise<Connection> {
  return inLatestFormat(await openReader(path), path);
}
