import { clipped } from './text/wording.js';

const LONGEST_PART = 1000;

export interface InputErrorDetails {
  file?: string;
  line?: number;
  /** What the user can do about it, as a sentence. */
  remedy?: string;
}

/** A fault in what the user gave us, as opposed to one of ours or of the machine. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
  readonly file: string | undefined;
  readonly line: number | undefined;
  readonly remedy: string | undefined;

  constructor(cause: string, details: InputErrorDetails = {}) {
    const place = [details.file, details.line === undefined ? '' : `line ${details.line}`].filter(Boolean).join(', ');
    const remedy = details.remedy && clipped(details.remedy, LONGEST_PART);
    super(`${place ? `${place}: ` : ''}${clipped(cause, LONGEST_PART)}${remedy ? `\n${remedy}` : ''}`);
    this.file = details.file;
    this.line = details.line;
    this.remedy = remedy;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
