import { groupBy } from '../../model/grouping.js';

export { sumOf } from '../../model/grouping.js';

const NONE = '–';
const ROUNDING_PERCENT = 1e-7;
const MOST_PERCENT_DIGITS = 2;
const formats: Map<number, Intl.NumberFormat> = new Map();

export function fixed(value: number | null, digits: number): string {
  if (value === null || !Number.isFinite(value)) return NONE;
  const options = { minimumFractionDigits: digits, maximumFractionDigits: digits };
  const format = formats.get(digits) ?? new Intl.NumberFormat('en', options);
  formats.set(digits, format);
  const text = format.format(Math.abs(value));
  return value < 0 && /[1-9]/.test(text) ? `−${text}` : text;
}

/** Whole numbers, but a fraction of a passenger is not passed off as none. */
export function amount(value: number | null): string {
  const isSmall = value !== null && Math.abs(value) < 9.95 && Math.abs(value - Math.round(value)) >= 0.05;
  return fixed(value, isSmall ? 1 : 0);
}

/** A share that is not quite none, or not quite all, gets the digits that show it. */
export function percent(share: number | null, digits: number = 0): string {
  if (share === null || !Number.isFinite(share)) return NONE;
  const size = 100 * Math.abs(share);
  const hides = (shown: number): boolean =>
    [0, 100].some(
      (end) => Math.abs(size - end) > ROUNDING_PERCENT && Number(size.toFixed(shown)) === end && size < 100,
    );
  let shown = digits;
  while (shown < MOST_PERCENT_DIGITS && hides(shown)) shown++;
  if (hides(shown)) return size < 1 ? `<${10 ** -shown}%` : `>${100 - 10 ** -shown}%`;
  return `${fixed(100 * share, shown)}%`;
}

export function signed(text: string): string {
  return /^\d/.test(text) && /[1-9]/.test(text) ? `+${text}` : text;
}

export function maxOf<T>(items: T[], value: (item: T) => number): number {
  return items.reduce((most, item) => Math.max(most, value(item)), 0);
}

/** The largest of 1, 2, 5, 10, 20 and so on that is not above `value`. */
export function roundBelow(value: number): number {
  if (!(value > 0)) return 1;
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([5, 2].find((step) => step * power <= value) ?? 1);
}

export function groupsOf<T, Key>(items: T[], keyOf: (item: T) => Key): T[][] {
  return [...groupBy(items, keyOf).values()];
}
