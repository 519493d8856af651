import { type Cell, plainName } from '../../formats/table/cells.js';
import { daysNamed, isBareDate, spanOf } from '../../formats/table/time-cells.js';
import type { TimeUnit } from '../../formats/table/time-headings.js';
import { wordsIn } from './headings.js';

const HOUR_WORD = /^(hours?|hr|hora|heure|stunde|ora|uur)$/;
/** Such a column holds a duration, a rate or a record's own time stamp. */
const NOT_WHEN = /^(per|peak|avg|average|mean|first|last|duration|travel|created|updated|modified|edited|exported)$/;
/** Whole words, since the starts of the days' names are also those of places. */
const DAY_WORD =
  /^(average|avg)?(week(day|end)|work(ing)?day|(mon|tues|wednes|thurs|fri|satur|sun)day|werktag|(mon|diens|donners|frei|sams|sonn)tag|mittwoch|(lun|mar|mercre|jeu|vendre|same)di$|dimanche|laborable|diautil)/;
const PART_OF_DAY = /^(am|pm)(peak)?$|^(morning|midday|afternoon|evening|offpeak|interpeak)(peak)?$/;
/** Few trips take this long, so a column that reaches it holds times of day. */
const LONGEST_TRIP_SECONDS = 4 * 3600;

/** What the first cells of a column show it to hold, where its heading is none that is known. */
export function timeUnitShownBy(heading: Cell, cells: Cell[]): TimeUnit | undefined {
  const words = wordsIn(heading);
  if (cells.length === 0 || words.some((word) => NOT_WHEN.test(word))) return undefined;
  const namesHours = [words[0], words.at(-1)].some((word) => HOUR_WORD.test(word ?? ''));
  if (namesHours && cells.every((cell) => spanOf(cell, true))) return 'hour';
  const spans = cells
    .filter((cell) => !isBareDate(cell))
    .map((cell) => (/\d:\d\d|^\d{4}-\d{4}$/.test(String(cell)) ? spanOf(cell, false) : undefined));
  if (spans.length > 0 && spans.every((span) => span)) {
    return spans.some((span) => Number(span?.endSeconds) >= LONGEST_TRIP_SECONDS) ? 'clock' : undefined;
  }
  if (cells.every(daysNamed) && cells.some((cell) => DAY_WORD.test(plainName(cell)))) return 'day';
  // One AM among other codes may be Amazonas.
  const parts = cells.map(plainName).filter((name) => PART_OF_DAY.test(name));
  return parts.length === cells.length || new Set(parts).size > 1 ? 'other' : undefined;
}

/** Whether two different spans of time share any of it. */
export function anyOverlap(cells: Iterable<Cell>, holdsHours: boolean): boolean {
  const spans = [...cells]
    .flatMap((cell) => spanOf(cell, holdsHours) ?? [])
    .filter((span) => span.endSeconds > span.startSeconds)
    .sort((a, b) => a.startSeconds - b.startSeconds || a.endSeconds - b.endSeconds);
  return spans.slice(1).some(({ startSeconds, endSeconds }, at) => {
    const before = spans[at];
    const isSame = startSeconds === before.startSeconds && endSeconds === before.endSeconds;
    return !isSame && startSeconds < before.endSeconds;
  });
}

/** The step between bare hours that are evenly spaced, as 0, 3, 6 and 9 are. Each may then start a longer band. */
export function stepOfHours(cells: Iterable<Cell>): number | undefined {
  const hours = [...new Set([...cells].map(Number))].sort((a, b) => a - b);
  const step = hours[1] - hours[0];
  const isEven = hours.every((hour, at) => hour === hours[0] + at * step);
  return hours.length >= 4 && step > 1 && step <= 6 && isEven ? step : undefined;
}
