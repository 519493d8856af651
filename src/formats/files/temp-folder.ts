import { rmSync } from 'node:fs';
import { lstat, mkdtemp, readdir, rm } from 'node:fs/promises';
import { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import { codeOf, freeBytesIn, isOutOfSpace, tempFolderFault } from '../../model/disk-faults.js';
import { messageOf } from '../../model/errors.js';
import { hashOf } from '../../model/hash.js';

const FOLDER_NAME = /^hyperpath-import-([0-9a-f]{8})-(\d+)-\w{6}$/;
/** A process id says nothing about another host, and may have been given out again; but no import takes this long. */
const ABANDONED_AFTER_MS = 24 * 3_600_000;
const NO_ROOM_BYTES = 2 ** 16;

function hostTag(): string {
  return hashOf(hostname()).slice(0, 8);
}

function hasEnded(processId: number): boolean {
  try {
    process.kill(processId, 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

async function removeAbandonedFolders(): Promise<void> {
  for (const name of await readdir(tmpdir())) {
    const [, host, processId] = FOLDER_NAME.exec(name) ?? [];
    if (!host) continue;
    const path = join(tmpdir(), name);
    try {
      const isOld = Date.now() - (await lstat(path)).mtimeMs > ABANDONED_AFTER_MS;
      if (isOld || (host === hostTag() && hasEnded(Number(processId)))) await rm(path, { recursive: true });
    } catch {
      // It is another user's, or another import is removing it too.
    }
  }
}

/** A library may report a full disk as something else, and an error that comes from a thread has lost its code. */
function isAboutSpaceIn(folder: string, error: unknown): boolean {
  if (freeBytesIn(folder) < NO_ROOM_BYTES) return true;
  if (isOutOfSpace(error)) return !codeOf(error).startsWith('SQLITE_') || messageOf(error).includes(folder);
  return (
    codeOf(error) === 'undefined' && /^(disk I\/O error|database or disk is full|ENOSPC|EFBIG)/.test(messageOf(error))
  );
}

/** Lends `work` a folder and removes it afterwards, along with any that a killed process left behind. */
export async function withTempFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), `hyperpath-import-${hostTag()}-${process.pid}-`)).catch((error) => {
    throw tempFolderFault(error);
  });
  const remove = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  process.once('exit', remove);
  try {
    await removeAbandonedFolders().catch(() => undefined);
    return await work(folder);
  } catch (error) {
    throw isAboutSpaceIn(folder, error) ? tempFolderFault(error, true) : error;
  } finally {
    process.off('exit', remove);
    remove();
  }
}
