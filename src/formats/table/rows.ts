import { InputError } from '../../model/errors.js';
import { sniffDialect } from '../csv/dialect.js';
import { fileSource, readCsv } from '../csv/reader.js';
import { type FileKind, isText, kindOfFile } from '../files/kind.js';
import type { CellsHandler } from './cells.js';
import type { DecimalMark } from './numbers.js';
import type { RowOptions } from './row-options.js';
import { explainedGzipError, startOfText, textSource } from './text-source.js';

const NO_TABLES: Partial<Record<FileKind, string>> = {
  omx: 'an OMX file',
  json: 'a JSON file',
  sqlite: 'an SQLite database or a GeoPackage',
};

/** Streams the rows of a CSV (plain or gzipped), workbook, Parquet or dbf file, leaving out blank ones. */
export async function readRows(file: string, options: RowOptions, onRow: CellsHandler): Promise<void> {
  const kind = await kindOfFile(file);
  if (kind === 'xlsx') return (await import('../workbook/xlsx-reader.js')).readXlsx(file, options, onRow);
  if (kind === 'workbook') return (await import('../workbook/other-reader.js')).readOtherWorkbook(file, options, onRow);
  if (kind === 'parquet') return (await import('../parquet/reader.js')).readParquet(file, onRow);
  if (kind === 'dbf') return (await import('../dbf/reader.js')).readDbf(fileSource(file), options, onRow);
  if (!isText(kind)) {
    throw new InputError(`This is ${NO_TABLES[kind] ?? 'a shapefile'}, where a table is needed.`, {
      file,
      remedy: 'Give a CSV file, a workbook, or a Parquet or dbf file.',
    });
  }
  try {
    await readCsv(textSource(file, kind), options, (cells, line) => onRow(cells, line));
  } catch (error) {
    throw explainedGzipError(file, error);
  }
}

export async function separatorOf(file: string, encoding?: string): Promise<string> {
  return sniffDialect(`${await startOfText(file, encoding)}\n`).separator;
}

/** Spreadsheets separate cells with commas where the decimal mark is a point, and with semicolons elsewhere. */
export async function usualDecimalMark(file: string, encoding?: string): Promise<DecimalMark | undefined> {
  const separator = isText(await kindOfFile(file)) ? await separatorOf(file, encoding) : undefined;
  return separator === ',' ? '.' : separator === ';' ? ',' : undefined;
}
