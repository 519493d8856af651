import { isAscii, isUtf8 } from 'node:buffer';
import { TextDecoder } from 'node:util';
import type { NoticeLog } from '../../model/notices.js';
import { ENCODING_GUESSED } from '../csv/notices.js';
import { guessCodePage } from './guess.js';
import { codePageNamed, decodeLegacy } from './legacy.js';

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const BLOCK_BYTES = 1 << 16;
/** Bytes are held back until their line ends, but no more than this many. */
const HELD_BYTES = 1 << 20;
/** In no encoding is a byte below this, such as a comma or a space, part of a longer character. */
const FIRST_TRAILING_BYTE = 0x30;
const UTF8_CHARACTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
const ACCENT = /\p{Mn}/u;

export interface TextOptions {
  /** The code page of text that is not Unicode. */
  encoding?: string;
  notices: NoticeLog;
  /** Hears the code page that was guessed. */
  onGuess?: (codePage: string) => void;
}

/** UTF-16 shows by its byte-order mark, or by the zero in every other byte of Latin text. */
function utf16Of(head: Buffer): string | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  const length = Math.min(head.length, 400);
  const zeros = [0, 0];
  for (let at = 0; at < length; at++) if (head[at] === 0) zeros[at % 2]++;
  if (zeros[1] > length / 8 && zeros[0] < zeros[1] / 4) return 'utf-16le';
  if (zeros[0] > length / 8 && zeros[1] < zeros[0] / 4) return 'utf-16be';
  return undefined;
}

/** Where the bytes can be cut without splitting a character: after the last line, unless that is very long. */
function endOfWholeText(bytes: Buffer): number {
  const lineFeed = bytes.lastIndexOf(LINE_FEED);
  const lineEnd = 1 + (lineFeed >= 0 ? lineFeed : bytes.lastIndexOf(CARRIAGE_RETURN));
  if (lineEnd > 0 || bytes.length <= HELD_BYTES) return lineEnd;
  return 1 + bytes.findLastIndex((byte) => byte < FIRST_TRAILING_BYTE) || bytes.length;
}

/** A letter and its accent as one character, as some systems write it and others do not. Ids must match either way. */
function composed(text: string): string {
  return ACCENT.test(text) ? text.replace(/\p{L}\p{M}+/gu, (letter) => letter.normalize()) : text;
}

/** Whether a line is UTF-8, but for a stray byte at most. Its bytes are given as Latin-1 characters. */
function isMostlyUtf8(line: string): boolean {
  const strays = line.replace(UTF8_CHARACTER, '').replace(/[^\x80-\xff]/g, '').length;
  return strays === 0 || (line.match(UTF8_CHARACTER)?.length ?? 0) > strays;
}

function decodeMostlyUtf8(line: string): string {
  const either = new RegExp(`${UTF8_CHARACTER.source}|[\\x80-\\xff]`, 'g');
  return line.replace(either, (bytes) =>
    decodeLegacy(Buffer.from(bytes, 'latin1'), bytes.length > 1 ? 'utf-8' : 'windows-1252'),
  );
}

/** Decodes whole lines: as UTF-8 where they are that, and otherwise in a code page. */
class LineDecoder {
  private codePage: string | undefined;
  private seenUtf8: boolean = false;

  constructor(
    private readonly file: string,
    private readonly options: TextOptions,
  ) {
    this.codePage = codePageNamed(options.encoding);
  }

  decode(bytes: Buffer): string {
    if (isAscii(bytes)) return bytes.toString('latin1');
    if (isUtf8(bytes)) {
      this.seenUtf8 = true;
      return composed(bytes.toString('utf8'));
    }
    const lines = bytes.toString('latin1').match(/[^\r\n]*[\r\n]*/g) ?? [];
    const foreign = lines.filter((line) => !isMostlyUtf8(line));
    // A few lines of a double-byte code page pass for UTF-8 by chance; many mean a file pasted together from both.
    const utf8Count = lines.filter((line) => /[\x80-\xff]/.test(line)).length - foreign.length;
    this.seenUtf8 ||= utf8Count * 2 >= foreign.length;
    if (foreign.length > 0) this.codePage ??= this.guess(foreign);
    else
      this.options.notices.add(ENCODING_GUESSED, { file: this.file, text: 'utf-8, with stray bytes of windows-1252' });
    const inCodePage = (text: string): string => decodeLegacy(Buffer.from(text, 'latin1'), this.codePage ?? 'utf-8');
    if (!this.seenUtf8) return inCodePage(lines.join(''));
    return composed(lines.map((line) => (isMostlyUtf8(line) ? decodeMostlyUtf8(line) : inCodePage(line))).join(''));
  }

  private guess(lines: string[]): string {
    const codePage = guessCodePage(Buffer.from(lines.join(''), 'latin1'));
    const sample = decodeLegacy(Buffer.from(lines[0], 'latin1'), codePage).trim().slice(0, 120);
    this.options.notices.add(ENCODING_GUESSED, { file: this.file, text: `${codePage}: ${sample}` });
    this.options.onGuess?.(codePage);
    return codePage;
  }
}

async function* blocksOf(chunks: AsyncIterable<Buffer | string>): AsyncGenerator<Buffer> {
  let held: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    held.push(typeof chunk === 'string' ? Buffer.from(chunk) : chunk);
    size += chunk.length;
    if (size < BLOCK_BYTES) continue;
    yield held.length === 1 ? held[0] : Buffer.concat(held);
    held = [];
    size = 0;
  }
  if (size > 0) yield Buffer.concat(held);
}

/** A file's text, piece by piece, without its byte-order mark. */
export async function* decodeText(
  file: string,
  chunks: AsyncIterable<Buffer | string>,
  options: TextOptions,
): AsyncGenerator<string> {
  const lines = new LineDecoder(file, options);
  let utf16: TextDecoder | undefined;
  let held: Buffer | undefined;
  for await (let block of blocksOf(chunks)) {
    if (!held) {
      const encoding = utf16Of(block);
      if (encoding) utf16 = new TextDecoder(encoding);
      while (block[0] === 0xef && block[1] === 0xbb && block[2] === 0xbf) block = block.subarray(3);
      held = Buffer.alloc(0);
    }
    if (utf16) {
      yield composed(utf16.decode(block, { stream: true }));
      continue;
    }
    const bytes: Buffer = Buffer.concat([held, block]);
    const end = endOfWholeText(bytes);
    held = bytes.subarray(end);
    if (end > 0) yield lines.decode(bytes.subarray(0, end));
  }
  if (held?.length) yield lines.decode(held);
}
