import { formatNumber } from '../../model/text/wording.js';
import { printable } from '../output.js';

/** Ids, counts and years read best without separators; measures with them. */
function formatCell(value: unknown): string {
  if (value === null || value === undefined) return '';
  if (value instanceof Uint8Array) return `(${value.length} bytes)`;
  if (typeof value !== 'number') return printable(String(value));
  if (Number.isInteger(value) || !Number.isFinite(value)) return String(value);
  const size = Math.abs(value);
  return size < 0.001 ? value.toExponential(2) : formatNumber(value, size < 10 ? 4 : 2).replaceAll(',', '');
}

/** Columns padded for a terminal. Numbers, and text in the columns named by `alignRight`, go to the right. */
export async function formatTable(columns: string[], rows: unknown[][], alignRight: string[] = []): Promise<string> {
  const lines = [columns, ...rows].map((row) => row.map(formatCell));
  // Only text beyond Latin needs the slow measure of how wide it prints.
  const isLatin = lines.every((line) => line.every((cell) => /^[ -\u02ff]*$/.test(cell)));
  const widthOf = isLatin ? (text: string): number => text.length : (await import('string-width')).default;
  const widths = columns.map((_, at) => lines.reduce((widest, line) => Math.max(widest, widthOf(line[at])), 0));
  const isRight = columns.map(
    (name, at) => alignRight.includes(name) || rows.some((row) => typeof row[at] === 'number'),
  );
  const pad = (cell: string, at: number): string => {
    const space = ' '.repeat(widths[at] - widthOf(cell));
    return isRight[at] ? space + cell : cell + space;
  };
  lines.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  return lines.map((line) => line.map(pad).join('  ').trimEnd()).join('\n');
}

/** What `--top` leaves of a table of changes. */
export function largestChanges(top: number): string {
  return top === 1 ? 'largest change' : `${top} largest changes`;
}
