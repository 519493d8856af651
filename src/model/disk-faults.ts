import { statfsSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname } from 'node:path';
import { messageOf } from './errors.js';

/** A fault of the machine, with the system's code and what to do about it. */
export interface MachineFault extends Error {
  code: string;
  remedy: string;
}

export function codeOf(error: unknown): string {
  return String((error as { code?: string } | undefined)?.code);
}

export function machineFault(message: string, code: string, remedy: string, cause?: unknown): MachineFault {
  return Object.assign(new Error(message, { cause }), { code, remedy });
}

export function isOutOfSpace(error: unknown): boolean {
  return /^(ENOSPC|EDQUOT|EFBIG|SQLITE_FULL|SQLITE_IOERR_(WRITE|SHMSIZE|FSYNC))$/.test(codeOf(error));
}

/** Infinity where the system does not say. */
export function freeBytesIn(folder: string): number {
  try {
    const { bavail, bsize } = statfsSync(folder);
    return bavail * bsize;
  } catch {
    return Infinity;
  }
}

const TEMP_VARIABLE: string = process.platform === 'win32' ? 'TEMP' : 'TMPDIR';

export function tempFolderFault(error: unknown, isFull: boolean = isOutOfSpace(error)): MachineFault {
  const state = isFull
    ? 'is full'
    : codeOf(error) === 'ENOENT'
      ? 'does not exist'
      : `cannot be used: ${messageOf(error)}`;
  return machineFault(
    `The folder for temporary files, ${tmpdir()}, ${state}`,
    isFull && !isOutOfSpace(error) ? 'ENOSPC' : codeOf(error),
    `${isFull ? 'Free some space there, or set' : 'Set'} ${TEMP_VARIABLE} to another folder, and run again.`,
    error,
  );
}

/** SQLite does not say which disk was full: that of the database, or that of its temporary files. */
export function isTempFolderFuller(file: string): boolean {
  const diskOf = (folder: string): number | undefined => statSync(folder, { throwIfNoEntry: false })?.dev;
  const folder = dirname(file);
  return diskOf(tmpdir()) !== diskOf(folder) && freeBytesIn(tmpdir()) < freeBytesIn(folder);
}
