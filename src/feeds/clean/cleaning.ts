import { appendFileSync, existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../model/errors.js';
import type { DateOrder } from '../dates.js';
import type { FeedFiles, RowOptions, TableName } from '../feed-files.js';
import { STAGED_COLUMNS, type StagedTable } from '../staged-tables.js';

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

/** What every table's cleaner needs. */
export interface Cleaning extends RowOptions {
  feed: FeedFiles;
  dateOrder?: DateOrder;
  parts: Parts;
}

type Cell = string | number | null;

function quoted(cell: Cell): string | number {
  if (typeof cell !== 'string') return cell ?? '';
  return /[",\n\r]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

/** A file of strictly valid GTFS, with the columns of `STAGED_COLUMNS`. Call `finish` after the last row. */
export class CleanFile {
  rows: number = 0;
  private buffered: string = '';
  private rowsWritten: number = 0;

  constructor(
    private readonly cleaning: Cleaning,
    private readonly table: StagedTable,
  ) {}

  add(...cells: Cell[]): void {
    let line = `${quoted(cells[0])}`;
    for (let at = 1; at < cells.length; at++) line += `,${quoted(cells[at])}`;
    this.buffered += `${line}\n`;
    this.rows++;
    if (this.buffered.length > BUFFERED_CHARACTERS) this.finish();
  }

  finish(): void {
    this.cleaning.parts.write(this.table, this.buffered, this.rows - this.rowsWritten);
    this.rowsWritten = this.rows;
    this.buffered = '';
  }
}

/** The error for a table that a feed cannot do without. */
export function noRows(cleaning: Cleaning, name: TableName): InputError {
  const table = cleaning.feed.tables[name];
  const remedy = 'Get a complete copy of the feed from its publisher.';
  if (table) return new InputError('The table has no usable rows.', { file: table.fullName, remedy });
  return new InputError(`The feed has no ${name}.txt.`, { file: cleaning.feed.label, remedy });
}
