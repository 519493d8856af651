import { isMissing, looksNumeric } from '../formats/table/numbers.js';
import type { Table } from '../formats/table/table.js';
import { InputError } from '../model/errors.js';
import type { NoticeLog } from '../model/notices.js';
import { ZONE_COLUMN_NOT_NUMERIC } from './notices.js';

/** The numbers in each row's other columns. A column that cannot be read never stops a run that may not need it. */
export async function attributesOf<Key extends string>(
  table: Table<Key>,
  taken: number[],
  notices: NoticeLog,
): Promise<Record<string, number>[]> {
  const entries: [string, number][][] = table.rows.map(() => []);
  for (const [column, heading] of table.header.cells.entries()) {
    if (heading === '' || taken.includes(column)) continue;
    const filled = table.cells(column).filter((cell) => !isMissing(cell));
    if (filled.filter(looksNumeric).length * 2 <= filled.length) continue;
    try {
      for (const [row, value] of (await table.numbers(column)).entries()) {
        if (value !== null) entries[row].push([String(heading), value]);
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      notices.add(ZONE_COLUMN_NOT_NUMERIC, { file: table.file, line: error.line, text: String(heading) });
    }
  }
  return entries.map((row) => Object.fromEntries(row));
}
