import { csvLine } from '../model/csv-line.js';
import type { OutputColumn, RowProducer } from './output-rows.js';
import { writeText } from './whole-file.js';

export function writeCsv(path: string, columns: readonly OutputColumn[], produce: RowProducer): Promise<number> {
  return writeText(path, async (append) => {
    let rows = 0;
    append(csvLine(columns.map((column) => column.name)));
    await produce((row) => {
      append(csvLine(row));
      rows++;
    });
    return rows;
  });
}
