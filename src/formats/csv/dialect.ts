import { splitStrictly } from './quotes.js';

/** Rarest in ordinary text first, which is the order in which they win a tie. */
const SEPARATORS = ['\t', ';', '|', ','];
const LINES_SAMPLED = 60;

export interface Dialect {
  separator: string;
  /** The usual number of cells in a row. */
  width: number;
  /** Whether the first line is a spreadsheet's `sep=` hint, and so no row. */
  hinted: boolean;
}

function widthOf(line: string, separator: string): number {
  const cells = splitStrictly(line, separator);
  return Array.isArray(cells) ? cells.length : line.replace(/"[^"]*"/g, '').split(separator).length;
}

function longestRun(widths: number[]): number {
  let longest = 0;
  let run = 0;
  for (const width of widths) {
    run = width > 1 ? run + 1 : 0;
    longest = Math.max(longest, run);
  }
  return longest;
}

function commonest(values: number[]): number {
  const count = (value: number): number => values.filter((other) => other === value).length;
  return values.reduce((best, value) => (count(value) > count(best) ? value : best), values[0] ?? 1);
}

/**
 * The separator is the one in the longest unbroken run of lines. Only the true one runs through the header as well
 * as the rows: decimal commas and commas in a title stop short of it.
 */
export function sniffDialect(head: string): Dialect {
  const hint = /^"?sep=([^\n])"?[,;\t ]*\n/i.exec(head);
  const candidates = hint ? [hint[1]] : SEPARATORS;
  const lines = head
    .slice(hint?.[0].length ?? 0)
    .split('\n', LINES_SAMPLED * 10)
    .filter((line) => candidates.some((separator) => line.trim().includes(separator)))
    .slice(0, LINES_SAMPLED);
  let best = { separator: hint?.[1] ?? ',', width: 1, run: 0 };
  for (const separator of candidates) {
    // Tabs that pad the cells of another separator, or the ends of lines, separate nothing.
    const unpadded = separator === '\t' ? lines.map((line) => line.replace(/\t*([,;|])\t+|\t+$/g, '$1')) : lines;
    const run = longestRun(unpadded.map((line) => widthOf(line, separator)));
    if (run > best.run) best = { separator, run, width: commonest(lines.map((line) => widthOf(line, separator))) };
  }
  return { separator: best.separator, width: best.width, hinted: hint !== null };
}
