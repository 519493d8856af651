import { writeFile } from 'node:fs/promises';
import writeXlsxFile from 'write-excel-file/node';
import { InputError } from '../../model/errors.js';
import { writeWhole } from '../files/whole-file.js';
import type { OutputColumn, OutputValue, RowProducer } from '../table/output-rows.js';

const MAX_ROWS = 1_048_575;
/** A workbook is put together in memory. */
const MAX_CELLS = 2_000_000;
const MAX_CELL_CHARACTERS = 32_767;

function sheetValue(value: OutputValue): OutputValue {
  if (typeof value === 'number') return Number.isFinite(value) ? value : Number.isNaN(value) ? null : String(value);
  return value?.slice(0, MAX_CELL_CHARACTERS) ?? null;
}

/** One sheet under a fixed, bold header. Text is stored as text, so that it is never a formula. */
export function writeXlsx(path: string, columns: readonly OutputColumn[], produce: RowProducer): Promise<number> {
  return writeWhole(path, async (temporary) => {
    const limit = Math.min(MAX_ROWS, Math.floor(MAX_CELLS / columns.length));
    const rows: OutputValue[][] = [];
    await produce((row) => {
      if (rows.push(row.map(sheetValue)) <= limit) return;
      const cause = `A workbook with these columns holds at most ${limit.toLocaleString('en')} rows.`;
      throw new InputError(cause, { file: path, remedy: 'Write a .csv or .parquet file.' });
    });
    const header = columns.map(({ name }) => ({ value: name, fontWeight: 'bold' as const }));
    const widths = columns.map(({ name }, at) => {
      const texts = rows.slice(0, 200).map((row) => (typeof row[at] === 'string' ? row[at].length : 0));
      return { width: Math.min(50, Math.max(10, name.length, ...texts) + 2) };
    });
    const workbook = writeXlsxFile([header, ...rows], { columns: widths, stickyRowsCount: 1 });
    await writeFile(temporary, await workbook.toBuffer());
    return rows.length;
  });
}
