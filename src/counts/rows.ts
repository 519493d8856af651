import type { Count } from '../model/counts.js';
import type { Period } from '../model/time.js';

/** When a row of GTFS-ride was counted. */
export interface CountTime {
  tripId: string | null;
  /** Its first day, in days since 1970. */
  day: number | null;
  /** The days of the week that it covers, Monday being 0. Null if it does not say. */
  weekdays: number[] | null;
  /** A moment has the same start and end. */
  window: Period | null;
}

/** When a row of any other table was counted. */
export interface CountSlot {
  hours?: Period;
  /** Monday is 0. */
  weekdays?: number[];
}

/** One value of a file, before it meets a network. */
export interface CountRow extends Omit<Count, 'label'> {
  name: string | null;
  period: string | null;
  /** Further ways to find `stop`, where the file has several columns for it. */
  stopCode: string | null;
  stopName: string | null;
  /** Rows of one count add up where their parts differ, as two trips do. Where those agree, they are repeats. */
  part: string;
  time?: CountTime;
  slot?: CountSlot;
}

export interface CountFile {
  path: string;
  rows: CountRow[];
  /** What to do with repeats; undefined if the user has not said. */
  repeats: 'sum' | 'mean' | undefined;
  /** The headings of the columns that were not read and that tell the rows on two lines apart. */
  differences(line: number, other: number): string[];
}
