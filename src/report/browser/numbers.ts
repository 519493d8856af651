import { groupBy } from '../../model/grouping.js';

export { sumOf } from '../../model/grouping.js';

const NONE = '–';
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

export function percent(share: number | null, digits: number = 0): string {
  return share === null || !Number.isFinite(share) ? NONE : `${fixed(100 * share, digits)}%`;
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
