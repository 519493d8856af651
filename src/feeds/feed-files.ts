import type { PlainRowHandler } from '../formats/csv/plain-row.js';
import type { RowHandler } from '../formats/csv/reader.js';
import type { TextOptions } from '../formats/encoding/decode.js';
import { FARE_TABLE_NAMES } from '../model/feeds/fare-tables.js';
import type { Notice } from '../model/notices.js';

/** The files of the timetable and its map. */
export const TABLE_NAMES = [
  'agency',
  'stops',
  'routes',
  'trips',
  'stop_times',
  'calendar',
  'calendar_dates',
  'frequencies',
  'transfers',
  'shapes',
] as const;

export type TableName = (typeof TABLE_NAMES)[number] | 'pathways' | (typeof FARE_TABLE_NAMES)[number];

/** Those that a run can do without, so that a fault in one is only a notice. */
export const DISPENSABLE_TABLES: TableName[] = ['shapes', 'pathways', ...FARE_TABLE_NAMES];

/** The only files of a feed that are read. */
export const READ_TABLES: TableName[] = [...new Set([...TABLE_NAMES, ...DISPENSABLE_TABLES])];

export interface RowOptions extends TextOptions {
  /** Called now and then with the bytes read since the last call. It may throw to stop the reading. */
  onBytes: (bytes: number) => void;
}

/** A table as it was published, header included. */
export interface RawTable {
  /** What notices call it, such as stops.txt. */
  name: string;
  /** What errors call it: with the feed that it belongs to. */
  fullName: string;
  bytes: number;
  read: (options: RowOptions, onRow: RowHandler, onPlainRow?: PlainRowHandler) => Promise<void>;
}

/** One feed, wherever and however it is kept. */
export interface FeedFiles {
  /** Where it lies within its source, as folder and zip names; empty if it is the source. */
  place: string[];
  label: string;
  tables: Partial<Record<TableName, RawTable>>;
  /** Of the tables' content alone, so zipping a feed again does not change it. Tables that were read are not read again. */
  contentHash: () => Promise<string>;
  notices: Notice[];
}
