import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../model/errors.js';
import type { DateOrder } from './dates.js';
import type { FeedFiles, RowOptions, TableName } from './feed-files.js';
import { STAGED_COLUMNS, type StagedTable } from './staged-tables.js';

const BUFFERED_CHARACTERS = 1 << 16;

/** What every table's cleaner needs. */
export interface Cleaning extends RowOptions {
  feed: FeedFiles;
  dateOrder?: DateOrder;
  /** Where the clean files go. */
  folder: string;
}

type Cell = string | number | null;

function quoted(cell: Cell): string | number {
  if (typeof cell !== 'string') return cell ?? '';
  return /[",\n\r]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

/** A file of strictly valid GTFS, with the columns of `STAGED_COLUMNS`. Call `finish` after the last row. */
export class CleanFile {
  rows: number = 0;
  private readonly path: string;
  private buffered: string;

  constructor(cleaning: Cleaning, table: StagedTable) {
    this.path = join(cleaning.folder, `${table}.txt`);
    this.buffered = `${STAGED_COLUMNS[table].join(',')}\n`;
  }

  add(...cells: Cell[]): void {
    let line = `${quoted(cells[0])}`;
    for (let at = 1; at < cells.length; at++) line += `,${quoted(cells[at])}`;
    this.buffered += `${line}\n`;
    this.rows++;
    if (this.buffered.length > BUFFERED_CHARACTERS) this.finish();
  }

  finish(): void {
    appendFileSync(this.path, this.buffered);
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
