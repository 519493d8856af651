import { createReadStream } from 'node:fs';
import type { Readable } from 'node:stream';
import { InputError } from '../../model/errors.js';
import type { NoticeLog } from '../../model/notices.js';
import { decodeText, type TextOptions } from '../encoding/decode.js';
import { type Dialect, sniffDialect } from './dialect.js';
import { STRAY_QUOTE } from './notices.js';
import { PlainRow, type PlainRowHandler } from './plain-row.js';
import { splitLeniently, splitStrictly } from './quotes.js';

/** A row of a square matrix of 100,000 zones fits with room to spare. */
const MAX_LINE_CHARACTERS = 4_000_000;
const MAX_LINES_IN_A_CELL = 200;
const SNIFFED_CHARACTERS = 1 << 15;
const LINE_FEED = 10;
const QUOTE = 34;

export interface ByteSource {
  /** What messages call it. */
  name: string;
  /** What notices call it, if less is enough there. */
  shortName?: string;
  open: () => Readable | Promise<Readable>;
}

export type RowHandler = (cells: string[], line: number) => void;

export function fileSource(path: string): ByteSource {
  return { name: path, open: (): Readable => createReadStream(path, { highWaterMark: 1 << 18 }) };
}

function isPadding(code: number): boolean {
  return code <= 32 || code >= 160;
}

/** Turns text into rows, holding back only what an unfinished row needs. */
class RowSplitter {
  private dialect: Dialect | undefined;
  private held: string = '';
  private heldReturns: string = '';
  private line: number = 1;
  private readonly plain: PlainRow = new PlainRow();

  constructor(
    private readonly source: ByteSource,
    private readonly notices: NoticeLog,
    private readonly onRow: RowHandler,
    private readonly onPlainRow?: PlainRowHandler,
  ) {}

  push(piece: string, isLast: boolean): void {
    // Joining makes one flat string, which is quicker to scan than the chain that `+` makes.
    let text = [this.held, this.withPlainLineEnds(piece, isLast)].join('');
    // Old tools end a file with Ctrl-Z or pad it with zeros.
    // biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters to drop
    if (isLast) text = `${text.slice(0, -1024)}${text.slice(-1024).replace(/[\x00\x1a]+\n?$/, '')}\n`;
    let at = 0;
    if (!this.dialect && (isLast || (text.length >= SNIFFED_CHARACTERS && text.split('\n', 6).length > 5))) {
      this.dialect = sniffDialect(text);
      if (this.dialect.hinted) {
        at = text.indexOf('\n') + 1;
        this.line++;
      }
    }
    if (this.dialect) at = this.splitRows(text, at, this.dialect, isLast);
    this.held = text.slice(at);
    if (this.held.length - this.held.lastIndexOf('\n') > MAX_LINE_CHARACTERS) {
      throw new InputError(`A line is over ${MAX_LINE_CHARACTERS.toLocaleString('en')} characters long.`, {
        file: this.source.name,
        line: this.line + this.held.split('\n').length - 1,
        remedy: 'Check that this is a text table with one row on each line.',
      });
    }
  }

  private withPlainLineEnds(piece: string, isLast: boolean): string {
    const text = this.heldReturns + piece;
    if (!text.includes('\r')) return text;
    // A line feed may follow in the next piece.
    const end = text.length - (isLast || !text.endsWith('\r') ? 0 : text.endsWith('\r\r') ? 2 : 1);
    this.heldReturns = text.slice(end);
    return text.slice(0, end).replace(/\r(?:\r?\n)?/g, '\n');
  }

  /** Returns where the first row starts that was not taken. */
  private takePlainRows(text: string, from: number, separator: number): number {
    let at = from;
    while (this.onPlainRow) {
      const next = this.plain.scan(text, at, separator);
      if (next < 0 || !this.onPlainRow(this.plain)) break;
      at = next;
      this.line++;
    }
    return at;
  }

  /** Returns where the first unfinished row starts. */
  private splitRows(text: string, from: number, dialect: Dialect, isLast: boolean): number {
    const separator = dialect.separator.charCodeAt(0);
    let rowStart = this.takePlainRows(text, from, separator);
    let cellStart = rowStart;
    let cells: string[] = [];
    let filled = false;
    for (let at = rowStart; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === separator || code === LINE_FEED) {
        let cell = text.slice(cellStart, at);
        if (at > cellStart && (isPadding(text.charCodeAt(cellStart)) || isPadding(text.charCodeAt(at - 1)))) {
          cell = cell.trim();
        }
        if (cell.length > 0) filled = true;
        cells.push(cell);
        cellStart = at + 1;
        if (code === separator) continue;
        if (filled) this.onRow(cells, this.line);
        this.line++;
      } else if (code === QUOTE) {
        const end = text.indexOf('\n', at);
        const next = end < 0 ? undefined : this.splitQuotedRow(text, rowStart, end, dialect, isLast);
        if (next === undefined) break;
        at = next - 1;
      } else continue;
      rowStart = cellStart = this.takePlainRows(text, at + 1, separator);
      at = rowStart - 1;
      cells = [];
      filled = false;
    }
    return rowStart;
  }

  /** Returns where the next row starts, or nothing if it takes more text to tell. */
  private splitQuotedRow(text: string, at: number, end: number, dialect: Dialect, isLast: boolean): number | undefined {
    const { separator, width } = dialect;
    const lines = [text.slice(at, end)];
    let cells = splitStrictly(lines[0], separator);
    let lastEnd = end;
    while (cells === 'open' && lines.length < MAX_LINES_IN_A_CELL) {
      const nextEnd = text.indexOf('\n', lastEnd + 1);
      if (nextEnd < 0 && !isLast) return undefined;
      if (nextEnd < 0) break;
      const line = text.slice(lastEnd + 1, nextEnd);
      lines.push(line);
      lastEnd = nextEnd;
      if (line.includes('"')) cells = splitStrictly(lines.join('\n'), separator);
    }
    // Two stray marks look like one cell with line breaks, and would swallow the whole rows between them.
    const isWholeRow = (line: string): boolean => line === '' || splitLeniently(line, separator, width).length >= width;
    if (typeof cells === 'string' || (lines.length > 1 && width > 1 && lines.every(isWholeRow))) {
      cells = splitLeniently(lines[0], separator, width);
      this.notices.add(STRAY_QUOTE, {
        file: this.source.shortName ?? this.source.name,
        line: this.line,
        text: lines[0].slice(0, 120),
      });
      lines.length = 1;
      lastEnd = end;
    }
    if (cells.some((cell) => cell !== '')) this.onRow(cells, this.line);
    this.line += lines.length;
    return lastEnd + 1;
  }
}

/**
 * Streams the rows of a text table in any usual encoding, separator and line ends. Cells are trimmed and blank rows
 * skipped; `line` is the line of the file on which the row starts. `onPlainRow` is first offered each row that can be
 * read in place.
 */
export async function readCsv(
  source: ByteSource,
  options: TextOptions,
  onRow: RowHandler,
  onPlainRow?: PlainRowHandler,
): Promise<void> {
  const rows = new RowSplitter(source, options.notices, onRow, onPlainRow);
  for await (const text of decodeText(source.shortName ?? source.name, await source.open(), options))
    rows.push(text, false);
  rows.push('', true);
}
