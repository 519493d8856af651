import { chmodSync, chownSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import type { Connection } from './driver.js';

/** The new file is made in memory. */
const MOST_BYTES = 2 ** 30;

export function sizeOf(connection: Connection): number {
  const size = connection.prepare('SELECT page_count * page_size FROM pragma_page_count, pragma_page_size');
  return Number(size.pluck().get());
}

/**
 * Commits past a reader that does not finish, by putting a new file with the open transaction's changes in the old
 * one's place. The reader keeps the old file. Says whether it could, which it cannot on Windows, on a full disk, or
 * without changing the file's owner.
 */
export function replaceFile(connection: Connection, path: string): boolean {
  if (process.platform === 'win32' || sizeOf(connection) > MOST_BYTES) return false;
  const real = realpathSync(path);
  const next = `${real}-next`;
  try {
    const { mode, uid, gid, nlink } = statSync(real);
    if (nlink > 1) return false;
    writeFileSync(next, '');
    chownSync(next, uid, gid);
    chmodSync(next, mode);
    writeFileSync(next, connection.serialize(), { flush: true });
    renameSync(next, real);
    return true;
  } catch {
    rmSync(next, { force: true });
    return false;
  }
}
