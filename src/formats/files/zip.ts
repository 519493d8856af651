import { isUtf8 } from 'node:buffer';
import { pipeline, Readable } from 'node:stream';
import { crc32, createInflateRaw } from 'node:zlib';
import yauzl from 'yauzl';
import { InputError, messageOf } from '../../model/errors.js';
import type { ByteSource } from '../csv/reader.js';
import { ZipBytes } from './zip-bytes.js';

export const MAX_ZIP_ENTRIES = 20_000;
export const MAX_UNPACKED_BYTES: number = 16 * 2 ** 30;
/** Published tables shrink to a fiftieth at best; a zip bomb to a thousandth. Small files may shrink as they like. */
const MAX_COMPRESSION_RATIO = 250;
const SMALL_FILE_BYTES = 32 * 2 ** 20;
const UNPACKED_CHUNK_BYTES = 1 << 18;
const UTF8_NAME = 0x800;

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

async function* unpack(zip: yauzl.ZipFile, bytes: ZipBytes, entry: yauzl.Entry, file: string): AsyncGenerator<Buffer> {
  refuseIfUnreadable(entry, file);
  let [checksum, length] = [0, 0];
  try {
    const { fileDataStart } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
    const packed = bytes.range(fileDataStart, entry.compressedSize);
    // The library inflates in small pieces, each of which costs a trip to another thread. A fault ends the loop below.
    const isStored = entry.compressionMethod === 0 || entry.compressedSize === 0;
    const chunkSize = Math.min(UNPACKED_CHUNK_BYTES, entry.uncompressedSize + 1024);
    for await (const chunk of isStored ? packed : pipeline(packed, createInflateRaw({ chunkSize }), () => undefined)) {
      length += chunk.length;
      if (length > entry.uncompressedSize) throw new Error('a file is larger than the zip says');
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
  } catch (error) {
    throw damaged(file, messageOf(error));
  }
  if (checksum !== entry.crc32) throw damaged(file, 'its checksum is wrong');
}

/** Many programs write UTF-8 without saying so. Any other name is in code page 437, or has its Unicode beside it. */
function nameOf({ fileNameRaw, generalPurposeBitFlag, extraFields }: yauzl.Entry): string {
  const flags = isUtf8(fileNameRaw) ? UTF8_NAME : generalPurposeBitFlag & ~UTF8_NAME;
  return yauzl.getFileNameLowLevel(flags, fileNameRaw, extraFields, false);
}

function memberOf(zip: yauzl.ZipFile, bytes: ZipBytes, entry: yauzl.Entry, label: string): Member {
  const path = nameOf(entry).replace(/^(\.{0,2}\/)+/, '');
  const name = `${label}/${path}`;
  const open = (): Readable => Readable.from(unpack(zip, bytes, entry, name), { objectMode: false });
  return { path, name, bytes: entry.uncompressedSize, open };
}

/** Lists a zip's files, which are then streamed from it one by one. `label` is what messages call it. */
export async function openZip(path: string, label: string): Promise<Zip> {
  // Undecoded names skip the library's refusal of a whole zip for one odd name among the litter.
  const options = { autoClose: false, lazyEntries: true, decodeStrings: false };
  const bytes = await ZipBytes.open(path);
  const zip = await bytes
    .length()
    .then((length) => yauzl.fromRandomAccessReaderPromise(bytes, length, options))
    .catch((error) => {
      bytes.close(() => undefined);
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
        members.push(memberOf(zip, bytes, entry, label));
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
