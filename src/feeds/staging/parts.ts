import { appendFileSync, existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { STAGED_COLUMNS, type StagedTable } from './staged-tables.js';

const BUFFERED_CHARACTERS = 1 << 16;
const ROWS_PER_PART = 40_000;

/** Clean files go into a series of folders, each handed on when it is full, so that threads can share a large feed. */
export class Parts {
  private count: number = 0;
  private rows: number = 0;

  constructor(
    private readonly home: string,
    private readonly onPart: (folder: string) => void,
  ) {}

  write(table: StagedTable, lines: string, rows: number): void {
    const path = join(this.folder, `${table}.txt`);
    mkdirSync(this.folder, { recursive: true });
    appendFileSync(path, existsSync(path) ? lines : `${STAGED_COLUMNS[table].join(',')}\n${lines}`);
    this.rows += rows;
    if (this.rows >= ROWS_PER_PART) this.handOn();
  }

  handOn(): void {
    if (this.rows === 0) return;
    this.onPart(this.folder);
    this.count++;
    this.rows = 0;
  }

  private get folder(): string {
    return join(this.home, `part-${this.count}`);
  }
}

export type Cell = string | number | null;

function quoted(cell: Cell): string | number {
  if (typeof cell !== 'string') return cell ?? '';
  return /[",\n\r]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

export function cleanLine(cells: Cell[]): string {
  let line = `${quoted(cells[0])}`;
  for (let at = 1; at < cells.length; at++) line += `,${quoted(cells[at])}`;
  return line;
}

/** A file of strictly valid GTFS, with the columns of `STAGED_COLUMNS`. Call `finish` after the last row. */
export class CleanFile {
  rows: number = 0;
  private buffered: string = '';
  private rowsWritten: number = 0;

  constructor(
    private readonly parts: Parts,
    private readonly table: StagedTable,
  ) {}

  add(...cells: Cell[]): void {
    this.addLine(cleanLine(cells));
  }

  addLine(line: string): void {
    this.buffered += `${line}\n`;
    this.rows++;
    if (this.buffered.length > BUFFERED_CHARACTERS) this.finish();
  }

  finish(): void {
    if (this.buffered === '') return;
    this.parts.write(this.table, this.buffered, this.rows - this.rowsWritten);
    this.rowsWritten = this.rows;
    this.buffered = '';
  }
}
