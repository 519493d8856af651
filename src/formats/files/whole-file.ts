import { randomBytes } from 'node:crypto';
import { closeSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError, messageOf } from '../../model/errors.js';

const BUFFERED_CHARACTERS = 1 << 16;

function createBeside(path: string): string {
  const temporary = join(dirname(path), `.${basename(path).slice(0, 50)}.${randomBytes(4).toString('hex')}.part`);
  try {
    // Renaming over a device or a pipe would replace it.
    if (statSync(path, { throwIfNoEntry: false })?.isFile() === false) throw new Error('it is a folder or a device');
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(temporary, '', { flag: 'wx' });
    return temporary;
  } catch (error) {
    throw new InputError(`The file cannot be written: ${messageOf(error)}.`, {
      file: path,
      remedy: 'Name a file in a folder that you can write to.',
    });
  }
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
    renameSync(temporary, path);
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
