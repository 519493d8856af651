import type { SourceLine } from '../model/feeds/timetable.js';
import type { NoticeExample } from '../model/notices.js';

/** A notice's example that points to a row of one of a feed's tables. */
export function rowExample(feed: string, table: string, line: SourceLine | undefined, text: string): NoticeExample {
  return { file: `${feed}/${table}.txt`, ...(line ? { line } : {}), text };
}
