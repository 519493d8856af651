import { randomBytes } from 'node:crypto';
import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { codeOf } from '../../model/disk-faults.js';
import { InputError, messageOf } from '../../model/errors.js';

const BUFFERED_CHARACTERS = 1 << 16;
const PAUSES_MILLISECONDS: number[] = [20, 100, 400];

function createBeside(path: string): string {
  const temporary = join(dirname(path), `.${basename(path).slice(0, 50)}.${randomBytes(4).toString('hex')}.part`);
  try {
    // Renaming over a device or a pipe would replace it.
    if (statSync(path, { throwIfNoEntry: false })?.isFile() === false) throw new Error('it is a folder or a device');
    // Windows refuses to make the root of a drive, although it is there.
    if (!existsSync(dirname(path))) mkdirSync(dirname(path), { recursive: true });
    writeFileSync(temporary, '', { flag: 'wx' });
    return temporary;
  } catch (error) {
    throw new InputError(`The file cannot be written: ${messageOf(error)}.`, {
      file: path,
      remedy: 'Name a file in a folder that you can write to.',
    });
  }
}

/** Windows replaces no file that is open. A virus scanner soon lets go, and Excel does not. */
async function putInPlace(temporary: string, path: string): Promise<void> {
  for (const pause of [...PAUSES_MILLISECONDS, 0]) {
    try {
      return renameSync(temporary, path);
    } catch (error) {
      if (!['EPERM', 'EBUSY', 'EACCES'].includes(codeOf(error))) throw error;
      await setTimeout(pause);
    }
  }
  throw new InputError('The file cannot be replaced: it is open in another program, such as Excel, or is protected.', {
    file: path,
    remedy: 'Close it there and try again, or name another file.',
  });
}

/** `write` fills a temporary file, which takes the place of `path` only if it succeeds. */
export async function writeWhole<T>(path: string, write: (temporary: string) => T | Promise<T>): Promise<T> {
  const temporary = createBeside(path);
  const discard = (): void => rmSync(temporary, { force: true });
  process.once('exit', discard);
  try {
    const result = await write(temporary);
    const descriptor = openSync(temporary, 'r+');
    try {
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    await putInPlace(temporary, path);
    return result;
  } finally {
    process.off('exit', discard);
    discard();
  }
}

/** Streams what `produce` appends into a UTF-8 file that appears whole or not at all. */
export function writeText<T>(path: string, produce: (append: (text: string) => void) => T | Promise<T>): Promise<T> {
  return writeWhole(path, async (temporary) => {
    const descriptor = openSync(temporary, 'w');
    let held = '';
    try {
      const result = await produce((text) => {
        held += text;
        if (held.length < BUFFERED_CHARACTERS) return;
        writeFileSync(descriptor, held);
        held = '';
      });
      writeFileSync(descriptor, held);
      return result;
    } finally {
      closeSync(descriptor);
    }
  });
}
