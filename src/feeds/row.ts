import { InputError } from '../model/errors.js';
import type { NoticeKind, NoticeLog } from '../model/notices.js';
import type { RawTable } from './feed-files.js';
import { DUPLICATE_KEY, INCOMPLETE_ROW, UNREADABLE_VALUE, VALUE_RESPELLED } from './notices.js';
import {
  isBlankWord,
  parseAmount,
  parseDecimal,
  parsePlainTime,
  parseSeconds,
  parseTime,
  parseWhole,
} from './values.js';

/** What a column holds, and how to read it in the form of GTFS (`plain`) and in others. */
export interface ValueKind {
  expected: string;
  plain: (text: string) => number | undefined;
  respelled: (text: string) => number | undefined;
  min: number;
  max: number;
}

function plainWhole(text: string): number | undefined {
  return /^-?\d{1,15}$/.test(text) ? Number(text) : undefined;
}

function plainDecimal(text: string): number | undefined {
  const value = Number(text);
  return Number.isFinite(value) ? value : undefined;
}

export function codeUpTo(max: number, min: number = 0): ValueKind {
  return { expected: `a whole number from ${min} to ${max}`, plain: plainWhole, respelled: parseWhole, min, max };
}

function degrees(max: number): ValueKind {
  const expected = `degrees from -${max} to ${max} (not projected coordinates, nor latitude and longitude swapped)`;
  return { expected, plain: plainDecimal, respelled: parseDecimal, min: -max, max };
}

export const LATITUDE: ValueKind = degrees(90);
export const LONGITUDE: ValueKind = degrees(180);
export const SEQUENCE: ValueKind = { ...codeUpTo(Number.MAX_SAFE_INTEGER), expected: 'a whole number, 0 or more' };
export function amountFrom(min: number, expected: string): ValueKind {
  return { expected, plain: plainDecimal, respelled: parseAmount, min, max: Infinity };
}

export const SECONDS: ValueKind = {
  expected: 'a number of seconds',
  plain: plainWhole,
  respelled: parseSeconds,
  min: -Infinity,
  max: Infinity,
};
export const TIME: ValueKind = {
  expected: 'a time such as 08:15:00',
  plain: parsePlainTime,
  respelled: parseTime,
  min: 0,
  max: Infinity,
};

interface Tally {
  read: number;
  unreadable: number;
  first?: { line: number; text: string; expected: string };
}

/** The current row of a table: its values by column name, and the notices that they call for. */
export class Row {
  cells: string[] = [];
  line: number = 0;
  private readonly tallies: Tally[] = [];

  constructor(
    readonly table: RawTable,
    private readonly positions: Map<string, number>,
    private readonly notices: NoticeLog,
  ) {}

  text(column: string): string {
    const position = this.positions.get(column);
    return position === undefined ? '' : (this.cells[position] ?? '');
  }

  /** Null if it is blank or, with a notice, unreadable. */
  value(column: string, kind: ValueKind): number | null {
    const position = this.positions.get(column);
    const text = position === undefined ? undefined : this.cells[position];
    if (position === undefined || !text) return null;
    const plain = kind.plain(text);
    const value = plain ?? kind.respelled(text.normalize('NFKC'));
    if (value === undefined && isBlankWord(text)) {
      this.note(VALUE_RESPELLED, `${column} "${text}", read as blank`);
      return null;
    }
    this.tallies[position] ??= { read: 0, unreadable: 0 };
    const tally = this.tallies[position];
    if (value === undefined || value < kind.min || value > kind.max) {
      tally.unreadable++;
      tally.first ??= { line: this.line, text, expected: kind.expected };
      this.note(UNREADABLE_VALUE, `${column} "${text}" is not ${kind.expected}`);
      return null;
    }
    tally.read++;
    if (plain === undefined) this.note(VALUE_RESPELLED, `${column} "${text}"`);
    return value;
  }

  note(kind: NoticeKind, text: string): void {
    this.notices.add(kind, { file: this.table.name, line: this.line, text: text.slice(0, 200) });
  }

  /** Whether one of the columns is blank; the row is then to be left out, and a notice says so. */
  lacks(...columns: string[]): boolean {
    const blank = columns.find((column) => this.text(column) === '');
    if (blank) this.note(INCOMPLETE_ROW, `no ${blank}`);
    return blank !== undefined;
  }

  /** Whether the key was seen before; the row is then to be left out, and a notice says so. */
  repeats(seen: Set<string>, ...key: (string | number)[]): boolean {
    const joined = key.length === 1 ? String(key[0]) : key.join('\0');
    if (seen.has(joined)) {
      this.note(DUPLICATE_KEY, key.filter((part) => part !== '').join(', '));
      return true;
    }
    seen.add(joined);
    return false;
  }

  /** A slip in a few rows is repaired. A column that is mostly unreadable is in a form that we do not know. */
  refuseIfMostlyUnreadable(column: string, readElsewhere: number): void {
    const tally = this.tallies[this.positions.get(column) ?? -1];
    if (!tally?.first || tally.unreadable <= tally.read + readElsewhere) return;
    const share = `${tally.unreadable} of its ${tally.unreadable + tally.read + readElsewhere} values`;
    throw new InputError(`${column} "${tally.first.text.slice(0, 80)}" cannot be read, like ${share}.`, {
      file: this.table.fullName,
      line: tally.first.line,
      remedy: `Write ${tally.first.expected}.`,
    });
  }
}
