import { createReadStream } from 'node:fs';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError } from '../../model/errors.js';
import { NoticeLog } from '../../model/notices.js';
import { type ByteSource, fileSource } from '../csv/reader.js';
import { decodeText, type TextOptions } from '../encoding/decode.js';
import { type FileKind, kindOfFile } from '../files/kind.js';

const START_CHARACTERS = 1 << 16;

/** The bytes of a text file, gzipped or not. */
export function textSource(file: string, kind: FileKind): ByteSource {
  if (kind !== 'gzip') return fileSource(file);
  // A failure reaches the reader through the last stream.
  const open = (): Readable => pipeline(createReadStream(file), createGunzip({ chunkSize: 1 << 18 }), () => {});
  return { name: file, open };
}

/** The error to throw for one that arose while a `textSource` was read. */
export function explainedGzipError(file: string, error: unknown): unknown {
  if (!(error as NodeJS.ErrnoException).code?.startsWith('Z_')) return error;
  return new InputError('The gzip file is damaged or cut short.', { file, remedy: 'Copy or export it again.' });
}

export async function* readText(file: string, options: TextOptions): AsyncGenerator<string> {
  const stream = await textSource(file, await kindOfFile(file)).open();
  try {
    yield* decodeText(file, stream, options);
  } catch (error) {
    throw explainedGzipError(file, error);
  } finally {
    stream.destroy();
  }
}

/** Enough of a text file to tell its format, with plain line ends. */
export async function startOfText(file: string, encoding: string | undefined): Promise<string> {
  let start = '';
  for await (const text of readText(file, { encoding, notices: new NoticeLog() })) {
    start += text;
    if (start.length > START_CHARACTERS) break;
  }
  return start.replace(/\r\n?/g, '\n');
}
