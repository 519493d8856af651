import { z } from 'zod';
import { isDate, parsePeriod, WEEKDAY_NAMES } from '../time.js';

/** A date that depends on the day of the run. Monday is weekday 0. */
export type RelativeDate = { daysAhead: number } | { weekdays: number[]; ordinary: boolean };

const NEAR_DAYS: string[] = ['yesterday', 'today', 'tomorrow'];

/** Reads `today`, `tomorrow`, `next Saturday`, `next ordinary weekday` and the like. */
export function parseRelativeDate(text: string): RelativeDate | null {
  const words = text.trim().toLowerCase();
  if (NEAR_DAYS.includes(words)) return { daysAhead: NEAR_DAYS.indexOf(words) - 1 };
  const [, ordinary, day] = /^next[\s-]+(ordinary[\s-]+)?(\w+)$/.exec(words) ?? [];
  const weekday = WEEKDAY_NAMES.findIndex((name) => name.toLowerCase() === day);
  if (weekday < 0 && day !== 'weekday') return null;
  return { weekdays: weekday < 0 ? [0, 1, 2, 3, 4] : [weekday], ordinary: ordinary !== undefined };
}

export const dateSchema = z
  .string()
  .refine(
    (text) => isDate(text) || parseRelativeDate(text),
    'Write a real date as YYYY-MM-DD, or today, tomorrow, next Saturday, next ordinary Wednesday or the like',
  );

export const periodSchema = z
  .string()
  .refine(parsePeriod, 'Write HH:MM-HH:MM with the end after the start; past midnight, as in 22:00-26:00');
