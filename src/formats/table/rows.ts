import { createReadStream } from 'node:fs';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError } from '../../model/errors.js';
import { NoticeLog } from '../../model/notices.js';
import { sniffDialect } from '../csv/dialect.js';
import { type ByteSource, fileSource, readCsv } from '../csv/reader.js';
import { decodeText } from '../encoding/decode.js';
import { type FileKind, isText, kindOfFile } from '../files/kind.js';
import type { CellsHandler } from './cells.js';
import type { DecimalMark } from './numbers.js';
import type { RowOptions } from './row-options.js';

const NO_TABLES: Partial<Record<FileKind, string>> = {
  omx: 'an OMX file',
  json: 'a JSON file',
  sqlite: 'an SQLite database or a GeoPackage',
};

export function textSource(file: string, kind: FileKind): ByteSource {
  if (kind !== 'gzip') return fileSource(file);
  // A failure reaches the reader through the last stream.
  return { name: file, open: (): Readable => pipeline(createReadStream(file), createGunzip(), () => {}) };
}

/** Streams the rows of a CSV (plain or gzipped), workbook, Parquet or dbf file, leaving out blank ones. */
export async function readRows(file: string, options: RowOptions, onRow: CellsHandler): Promise<void> {
  const kind = await kindOfFile(file);
  if (kind === 'xlsx') return (await import('../workbook/xlsx-reader.js')).readXlsx(file, options, onRow);
  if (kind === 'parquet') return (await import('../parquet/reader.js')).readParquet(file, onRow);
  if (kind === 'dbf') return (await import('../dbf/reader.js')).readDbf(fileSource(file), options, onRow);
  if (!isText(kind)) {
    throw new InputError(`This is ${NO_TABLES[kind] ?? 'a shapefile'}, where a table is needed.`, {
      file,
      remedy: 'Give a CSV file, a workbook, or a Parquet or dbf file.',
    });
  }
  try {
    await readCsv(textSource(file, kind), options, onRow);
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.startsWith('Z_')) throw error;
    throw new InputError('The gzip file is damaged or cut short.', { file, remedy: 'Copy or export it again.' });
  }
}

/** Spreadsheets separate cells with commas where the decimal mark is a point, and with semicolons elsewhere. */
export async function usualDecimalMark(file: string, encoding?: string): Promise<DecimalMark | undefined> {
  const kind = await kindOfFile(file);
  if (!isText(kind)) return undefined;
  const stream = await textSource(file, kind).open();
  let start = '';
  for await (const text of decodeText(file, stream, { encoding, notices: new NoticeLog() })) {
    start += text;
    if (start.length > 1 << 16) break;
  }
  stream.destroy();
  const { separator } = sniffDialect(`${start.replace(/\r\n?/g, '\n')}\n`);
  return separator === ',' ? '.' : separator === ';' ? ',' : undefined;
}
