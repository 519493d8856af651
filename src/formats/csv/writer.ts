import { csvLine } from '../../model/text/csv-line.js';
import { writeText } from '../files/whole-file.js';
import type { OutputColumn, RowProducer } from '../table/output-rows.js';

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
