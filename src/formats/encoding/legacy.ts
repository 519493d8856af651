import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';
import { InputError } from '../../model/errors.js';

/** Loaded on first use, since most files are Unicode. */
function iconv(): typeof Iconv {
  return createRequire(import.meta.url)('iconv-lite');
}

/** The code page that a user's name for one stands for; nothing for Unicode, which is recognised without help. */
export function codePageNamed(name: string | undefined): string | undefined {
  if (name === undefined || /^utf[-_]?(8|16)/i.test(name)) return undefined;
  // Files that claim Latin-1 are as a rule in the Windows page, which adds curly quotes and dashes to it.
  if (/^(latin[-_]?1|iso[-_]?8859[-_]?1|ansi)$/i.test(name)) return 'windows-1252';
  const isKnown: boolean = iconv().encodingExists(name) && !/^(hex|base64)$/i.test(name);
  if (isKnown) return name.toLowerCase();
  throw new InputError(`The encoding "${name}" is not known.`, {
    remedy: 'Use a name such as windows-1252, windows-1250, iso-8859-2, cp850 or shift_jis.',
  });
}

export function decodeLegacy(bytes: Buffer, codePage: string): string {
  return iconv().decode(bytes, codePage);
}
