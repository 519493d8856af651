import { cellOf } from '../table/cells.js';

const MILLISECONDS_PER_DAY = 86_400_000;
/** The built-in formats of dates and times: the Western ones, then those of East Asia and Thailand. */
const BUILT_IN = [
  [14, 22],
  [45, 47],
  [27, 36],
  [50, 58],
  [71, 81],
];

/** Whether a number format shows a date or a time. A built-in one has an id and no code. */
export function isDateFormat(id: number, code: string | undefined): boolean {
  if (code === undefined) return BUILT_IN.some(([first, last]) => id >= first && id <= last);
  const letters = code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general|standard/gi, '');
  return /[dmyhs]/i.test(letters) && !/[#?]|^0/.test(letters);
}

/** As text, so that it is never taken for a number. */
export function dateCell(days: number, countsFrom1904: boolean): string {
  const epoch = countsFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const date = new Date(epoch + Math.round(days * MILLISECONDS_PER_DAY));
  if (days >= 0 && days < 1) return date.toJSON().slice(11, 19);
  return String(cellOf(date)) || '#NUM!';
}
