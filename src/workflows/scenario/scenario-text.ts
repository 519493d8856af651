import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { guessCodePage } from '../../formats/encoding/guess.js';
import { decodeLegacy } from '../../formats/encoding/legacy.js';
import { InputError, messageOf } from '../../model/errors.js';
import type { NoticeLog } from '../../model/notices.js';
import { SCENARIO_ENCODING_GUESSED } from './notices.js';

const ODD_SPACE = /[\u00a0\u2000-\u200a\u202f\u3000]/g;
const SPACES_OR_QUOTED = /(?<=^|[\s[{,:])(?:"(?:\\.|[^"\\\n])*"|'[^'\n]*')|[\u00a0\u2000-\u200a\u202f\u3000]+/gm;

/** A scenario begins with a Latin letter or sign, which in UTF-16 has a zero byte on one side. */
function utf16Of([first, second]: Buffer): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : undefined;
}

function decode(file: string, bytes: Buffer, notices: NoticeLog): string {
  const unicode = utf16Of(bytes) ?? (isUtf8(bytes) ? 'utf-8' : undefined);
  if (unicode) return new TextDecoder(unicode).decode(bytes);
  const codePage = guessCodePage(bytes);
  const text = decodeLegacy(bytes, codePage);
  const lines = text.split(/\r\n?|\n/);
  // A setting matters more than a comment.
  const at =
    [/^[^#]*\P{ASCII}/u, /\P{ASCII}/u].map((odd) => lines.findIndex((line) => odd.test(line))).find((n) => n >= 0) ?? 0;
  notices.add(SCENARIO_ENCODING_GUESSED, { file, line: at + 1, text: `${codePage}: ${lines[at].trim()}` });
  return text;
}

/** Text copied from a web page or a word processor has no-break spaces. Those within a name or quotes are kept. */
function withPlainSpaces(text: string): string {
  return text.replace(SPACES_OR_QUOTED, (found: string, at: number) => {
    const [before = '\n', after = '\n'] = [text[at - 1], text[at + found.length]];
    const isKept = /^["']/.test(found) || (!/[\s:,[{-]/.test(before) && !/[\s:,\]}#]/.test(after));
    return isKept ? found : found.replace(ODD_SPACE, ' ');
  });
}

/** A scenario file's text, with the line ends and spaces that YAML expects. */
export function scenarioText(file: string, notices: NoticeLog): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    throw new InputError(`The scenario cannot be read (${messageOf(error)}).`, { file, remedy: 'Check the path.' });
  }
  const text = decode(file, bytes, notices);
  if (text.includes('\0')) {
    const remedy = 'Give a YAML file of settings. A feed is given with --feed, and a database with --db.';
    throw new InputError('This is not a scenario in YAML: it is not text.', { file, remedy });
  }
  return withPlainSpaces(
    text
      .replace(/\r+\n?/g, (ends) => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)))
      .replace(/^\ufeff+|\cZ\s*$/g, ''),
  );
}
