import type { DateOrder } from '../../formats/dates.js';
import { InputError } from '../../model/errors.js';
import type { FeedFiles, RowOptions, TableName } from '../feed-files.js';
import type { Parts } from '../staging/parts.js';
import type { StagedTable } from '../staging/staged-tables.js';

/** Columns that the `gtfs` package has no place for, such as a row's line, in the order of each table's rows. */
export type ColumnsBeside = Partial<Record<StagedTable, Record<string, (number | null)[]>>>;

/** What every table's cleaner needs. */
export interface Cleaning extends RowOptions {
  feed: FeedFiles & { name: string };
  dateOrder?: DateOrder;
  parts: Parts;
  beside: ColumnsBeside;
}

/** The ids that lie in the area. Without an area, everything is kept. */
export type Kept = { has: (id: string) => boolean };

/** The error for a table that a feed cannot do without. */
export function noRows(cleaning: Cleaning, name: TableName): InputError {
  const table = cleaning.feed.tables[name];
  const remedy = 'Get a complete copy of the feed from its publisher.';
  if (table) return new InputError('The table has no usable rows.', { file: table.fullName, remedy });
  return new InputError(`The feed has no ${name}.txt.`, { file: cleaning.feed.label, remedy });
}

/** For tables that a run can do without: returns why `read` failed, if the fault is the table's. */
export async function faultOf(read: Promise<void>): Promise<string | undefined> {
  try {
    await read;
    return undefined;
  } catch (error) {
    if (!(error instanceof InputError) && (error as NodeJS.ErrnoException).code !== 'EACCES') throw error;
    return (error as Error).message.split('\n')[0];
  }
}
