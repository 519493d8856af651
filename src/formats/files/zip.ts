import { isUtf8 } from 'node:buffer';
import { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { crc32 } from 'node:zlib';
import yauzl from 'yauzl';
import { InputError, messageOf } from '../../model/errors.js';
import type { ByteSource } from '../csv/reader.js';

export const MAX_ZIP_ENTRIES = 20_000;
export const MAX_UNPACKED_BYTES: number = 16 * 2 ** 30;
/** Published tables shrink to a fiftieth at best; a zip bomb to a thousandth. Small files may shrink as they like. */
const MAX_COMPRESSION_RATIO = 250;
const SMALL_FILE_BYTES = 32 * 2 ** 20;

/** A file of a zip or a folder. */
export interface Member extends ByteSource {
  /** Relative, with forward slashes. It is only ever compared and shown, never written to. */
  path: string;
  bytes: number;
}

export interface Zip {
  members: Member[];
  close: () => void;
}

function damaged(file: string, cause: string): InputError {
  return new InputError(`The zip is damaged or incomplete (${cause}).`, { file, remedy: 'Download or zip it again.' });
}

function refuseIfUnreadable(entry: yauzl.Entry, file: string): void {
  const remedy = 'Unzip it with another program, and give the folder.';
  if (entry.isEncrypted()) throw new InputError('The file is protected by a password.', { file, remedy });
  if (entry.compressionMethod !== 0 && entry.compressionMethod !== 8) {
    throw new InputError(`The file is packed by method ${entry.compressionMethod}, not by deflate.`, { file, remedy });
  }
  const limit = Math.min(MAX_UNPACKED_BYTES, Math.max(SMALL_FILE_BYTES, entry.compressedSize * MAX_COMPRESSION_RATIO));
  if (entry.uncompressedSize > limit) {
    const [packed, unpacked] = [entry.compressedSize, entry.uncompressedSize].map((size) => size.toLocaleString('en'));
    throw new InputError(`${packed} bytes would unpack to ${unpacked}, which looks like a zip bomb.`, {
      file,
      remedy: 'If you trust it, unzip it yourself and give the folder.',
    });
  }
}

async function* unpack(zip: yauzl.ZipFile, entry: yauzl.Entry, file: string): AsyncGenerator<Buffer> {
  refuseIfUnreadable(entry, file);
  let checksum = 0;
  try {
    const open = promisify<yauzl.Entry, Readable>(zip.openReadStream.bind(zip));
    for await (const chunk of await open(entry)) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
  } catch (error) {
    throw damaged(file, messageOf(error));
  }
  if (checksum !== entry.crc32) throw damaged(file, 'its checksum is wrong');
}

function memberOf(zip: yauzl.ZipFile, entry: yauzl.Entry, label: string): Member {
  const raw = entry.fileName as unknown as Buffer;
  const path = raw
    .toString(isUtf8(raw) ? 'utf8' : 'latin1')
    .replaceAll('\\', '/')
    .replace(/^(\.{0,2}\/)+/, '');
  const name = `${label}/${path}`;
  const open = (): Readable => Readable.from(unpack(zip, entry, name), { objectMode: false });
  return { path, name, bytes: entry.uncompressedSize, open };
}

/** Lists a zip's files, which are then streamed from it one by one. `label` is what messages call it. */
export async function openZip(path: string, label: string): Promise<Zip> {
  // Undecoded names skip the library's refusal of a whole zip for one odd name among the litter.
  const options = { autoClose: false, lazyEntries: true, decodeStrings: false };
  const zip = await promisify<string, yauzl.Options, yauzl.ZipFile>(yauzl.open)(path, options).catch((error) => {
    throw damaged(label, messageOf(error).split('.')[0].toLowerCase());
  });
  const members: Member[] = [];
  try {
    if (zip.entryCount > MAX_ZIP_ENTRIES) {
      throw new InputError(`The zip holds over ${MAX_ZIP_ENTRIES.toLocaleString('en')} files.`, {
        file: label,
        remedy: 'Zip only the files of the feed.',
      });
    }
    await new Promise((resolve, reject) => {
      zip.on('error', (error) => reject(damaged(label, messageOf(error)))).on('end', resolve);
      zip.on('entry', (entry: yauzl.Entry) => {
        members.push(memberOf(zip, entry, label));
        zip.readEntry();
      });
      zip.readEntry();
    });
  } catch (error) {
    zip.close();
    throw error;
  }
  return { members: members.filter((member) => !member.path.endsWith('/')), close: (): void => zip.close() };
}
