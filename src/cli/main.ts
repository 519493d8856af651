#!/usr/bin/env node
import { CommanderError } from 'commander';
import { InputError } from '../index.js';
import { isAddressLimitInTheWay, runWithinAddressLimit } from './address-limit.js';
import { EXIT, interruption } from './exit.js';
import { printError } from './output.js';
import { createProgram } from './program.js';
import { clearProgress } from './progress.js';

const DISK_FULL = 'The disk may be full. Free some space, and run again.';

function describeFailure(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  // A fault of the machine has a code, and a stack trace would say nothing about it.
  const { code, remedy } = error as NodeJS.ErrnoException & { remedy?: string };
  if (!code || !/^(E[A-Z]+|SQLITE_\w+|ERR_WORKER_\w+)$/.test(code)) return error.stack ?? error.message;
  const isFull = /^(ENOSPC|EDQUOT|EFBIG|SQLITE_FULL|SQLITE_IOERR_(WRITE|SHMSIZE))$/.test(code);
  const advice = remedy ?? (isFull ? DISK_FULL : undefined);
  return `${error.message} (${code})${advice ? `\n${advice}` : ''}`;
}

function exitCodeAfter(error: unknown): number {
  clearProgress();
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  if (interruption.aborted) {
    printError('Interrupted. Nothing unfinished was stored.');
    return interruption.reason.exitCode;
  }
  const isInput = error instanceof InputError;
  printError(`hyperpath: ${isInput ? error.message : describeFailure(error)}`);
  return isInput ? EXIT.badInput : EXIT.failure;
}

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') process.exit();
  throw error;
});

try {
  if (isAddressLimitInTheWay()) process.exitCode = await runWithinAddressLimit();
  else await createProgram().parseAsync();
} catch (error) {
  process.exitCode = exitCodeAfter(error);
}
