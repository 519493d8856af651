import { extname } from 'node:path';
import { InputError } from '../../model/errors.js';
import type { OutputColumn, RowProducer, TableWriter } from './output-rows.js';

const WRITERS: Map<string, () => Promise<TableWriter>> = new Map([
  ['.csv', async () => (await import('../csv/writer.js')).writeCsv],
  ['.parquet', async () => (await import('../parquet/writer.js')).writeParquet],
  ['.xlsx', async () => (await import('../workbook/xlsx-writer.js')).writeXlsx],
]);

/** Writes a table, whole or not at all, in the format that the file's name asks for. Returns the number of rows. */
export async function writeTable(
  path: string,
  columns: readonly OutputColumn[],
  produce: RowProducer,
): Promise<number> {
  const load = WRITERS.get(extname(path).toLowerCase());
  if (load) return (await load())(path, columns, produce);
  const remedy = `End the name with one of: ${[...WRITERS.keys()].join(', ')}.`;
  throw new InputError('The name does not say which format to write.', { file: path, remedy });
}
