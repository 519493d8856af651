const LINE_FEED = 10;
const SPACE = 32;
const QUOTE = 34;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const COLON = 58;
const MAX_CELLS = 64;
/** With no more digits than this, a decimal is one exact division. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/** The position of a column that the table lacks. Its cell is always blank. */
export const NO_COLUMN: number = MAX_CELLS;

/**
 * A row that needs no repair, read in place: tables of millions of rows would spend most of their time making strings.
 * Its numbers are NaN where a cell is blank or not in the plain form.
 */
export class PlainRow {
  count: number = 0;
  private source: string = '';
  private readonly starts: Int32Array = new Int32Array(MAX_CELLS + 1);
  private readonly ends: Int32Array = new Int32Array(MAX_CELLS + 1);

  /** Returns where the next row starts, or -1 if this one is unfinished or has marks other than round whole cells. */
  scan(text: string, from: number, separator: number): number {
    const { length } = text;
    this.source = text;
    for (let at = from, cell = 0; cell < MAX_CELLS && at < length; cell++, at++) {
      let code = text.charCodeAt(at);
      const isQuoted = code === QUOTE;
      const stop = isQuoted ? QUOTE : separator;
      let start = isQuoted ? ++at : at;
      for (; at < length; at++) {
        code = text.charCodeAt(at);
        if (code === stop || (code <= QUOTE && (code === LINE_FEED || code === QUOTE))) break;
      }
      let end = at;
      if (isQuoted && (code !== QUOTE || ++at >= length)) return -1;
      if (isQuoted) code = text.charCodeAt(at);
      if (at >= length || (code !== separator && code !== LINE_FEED)) return -1;
      while (start < end && text.charCodeAt(start) === SPACE) start++;
      while (start < end && text.charCodeAt(end - 1) === SPACE) end--;
      this.starts[cell] = start;
      this.ends[cell] = end;
      this.count = cell + 1;
      if (code === LINE_FEED) return at + 1;
    }
    return -1;
  }

  isBlank(cell: number): boolean {
    return this.starts[cell] === this.ends[cell];
  }

  text(cell: number): string {
    return this.source.slice(this.starts[cell], this.ends[cell]);
  }

  /** Up to nine digits. */
  whole(cell: number): number {
    const length = this.ends[cell] - this.starts[cell];
    return length > 0 && length <= 9 ? this.digits(this.starts[cell], this.ends[cell]) : Number.NaN;
  }

  decimal(cell: number): number {
    const { source } = this;
    const end = this.ends[cell];
    const isNegative = source.charCodeAt(this.starts[cell]) === MINUS;
    const start = this.starts[cell] + (isNegative ? 1 : 0);
    let point = start;
    while (point < end && source.charCodeAt(point) !== POINT) point++;
    if (point === start) return Number.NaN;
    if (end - start > EXACT_DIGITS) return Number(this.text(cell));
    const scale = POWERS_OF_TEN[Math.max(0, end - point - 1)];
    const value = (this.digits(start, point) * scale + this.digits(point + 1, end)) / scale;
    return isNegative ? -value : value;
  }

  /** H:MM:SS or HH:MM:SS, in seconds. */
  clock(cell: number): number {
    const { source } = this;
    const start = this.starts[cell];
    const end = this.ends[cell];
    if (end - start !== 8 && end - start !== 7) return Number.NaN;
    if (source.charCodeAt(end - 3) !== COLON || source.charCodeAt(end - 6) !== COLON) return Number.NaN;
    const minutes = this.digits(end - 5, end - 3);
    const seconds = this.digits(end - 2, end);
    return minutes < 60 && seconds < 60 ? this.digits(start, end - 6) * 3600 + minutes * 60 + seconds : Number.NaN;
  }

  private digits(start: number, end: number): number {
    let value = 0;
    for (let at = start; at < end; at++) {
      const digit = this.source.charCodeAt(at) - ZERO;
      if (digit < 0 || digit > 9) return Number.NaN;
      value = value * 10 + digit;
    }
    return value;
  }
}

/** Returns false to be given the row's cells in the usual way. The row is reused. */
export type PlainRowHandler = (row: PlainRow) => boolean;
