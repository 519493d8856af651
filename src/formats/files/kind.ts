import { open, stat } from 'node:fs/promises';
import { InputError, messageOf } from '../../model/errors.js';
import { hashFile } from './hash.js';

export type FileKind = 'text' | 'gzip' | 'json' | 'xlsx' | 'parquet' | 'omx';

const SIGNATURES: [string, FileKind][] = [
  ['PK\x03\x04', 'xlsx'],
  ['PAR1\x15', 'parquet'],
  ['\x89HDF', 'omx'],
  ['\x1f\x8b', 'gzip'],
];

const REFUSED: [string, string, string][] = [
  ['\xd0\xcf\x11\xe0', 'This is an old .xls workbook, or one with a password.', 'Save it as plain .xlsx or CSV.'],
  ['\0\0\x27\x0a', 'This is a shapefile.', 'Export it as GeoJSON in WGS 84 (EPSG:4326).'],
  ['SQLite format 3', 'This is an SQLite database or a GeoPackage.', 'Export the table as CSV or GeoJSON.'],
  ['%PDF', 'This is a PDF document.', 'Give the table as CSV or xlsx.'],
];

async function firstBytes(file: string): Promise<Buffer> {
  const remedy = 'Check the path. One in a scenario file is relative to that file.';
  try {
    if ((await stat(file)).isFile()) {
      const handle = await open(file);
      const { buffer, bytesRead } = await handle.read(Buffer.alloc(512)).finally(() => handle.close());
      return buffer.subarray(0, bytesRead);
    }
  } catch (error) {
    const isAbsent = (error as NodeJS.ErrnoException).code === 'ENOENT';
    const cause = isAbsent ? 'There is no such file.' : `The file cannot be read: ${messageOf(error)}.`;
    throw new InputError(cause, { file, remedy });
  }
  throw new InputError('This is a folder or a pipe, not a file.', { file, remedy: 'Give the path of a saved file.' });
}

/** Goes by the first bytes, since names mislead. Refuses a file that is absent or of a kind that we do not read. */
export async function kindOfFile(file: string): Promise<FileKind> {
  const start = (await firstBytes(file)).toString('latin1');
  const refused = REFUSED.find(([signature]) => start.startsWith(signature));
  if (refused) throw new InputError(refused[1], { file, remedy: refused[2] });
  const known = SIGNATURES.find(([signature]) => start.startsWith(signature));
  if (known) return known[1];
  return /^[\xef\xbb\xbf\xff\xfe\s]*(\[\s*)?\{\s*"/.test(start.replaceAll('\0', '')) ? 'json' : 'text';
}

export function isText(kind: FileKind): boolean {
  return kind === 'text' || kind === 'gzip';
}

/** The hash of a file that the user named, or null if they named none. */
export async function hashInput(file: string | undefined): Promise<string | null> {
  if (file === undefined) return null;
  await kindOfFile(file);
  return hashFile(file);
}
