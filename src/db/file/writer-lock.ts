import {
  closeSync,
  existsSync,
  fchmodSync,
  fstatSync,
  openSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { DEFAULT_LOCK_TIMEOUT_SECONDS } from '../../model/defaults.js';
import type { Supervision } from '../../model/progress.js';
import { type Connection, connect } from './driver.js';
import { isBusy } from './faults.js';

export interface Patience extends Supervision {
  lockTimeoutSeconds?: number;
}

const POLL_MILLISECONDS = 100;

/** Closing any descriptor of a file drops its process's locks, so only one caller in a process may open each. */
const HELD_HERE = new Set<string>();

/** Runs a statement that takes a lock, if the lock is free. SQLite's own waiting would be deaf to Ctrl-C. */
export function tryTo(connection: Connection, statement: string): boolean {
  try {
    connection.exec(statement);
    return true;
  } catch (error) {
    if (isBusy(error)) return false;
    throw error;
  }
}

/** Repeats `attempt` until it succeeds or patience runs out. */
export async function waitForTurn<T>(
  path: string,
  { lockTimeoutSeconds = DEFAULT_LOCK_TIMEOUT_SECONDS, signal, onProgress }: Patience = {},
  attempt: () => T | false,
  holder: () => string,
  use: 'written' | 'read' = 'written',
): Promise<T> {
  const deadline = performance.now() + 1000 * lockTimeoutSeconds;
  for (let result = attempt(); ; result = attempt()) {
    if (result) return result;
    if (performance.now() >= deadline) {
      const message = `${path} is being ${use} by ${holder()}. Try again when it has finished.`;
      throw Object.assign(new Error(message), { code: 'SQLITE_BUSY' });
    }
    onProgress?.({ step: 'Waiting for the database', done: 0, detail: `held by ${holder()}` });
    await setTimeout(POLL_MILLISECONDS);
    signal?.throwIfAborted();
  }
}

function bestEffort<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Locks an empty file through SQLite, and returns what unlocks it. The system frees it if the process dies. */
function tryToLock(file: string): (() => void) | false {
  if (HELD_HERE.has(file)) return false;
  const descriptor = openSync(file, 'a');
  // If this process is killed, a colleague's must be able to take the file over.
  bestEffort(() => fchmodSync(descriptor, 0o666));
  let connection: Connection | undefined;
  const close = (): void => {
    connection?.close();
    closeSync(descriptor);
  };
  // The last holder deletes the file as it leaves, and a lock on a deleted file keeps nobody out.
  const isCurrent = (): boolean => statSync(file, { throwIfNoEntry: false })?.ino === fstatSync(descriptor).ino;
  try {
    connection = connect(file, { timeout: 0 });
    connection.pragma('journal_mode = MEMORY');
    if (tryTo(connection, 'BEGIN IMMEDIATE') && isCurrent()) HELD_HERE.add(file);
  } catch (error) {
    const isContended = (error as { code?: string }).code === 'SQLITE_BUSY' || !isCurrent();
    close();
    if (isContended) return false;
    throw error;
  }
  if (!HELD_HERE.has(file)) {
    close();
    return false;
  }
  return () => {
    bestEffort(() => rmSync(file));
    close();
    HELD_HERE.delete(file);
  };
}

/** A job spans several transactions, and nothing may be pruned or judged between them. */
export async function asOnlyWriter<T>(path: string, patience: Patience, work: () => Promise<T>): Promise<T> {
  const real = existsSync(path) ? realpathSync(path) : join(realpathSync(dirname(path)), basename(path));
  const note = `${real}-writer`;
  const holder = (): string => bestEffort(() => readFileSync(note, 'utf8').trim()) || 'another Hyperpath process';
  const unlock = await waitForTurn(path, patience, () => tryToLock(`${real}-lock`), holder);
  try {
    const since = `${new Date().toISOString().slice(0, 19)}Z`;
    bestEffort(() => writeFileSync(note, `Hyperpath process ${process.pid} on ${hostname()}, since ${since}\n`));
    return await work();
  } finally {
    bestEffort(() => rmSync(note));
    unlock();
  }
}
