import { open, stat } from 'node:fs/promises';
import { InputError, messageOf } from '../../model/errors.js';
import { companionsOf, isShapeMember } from '../gis/companions.js';
import { hashFile } from './hash.js';

export type FileKind =
  | 'text'
  | 'gzip'
  | 'json'
  | 'xlsx'
  /** An .xls, .xlsb or .ods file. */
  | 'workbook'
  | 'parquet'
  | 'omx'
  | 'dbf'
  | 'shapefile'
  | 'zippedShapefile'
  | 'sqlite';

const SIGNATURES: [string, FileKind][] = [
  ['PAR1\x15', 'parquet'],
  ['\x89HDF', 'omx'],
  ['\x1f\x8b', 'gzip'],
  ['\xd0\xcf\x11\xe0', 'workbook'],
  ['\0\0\x27\x0a', 'shapefile'],
  ['SQLite format 3', 'sqlite'],
];

const DBF_VERSIONS = [0x03, 0x04, 0x05, 0x30, 0x31, 0x32, 0x43, 0x83, 0x8b, 0xf5];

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

async function kindOfZip(file: string): Promise<FileKind> {
  const zip = await (await import('./zip.js')).openZip(file, file);
  zip.close();
  const paths = zip.members.map((member) => member.path);
  if (paths.some(isShapeMember)) return 'zippedShapefile';
  return paths.some((path) => path === 'content.xml' || path === 'xl/workbook.bin') ? 'workbook' : 'xlsx';
}

/** dBASE has no signature, but a version, a date, and then the type of its first field. */
function isDbf(bytes: Buffer): boolean {
  if (bytes.length < 65 || !DBF_VERSIONS.includes(bytes[0]) || bytes[2] > 12 || bytes[3] > 31) return false;
  return bytes[42] === 0 && bytes.readUInt16LE(8) >= 65 && /[A-Z]/.test(String.fromCharCode(bytes[43]));
}

/** Text has next to no control codes, apart from white space and the zeros of UTF-16 or of padding. */
function isBinary(bytes: Buffer): boolean {
  if (bytes.length >= 2 && [0xfffe, 0xfeff].includes(bytes.readUInt16BE(0))) return false;
  const controls = bytes.filter((byte) => (byte > 0 && byte < 9) || (byte > 13 && byte < 26)).length;
  return controls >= 3 && controls * 50 > bytes.length;
}

/** Goes by the first bytes, since names mislead. Refuses a file that is absent or of a kind that we do not read. */
export async function kindOfFile(file: string): Promise<FileKind> {
  const bytes = await firstBytes(file);
  const start = bytes.toString('latin1');
  if (start.startsWith('PK\x03\x04')) return kindOfZip(file);
  const known = SIGNATURES.find(([signature]) => start.startsWith(signature));
  if (known) return known[1];
  if (isDbf(bytes)) return 'dbf';
  if (start.startsWith('%PDF')) {
    throw new InputError('This is a PDF document.', { file, remedy: 'Give the table as CSV or xlsx.' });
  }
  if (isBinary(bytes)) {
    throw new InputError("This is a binary file of a kind that cannot be read, such as a modelling tool's own.", {
      file,
      remedy: 'Export a matrix as OMX or text, a table as CSV, and a map layer as a GeoPackage.',
    });
  }
  return /^[\xef\xbb\xbf\xff\xfe\s]*(\[\s*)?\{\s*"/.test(start.replaceAll('\0', '')) ? 'json' : 'text';
}

export function isText(kind: FileKind): boolean {
  return kind === 'text' || kind === 'gzip';
}

/** The hash of a file that the user named, with its companions, or null if they named none. */
export async function hashInput(file: string | undefined): Promise<string | null> {
  if (file === undefined) return null;
  const parts = [file, ...(await companionsOf(file, await kindOfFile(file)))];
  return (await Promise.all(parts.map((part) => hashFile(part)))).join('');
}
