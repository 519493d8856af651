export const SECONDS_PER_DAY = 86_400;
const MILLISECONDS_PER_DAY = 86_400_000;

export const WEEKDAY_NAMES: string[] = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];

/** From `startSeconds` after midnight up to, but without, `endSeconds`. Either may pass 24:00. */
export interface Period {
  startSeconds: number;
  endSeconds: number;
}

/** Days since 1970-01-01. */
export function dayOf(date: string): number {
  return Date.parse(`${date}T00:00:00Z`) / MILLISECONDS_PER_DAY;
}

export function dateOf(day: number): string {
  return new Date(day * MILLISECONDS_PER_DAY).toISOString().slice(0, 10);
}

export function isDate(text: string): boolean {
  return /^\d{4}-\d\d-\d\d$/.test(text) && Number.isFinite(dayOf(text)) && dateOf(dayOf(text)) === text;
}

/** Monday is 0. */
export function weekdayOf(day: number): number {
  return (((day + 3) % 7) + 7) % 7;
}

export function formatClock(seconds: number): string {
  const minutes = Math.floor(seconds / 60);
  return [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, '0')).join(':');
}

export function formatPeriod(period: Period): string {
  return `${formatClock(period.startSeconds)}-${formatClock(period.endSeconds)}`;
}

/** Reads HH:MM-HH:MM. Null unless it ends after it starts, and by 48:00. */
export function parsePeriod(text: string): Period | null {
  const match = /^\s*(\d\d?):([0-5]\d)\s*[-–]\s*(\d\d?):([0-5]\d)\s*$/.exec(text);
  if (!match) return null;
  const startSeconds = Number(match[1]) * 3600 + Number(match[2]) * 60;
  const endSeconds = Number(match[3]) * 3600 + Number(match[4]) * 60;
  return startSeconds < endSeconds && endSeconds <= 2 * SECONDS_PER_DAY ? { startSeconds, endSeconds } : null;
}
