import type { NumberReader } from '../../formats/table/numbers.js';
import type { CellList } from '../cell-list.js';
import { decimalOf } from './plain-numbers.js';
import { meansAll, STARTS_OF_ALL } from './subtotals.js';

const [LINE_FEED, RETURN, SPACE, QUOTE, PLUS, MINUS, POINT, ZERO, LETTER_E] = [10, 13, 32, 34, 43, 45, 46, 48, 101];
/** Whole numbers below this are looked up by value, and not by their text. */
const SMALL_IDS = 1 << 20;
const SLOTS = 1 << 16;
const LETTER_A = 65;

/** Three letters as one number, whatever their case. */
function codeOfStart(bytes: Buffer, at: number): number {
  return (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2] | 0x202020;
}

const CODES_OF_ALL: Set<number> = new Set(STARTS_OF_ALL.map((start) => codeOfStart(Buffer.from(start), 0)));

/**
 * Reads the cells of plain ASCII text straight from its bytes. Each method starts at `at` and leaves it on the byte
 * after the cell. A result below zero means that the cell is not plain.
 */
export class PlainCells {
  bytes: Buffer = Buffer.alloc(0);
  at: number = 0;
  line: number = 0;
  /** Positions in the list, plus one. */
  private readonly byValue: Int32Array = new Int32Array(SMALL_IDS);
  private readonly byHash: Int32Array = new Int32Array(SLOTS);
  /** For each entry of `byHash`: its spelling, its position in the list, and the next entry of its slot. */
  private readonly entries: { spelling: Uint8Array; zone: number; next: number }[] = [];
  private hasPoint: boolean = false;
  private sawSmall: boolean = false;
  private sawLarge: boolean = false;

  constructor(
    private readonly separator: number,
    private readonly list: CellList,
    private readonly numbers: NumberReader,
  ) {}

  private ends(byte: number): boolean {
    return byte === this.separator || byte === LINE_FEED || byte === RETURN;
  }

  /** The text of a cell that may be quoted, but holds no quote or separator. */
  text(): string | undefined {
    const start = this.at;
    return this.skip() ? this.bytes.toString('latin1', start, this.at).replaceAll('"', '').trim() : undefined;
  }

  skip(): boolean {
    const { bytes } = this;
    const isQuoted = bytes[this.at] === QUOTE;
    let at = this.at + Number(isQuoted);
    while (bytes[at] >= SPACE && bytes[at] < 127 && bytes[at] !== QUOTE && bytes[at] !== this.separator) at++;
    if (isQuoted && bytes[at++] !== QUOTE) return false;
    this.at = at;
    return this.ends(bytes[at]);
  }

  /** Skips a cell that is not read, unless it marks a row of totals. */
  skipSpare(): boolean {
    const { bytes } = this;
    const first = this.at + Number(bytes[this.at] === QUOTE);
    if (bytes[first] < LETTER_A || !CODES_OF_ALL.has(codeOfStart(bytes, first))) return this.skip();
    const text = this.text();
    return text !== undefined && !meansAll(text);
  }

  /** The position in the list of an id. */
  zone(): number {
    const { bytes, at: start } = this;
    let value = 0;
    let at = start;
    for (let digit = bytes[at] - ZERO; digit >= 0 && digit <= 9 && at < start + 7; digit = bytes[++at] - ZERO)
      value = value * 10 + digit;
    if (at === start || value >= SMALL_IDS || !this.ends(bytes[at]) || (bytes[start] === ZERO && at > start + 1))
      return this.spelledZone();
    this.at = at;
    if (this.byValue[value] === 0) this.byValue[value] = this.list.zone(String(value), this.line) + 1;
    return this.byValue[value] - 1;
  }

  private spelledZone(): number {
    const { bytes, at: start, entries, separator } = this;
    let hash = 0;
    let end = start;
    for (let byte = bytes[end]; byte !== separator && byte > RETURN; byte = bytes[++end])
      hash = (Math.imul(hash, 31) + byte) | 0;
    const slot = Math.imul(hash, 0x9e3779b1) >>> 16;
    for (let entry = this.byHash[slot]; entry > 0; entry = entries[entry - 1].next) {
      const { spelling, zone } = entries[entry - 1];
      let same = 0;
      while (same < spelling.length && spelling[same] === bytes[start + same]) same++;
      if (same !== spelling.length || same !== end - start) continue;
      this.at = end;
      return zone;
    }
    const id = this.text();
    if (!id || id[0] === '#') return -1;
    const zone = this.list.zone(id, this.line);
    this.byHash[slot] = entries.push({
      spelling: Uint8Array.from(bytes.subarray(start, end)),
      zone,
      next: this.byHash[slot],
    });
    return zone;
  }

  trips(): number {
    const { bytes, at: start } = this;
    let head = 0;
    let tail = 0;
    let tailDigits = 0;
    let point = -1;
    let at = start;
    for (; ; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) {
        if (head < 1e14) head = head * 10 + digit;
        else {
          tail = tail * 10 + digit;
          tailDigits++;
        }
      } else if (digit === POINT - ZERO && point < 0 && at > start) point = at;
      else break;
    }
    if (at === start) return this.spelledTrips();
    let decimals = point < 0 ? 0 : at - point - 1;
    const isWhole = point < 0 && this.ends(bytes[at]);
    if ((bytes[at] | SPACE) === LETTER_E && (bytes[at + 1] === MINUS || bytes[at + 1] === PLUS)) {
      const [tens, ones] = [bytes[at + 2] - ZERO, bytes[at + 3] - ZERO];
      if (!(tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9)) return this.spelledTrips();
      decimals += (bytes[at + 1] === MINUS ? 1 : -1) * (tens * 10 + ones);
      at += 4;
    }
    // The reader of numbers sees enough of each kind to settle what 1.234 means.
    const isSettled = this.hasPoint || (isWhole && (head === 0 || (head < 1000 ? this.sawSmall : this.sawLarge)));
    const value = isSettled && this.ends(bytes[at]) ? decimalOf(head, tail, tailDigits, decimals) : Number.NaN;
    if (Number.isNaN(value)) {
      this.sawSmall ||= isWhole && head < 1000;
      this.sawLarge ||= isWhole && head >= 1000;
      return this.spelledTrips();
    }
    this.at = at;
    return value;
  }

  private spelledTrips(): number {
    const text = this.text();
    const value = text === undefined || text.includes(',') ? Number.NaN : this.numbers.read(text, this.line);
    this.hasPoint = this.numbers.knownMark === '.';
    return value >= 0 ? value : -1;
  }
}
