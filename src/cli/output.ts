import { once } from 'node:events';
import type { Notice } from '../index.js';
import { formatNumber } from '../model/text/wording.js';
import { escapedJson, printable, printableLines } from './printable.js';
import { clearProgress } from './progress.js';

const EXAMPLES_SHOWN = 2;

export { printable };

export function print(text: string): void {
  clearProgress();
  process.stdout.write(`${printableLines(text)}\n`);
}

export function printError(text: string): void {
  clearProgress();
  process.stderr.write(`${printableLines(text)}\n`);
}

export function printJson(value: unknown): void {
  print(escapedJson(JSON.stringify(value, null, 2)));
}

/** Writes long output in pieces, at the pace of whoever reads it. A file or a pipe gets the text as it is. */
export async function printAll(pieces: Iterable<string>): Promise<void> {
  const write = (text: string): boolean => process.stdout.write(process.stdout.isTTY ? printableLines(text) : text);
  let pending = '';
  for (const piece of pieces) {
    pending += piece;
    if (pending.length < 65_536) continue;
    if (!write(pending)) await once(process.stdout, 'drain');
    pending = '';
  }
  write(pending);
}

export function printNotices(notices: Notice[]): void {
  const warningsLast = notices.toSorted((a, b) => Number(a.severity === 'warning') - Number(b.severity === 'warning'));
  for (const { severity, code, count, message, examples } of warningsLast) {
    printError(printable(`${severity} ${code} (${formatNumber(count, count < 10 ? 2 : 0)}): ${message}`));
    for (const { file, line, text } of examples.slice(0, EXAMPLES_SHOWN)) {
      const place = [file, line && `line ${line}`].filter(Boolean).join(', ');
      printError(printable(`    ${place ? `${place}: ` : ''}${text}`));
    }
  }
}

/** An argument as a shell would need it typed. */
export function shellWord(text: string): string {
  return /^[\w./:=@-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
