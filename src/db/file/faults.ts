import { existsSync } from 'node:fs';
import { codeOf, isOutOfSpace, isTempFolderFuller, machineFault, tempFolderFault } from '../../model/disk-faults.js';
import { InputError, messageOf } from '../../model/errors.js';

export const FREE_SPACE = 'Free some space, as with `hyperpath prune`, and run again.';

export function damaged(path: string, how: string): InputError {
  return new InputError(`The database is damaged: ${how}.`, {
    file: path,
    remedy: 'Copy it again from its source or a backup. Failing that, move it away and run again to make a new one.',
  });
}

export function unwritable(path: string, error: unknown): InputError {
  const sideFiles = [`${path}-wal`, `${path}-shm`].filter(existsSync);
  return new InputError(`The database cannot be written: ${messageOf(error)}.`, {
    file: path,
    remedy:
      sideFiles.length > 0
        ? `You need the right to write to ${sideFiles.join(' and ')} too. If nothing has the database open and the first is empty, delete them.`
        : 'Give --db a file that you can write to, in a folder that you can write to.',
  });
}

export function isBusy(error: unknown): boolean {
  return codeOf(error).startsWith('SQLITE_BUSY');
}

/** SQLite's errors name no file and give no remedy. */
export function readingFault(error: unknown, path: string): unknown {
  if (!codeOf(error).startsWith('SQLITE_') || 'remedy' in (error as Error)) return error;
  if (codeOf(error).startsWith('SQLITE_CORRUPT')) return damaged(path, 'part of it is missing or garbled');
  // A reader writes nothing but temporary files.
  return isOutOfSpace(error) ? tempFolderFault(error) : error;
}

export function writingFault(error: unknown, path: string, whenFull: string = FREE_SPACE): unknown {
  const code = codeOf(error);
  if (!code.startsWith('SQLITE_') || 'remedy' in (error as Error)) return error;
  if (/^SQLITE_(READONLY|CANTOPEN)/.test(code)) return unwritable(path, error);
  if (!isOutOfSpace(error) || (code === 'SQLITE_FULL' && isTempFolderFuller(path))) return readingFault(error, path);
  const remedy = `The disk may be full. Earlier runs are whole. ${whenFull}`;
  return machineFault(`${path} cannot be written: ${messageOf(error)}`, code, remedy, error);
}
