import { accessSync, closeSync, constants, existsSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { codeOf } from '../../model/disk-faults.js';
import { InputError } from '../../model/errors.js';
import { type Connection, connect } from './driver.js';
import { isBusy } from './faults.js';
import { formatVersionOf } from './format.js';
import { afterClosing, copyWithoutLog } from './private-copy.js';

const MAKE_ONE = 'Make one with `hyperpath run`, or name yours with --db.';

function databasesBeside(path: string): string {
  const folder = dirname(path);
  const files = statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(folder) : [];
  const databases = files.filter((file) => file.endsWith('.db')).slice(0, 5);
  return databases.length > 0 ? ` That folder has ${databases.join(', ')}.` : '';
}

/** The format version of a file that must hold something. */
export function checkedVersionOf(connection: Connection, path: string): number {
  const version = formatVersionOf(connection, path);
  if (version === 0) throw new InputError('The database is empty.', { file: path, remedy: MAKE_ONE });
  return version;
}

function may(path: string, right: number): boolean {
  try {
    accessSync(path, right);
    return true;
  } catch {
    return false;
  }
}

function hasWriteAheadLog(path: string): boolean {
  const [descriptor, header] = [openSync(path, 'r'), Buffer.alloc(20)];
  readSync(descriptor, header);
  closeSync(descriptor);
  return header[19] === 2;
}

/** A connection that may write undoes a commit that was cut off, and the last to close removes the side files. */
function tidy(path: string): void {
  const connection = connect(path, { fileMustExist: true, timeout: 0 });
  try {
    connection.pragma('user_version');
  } catch {
    // Another process is at work on it.
  } finally {
    connection.close();
  }
}

function connectAsItIs(path: string): Connection {
  if (!may(path, constants.R_OK)) {
    throw new InputError('You have no right to read this database.', { file: path, remedy: 'Ask its owner for it.' });
  }
  const mayWrite = may(path, constants.W_OK) && may(dirname(path), constants.W_OK);
  if (!mayWrite && !existsSync(`${path}-shm`) && hasWriteAheadLog(path)) return copyWithoutLog(path);
  if (mayWrite && existsSync(`${path}-journal`)) tidy(path);
  const connection = connect(path, { readonly: true, timeout: 0 });
  return afterClosing(connection, () => mayWrite && existsSync(`${path}-shm`) && tidy(path));
}

/** A connection that cannot change the database. It loads no query builder, so that quick commands stay quick. */
export function connectForReading(path: string): Connection {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) {
    throw new InputError('There is no such database.', { file: path, remedy: MAKE_ONE + databasesBeside(path) });
  }
  const connection = connectAsItIs(path);
  try {
    checkedVersionOf(connection, path);
  } catch (error) {
    if (isBusy(error)) return connection;
    connection.close();
    if (codeOf(error) !== 'SQLITE_READONLY_ROLLBACK') throw error;
    throw new InputError('A command was cut off while it wrote to this database.', {
      file: path,
      remedy: 'Ask someone who may write to it to run `hyperpath runs` on it, which undoes the unfinished part.',
    });
  }
  return connection;
}
