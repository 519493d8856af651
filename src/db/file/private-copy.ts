import { chmodSync, copyFileSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { tempFolderFault } from '../../model/disk-faults.js';
import { type Connection, connect } from './driver.js';

export function afterClosing(connection: Connection, action: () => void): Connection {
  const close = connection.close.bind(connection);
  connection.close = (): Connection => {
    close();
    action();
    return connection;
  };
  return connection;
}

function inTempFolder<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw tempFolderFault(error);
  }
}

/** A read-only connection to a temporary file that `write` fills. The file does not outlive the connection. */
export function privateCopy(write: (file: string) => void): Connection {
  const folder = inTempFolder(() => mkdtempSync(join(tmpdir(), 'hyperpath-copy-')));
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  try {
    const file = join(folder, 'copy.db');
    write(file);
    const copy = connect(file, { readonly: true });
    // Elsewhere an open file can be deleted, and then even a killed process leaves nothing behind.
    if (process.platform === 'win32') return afterClosing(copy, remove);
    remove();
    return copy;
  } catch (error) {
    remove();
    throw error;
  }
}

/** Release 1.0's files have a write-ahead log, which cannot be read without making side files. */
export function copyWithoutLog(path: string): Connection {
  return privateCopy((file) => {
    for (const ending of ['', '-wal'].filter((each) => existsSync(path + each))) {
      inTempFolder(() => copyFileSync(path + ending, file + ending));
      chmodSync(file + ending, 0o600);
    }
    connect(file).exec('PRAGMA journal_mode = DELETE').close();
  });
}
