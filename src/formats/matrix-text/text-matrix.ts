import { InputError } from '../../model/errors.js';
import { printableCell } from '../table/cells.js';

/** Takes what a modelling tool's text says. Values stay text, and are to be multiplied by `factor`. */
export interface MatrixSink {
  file: string;
  /** The matrix that the user chose, in a format that may hold several. */
  chosen: string | undefined;
  zone: (id: string, line: number) => void;
  cell: (from: string, to: string, value: string, line: number, factor?: number) => void;
}

/** What a file says of itself. */
export interface MatrixFacts {
  /** For the notice that says how it was read. */
  description: string;
  /** The number of zones, where the file has no ids and they are counted from 1. */
  numbered?: number;
  total?: number;
}

export interface MatrixParser {
  /** Gets each line that is not blank, trimmed. */
  read: (text: string, line: number) => void;
  finish: () => MatrixFacts;
}

export function wordsOf(text: string): string[] {
  return text.split(/\s+/);
}

export function unexpected(file: string, line: number, wanted: string, text: string): InputError {
  const remedy = 'Correct the line, or export the matrix again.';
  return new InputError(`Expected ${wanted}, but found: ${printableCell(text)}`, { file, line, remedy });
}

export function cutShort(file: string, found: number, wanted: number): InputError {
  return new InputError(`The file has ${found} values, but its header calls for ${wanted}.`, {
    file,
    remedy: 'Check that it was copied whole, or export the matrix again.',
  });
}

/** Splits `2: 10 3: 30` into destinations and values. Nothing if the text is anything else. */
export function pairsIn(text: string): [string, string][] | undefined {
  const pairs: [string, string][] = [];
  const rest = text.replace(/([^\s:;]+)\s*:\s*([^\s:;]+)[\s;]*/gy, (_, to, value) => {
    pairs.push([to, value]);
    return '';
  });
  return rest === '' ? pairs : undefined;
}
