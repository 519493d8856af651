import { dayOf, type Period, SECONDS_PER_DAY, weekdayOf } from '../../model/time.js';
import { type DateOrder, dependsOnOrder, parseDate } from '../dates.js';
import { type Cell, plainName } from './cells.js';

const HOUR = 3600;
const TIME = String.raw`(\d\d?)(?:[:h.]?(\d\d))?(?::(\d\d)(?:\.\d+)?)?\s*h?\s*(am|pm)?`;
/** What stands before the time in a timestamp. */
const DAY = String.raw`\S*[-/.]\S*[-/.]\d+(?=[T ]+\d)`;
const SPAN = new RegExp(
  String.raw`^(?:${DAY}[T ]+)?${TIME}(?:\s*(?:-|–|to)\s*${TIME}|z|\s?[-+]\d\d:?\d\d| utc)?$`,
  'i',
);
const STARTS_WITH_DAY = new RegExp(String.raw`^(?:(?:19|20)\d\d([-/]?)[01]\d\1[0-3]\d(?!\d)|${DAY})`);

const WEEKDAYS = [0, 1, 2, 3, 4];
/** How the names of the days start, from Monday, and their forms of two letters. */
const DAY_NAMES: RegExp[] = [
  /^(mon|lun|seg|mo$)/,
  /^(tue|mar|ter|die|(tu|di)$)/,
  /^(wed|mie|mer|qua|mit|(we|mi)$)/,
  /^(thu|jue|jeu|qui|don|(th|do)$)/,
  /^(fri|vie|ven|sex|fre|fr$)/,
  /^(sat|sab|sam|sa$)/,
  /^(sun|dom|dim|son|(su|so)$)/,
];
/** The days of the week that a label stands for, with Monday as 0. */
const DAY_LABELS: [RegExp, number[]][] = [
  [/^(weekends?|finde|fimde|wochenende|satsun|nonworking)/, [5, 6]],
  [
    /^(average|avg)?(weekdays?|workdays?|workingdays?|wkdy|laborable|laboral|diautil|util|werktag|ouvre|semaine|mon(day)?(to)?fri(day)?$)/,
    WEEKDAYS,
  ],
  ...DAY_NAMES.map((name, day): [RegExp, number[]] => [name, [day]]),
  [/^(public|bank)?(holiday|festivo|feriado|feiertag)/, []],
];

function secondsOf([hours, minutes, seconds, half]: (string | undefined)[]): number {
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  return hour < 48 && Number(minutes ?? 0) < 60 ? hour * HOUR + Number(minutes ?? 0) * 60 + Number(seconds ?? 0) : NaN;
}

/**
 * The time that a cell stands for: 7-8 or 0700-0715 as written, and 07:20 as an instant. In a column of hours, 7 and
 * 07:00 are 07:00 to 08:00. In any other, a bare number may be a duration, and is no time.
 */
export function spanOf(cell: Cell, holdsHours: boolean): Period | undefined {
  const text = String(cell)
    .normalize('NFKC')
    .replace(/^\d+(\.0|(\.\d+)?e[-+]?\d+)$/i, (number) => String(Number(number)));
  const parts = SPAN.exec(text);
  if (!parts || (!holdsHours && !/[:–-]|m$/i.test(text)) || /^\d+\.\d+$/.test(text)) return undefined;
  const start = secondsOf(parts.slice(1, 5));
  let end =
    parts[5] === undefined ? start + (holdsHours && start % HOUR === 0 ? HOUR : 0) : secondsOf(parts.slice(5, 9));
  // 07:00-07:59 is a whole hour.
  if (parts[5] !== undefined && end % 300 === 240) end += 60;
  if (end < start) end += SECONDS_PER_DAY;
  return Number.isNaN(start + end) ? undefined : { startSeconds: start, endSeconds: end };
}

/** The part of a span that lies in a period. Either may pass midnight, and 25:00 is 01:00. */
export function shareInPeriod({ startSeconds, endSeconds }: Period, period: Period): number {
  const length = Math.max(1, endSeconds - startSeconds);
  const overlaps = [-SECONDS_PER_DAY, 0, SECONDS_PER_DAY].map((shift) => {
    const start = startSeconds + shift;
    return Math.max(0, Math.min(start + length, period.endSeconds) - Math.max(start, period.startSeconds));
  });
  return Math.min(1, (overlaps[0] + overlaps[1] + overlaps[2]) / length);
}

/** The date that a cell starts with, as it is written. Empty if it has none. */
export function dayPartOf(cell: Cell): string {
  return STARTS_WITH_DAY.exec(String(cell))?.[0] ?? '';
}

/** Workbooks and Parquet give a time stamp at midnight as its date alone. */
export function isBareDate(cell: Cell): boolean {
  return cell !== '' && dayPartOf(cell) === cell;
}

/** The date of a cell, as YYYY-MM-DD. One such as 03/04/2026 needs the order of its column. */
export function dateIn(cell: Cell, order: DateOrder | undefined): string | undefined {
  const written = dayPartOf(cell) || String(cell);
  if (!order && dependsOnOrder(written)) return undefined;
  return parseDate(written, order ?? 'dmy')?.replace(/(\d\d)(\d\d)$/, '-$1-$2');
}

/** The days of a range such as Mon-Thu, or of a list such as Sat/Sun. */
function daysListed(text: string): number[] | undefined {
  const [, ...ends] = /^(\p{L}+)\.?(?:\s*[-–]\s*|\s+(?:to|bis|a|à|au)\s+)(\p{L}+)\.?$/iu.exec(text) ?? [];
  const names = ends.length > 0 ? ends : text.split(/[,/&+]| and /);
  const days = names.map((name) => DAY_NAMES.findIndex((start) => start.test(plainName(name))));
  if (days.length < 2 || days.includes(-1)) return undefined;
  if (ends.length === 0) return days;
  return Array.from({ length: ((days[1] - days[0] + 7) % 7) + 1 }, (_, at) => (days[0] + at) % 7);
}

/** The days of the week that a day's name or a type of day stands for, with Monday as 0. */
export function daysNamed(cell: Cell): number[] | undefined {
  return daysListed(String(cell)) ?? DAY_LABELS.find(([label]) => label.test(plainName(cell)))?.[1];
}

/** Whether a date, a day's name or a type of day takes in the run's date. Nothing if that cannot be told. */
export function coversDate(cell: Cell, order: DateOrder | undefined, date: string | undefined): boolean | undefined {
  const own = dateIn(cell, order);
  if (own) return date === undefined ? undefined : own === date;
  const days = daysNamed(cell);
  if (!days) return undefined;
  if (date !== undefined) return days.includes(weekdayOf(dayOf(date)));
  // With no date, a run is on some ordinary weekday.
  return WEEKDAYS.every((day) => days.includes(day)) ? true : days.some((day) => day < 5) ? undefined : false;
}
