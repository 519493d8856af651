import type { Cell } from '../../formats/table/cells.js';
import { coordinateOf } from '../../formats/table/numbers.js';
import { dateIn } from '../../formats/table/time-cells.js';
import { type Meaning, mayHeadTrips, meaningOf, wordsIn } from './headings.js';

/** Serial numbers and codes differ by less than this share of their size. The trips of pairs differ by far more. */
const CODES_SPREAD = 0.02;

const isYear = (value: number): boolean => value >= 1990 && value <= 2060;

/** What the numbers are if the heading's word is meant as a label. */
const LABEL_VALUES: [RegExp, (value: number) => boolean][] = [
  [/^(weekday|dow)$/, (value) => value <= 7],
  [/^(day|month|mes)$/, (value) => value <= 31 || dateIn(value, undefined) !== undefined || isYear((value / 100) | 0)],
  [/^(year|yr|ano|jahr|annee)$/, (value) => value >= 1900 && value <= 2100],
  [/^(hour|hr|hora|heure|stunde)$/, (value) => value < 48 || (value >= 400 && value < 2400 && value % 100 < 60)],
];

function rises(values: number[], isStep: (step: number) => boolean): boolean {
  return values.every((value, row) => row === 0 || isStep(value - values[row - 1]));
}

/** Whether the numbers themselves rule out trips: they count the rows, or are years, dates or codes. */
export function looksLikeLabels(cells: Cell[], pairsRepeat: boolean): boolean {
  const values = cells.map(coordinateOf);
  if (values.length < 3 || !values.every(Number.isInteger)) return false;
  const [least, most] = [Math.min(...values), Math.max(...values)];
  if (values.every(isYear) || (least > 1000 && most - least < CODES_SPREAD * least && most > least)) return true;
  if (least > 1e7 && values.every((value) => dateIn(value, undefined))) return true;
  const isLong = values.length >= 6;
  return rises(values, (step) => step === 1)
    ? isLong || pairsRepeat
    : isLong && pairsRepeat && rises(values, (step) => step > 0);
}

/** Whether a heading such as `Weekday` or `year_2030` stands over numbers that cannot be what it names. */
function beliesLabel(heading: Cell, values: number[]): boolean {
  const words = wordsIn(heading);
  // A bare `hour` may hold 7.5, and a bare `year` 19.
  if (/^(hour|hr|hora|heure|stunde|year|yr|ano|jahr|annee)$/i.test(String(heading))) return false;
  if (new Set(values).size === 1 || /^(no|nr|number)$|code$/.test(String(words.at(-1)))) return false;
  const tests = LABEL_VALUES.filter(([name]) => words.some((word) => name.test(word)));
  return tests.length > 0 && !tests.some(([, fits]) => values.every((value) => Number.isInteger(value) && fits(value)));
}

/** What a column's numbers are, by its heading as far as its cells bear that out. */
export function checkedMeaningOf(heading: Cell, cells: Cell[], pairsRepeat: boolean): Meaning {
  const meaning = meaningOf(heading);
  const values = cells.map(coordinateOf).filter((value) => !Number.isNaN(value));
  if (meaning === 'unknown') return pairsRepeat && looksLikeLabels(cells, true) ? 'label' : meaning;
  if (meaning === 'label' && beliesLabel(heading, values)) return 'unknown';
  // `trip` and `pax_no` number the rows of a list, and count the trips of a table that has each pair once.
  const mayCount = /^(trip|journey|person)$/i.test(String(heading)) || (meaning === 'label' && mayHeadTrips(heading));
  const countsRows = values.every(Number.isInteger) && rises(values, (step) => step > 0);
  return mayCount && !pairsRepeat && !countsRows && !looksLikeLabels(cells, false) ? 'count' : meaning;
}
