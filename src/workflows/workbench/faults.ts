import { InputError, messageOf } from '../../model/errors.js';
import type { Fault } from '../../model/workbench/answers.js';

/** An edit that does not fit the network. */
export class EditError extends InputError {
  constructor(
    readonly position: number,
    cause: string,
    remedy: string,
  ) {
    super(cause, { remedy });
  }
}

export class FileChangedError extends InputError {
  constructor(name: string) {
    super(`${name} has changed on disk since the workbench read it, so it was not overwritten.`, {
      remedy: 'Read it again, which keeps your edits, and then save.',
    });
  }
}

export function faultOf(error: unknown): Fault {
  return {
    message: messageOf(error),
    edit: error instanceof EditError ? error.position : undefined,
    isFileChanged: error instanceof FileChangedError,
    isCancelled: error instanceof Error && error.name === 'AbortError',
  };
}
