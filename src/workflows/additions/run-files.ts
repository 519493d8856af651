import { accessSync, constants, existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError, messageOf } from '../../model/errors.js';

/** The path that a pattern gives a run. Where there are several runs, one without `{name}` gets it before its ending. */
export function fileOfRun(pattern: string, run: { name: string; date: string | null }, areSeveral: boolean): string {
  const named = areSeveral && !pattern.includes('{name}') ? pattern.replace(/(\.\w+)?$/, '-{name}$1') : pattern;
  const name = run.name.replace(
    /[/\\:*?"<>|%\p{Cc}]|^\./gu,
    (sign) => `%${sign.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
  return named.replace(/\{(name|date)\}/g, (_, key: string) => (key === 'name' ? name : (run.date ?? 'undated')));
}

/** Finds out before the work, and not after it, that its result cannot be written. */
export function refuseUnwritable(path: string): void {
  let folder = dirname(path);
  while (!existsSync(folder)) folder = dirname(folder);
  try {
    if (!statSync(folder).isDirectory()) throw new Error(`${folder} is not a folder`);
    if (existsSync(path) && !statSync(path).isFile()) throw new Error('it is a folder or a device');
    accessSync(folder, constants.W_OK);
  } catch (error) {
    const remedy = 'Name a file in a folder that you can write to.';
    throw new InputError(`The file cannot be written: ${messageOf(error)}.`, { file: path, remedy });
  }
}

/** Deletes what a killed job left of this file. Only the database's one writer may call it. */
export function removeUnfinished(path: string): void {
  const [folder, start] = [dirname(path), `.${basename(path)}.`];
  for (const name of existsSync(folder) ? readdirSync(folder) : []) {
    const isOurs = name.startsWith(start) && /^[0-9a-f]{8}\.part$/.test(name.slice(start.length));
    if (isOurs) rmSync(join(folder, name), { force: true });
  }
}
