import type { Cell } from '../../formats/table/cells.js';
import { timeHeadingsIn } from '../../formats/table/time-headings.js';

const words = (list: string): Set<string> => new Set(list.split(' '));

const ROW_WORDS = words('id ids index idx key uid uuid objectid fid oid unnamed serial seq sequence record row');
const LABEL_WORDS = words(
  'no nr number code cd fips geocode zip hour hours hr hh hora heure stunde year yr ano jahr annee month mes day dow ' +
    'weekday date fecha datum createdate period slot route line mode purpose type class zone taz stop station name sex gender',
);
const MEASURE_WORDS = words(
  'km mi miles meters metres distance dist distancia length min mins minutes sec seconds duration time ivt cost fare ' +
    'price speed age income lat lon lng latitude longitude x y transfers',
);
const COUNT_WORDS = words(
  'trips demand passengers pax riders ridership journeys flow flows volume count counts viajes viagens fahrten persons ' +
    'people workers commuters weight wgt wt expansion',
);
/** They make an amount of a label, as in `peak hour` or `per day`. */
const AMOUNT_WORDS = words('peak per avg average mean total sum all daily am pm');
/** Such as HOUSEID or Wegenummer, and not `paid`. */
const GLUED_ID = /^.{2,}(?<!pa|val|gr|br|rap|madr)id$|.nummer$/;
/** The minutes of `trips_60_min` and the Y of `Y2030` are not what the column measures. */
const NAME_OF_PERIOD = /\d+[\s_]?min[a-z]*|^y\d{4}$/i;
/** Nor is the income of `income_low`, or the age of `age_65plus`: they say whose trips it holds. */
const NAME_OF_GROUP =
  /(?<![a-z])(age|income)[\s_]?(low|mid|medium|high|under|over|q?\d)|(low|mid|middle|medium|high)[\s_]?income/i;

/** `row`: it numbers the rows. `label`: an hour, year, code or the like. `measure`: a length, time or price. */
export type Meaning = 'row' | 'label' | 'measure' | 'count' | 'unknown';

export function wordsIn(heading: Cell): string[] {
  const spaced = String(heading)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  return spaced.toLowerCase().match(/\p{L}+/gu) ?? [];
}

/** Whether a label's heading may as well be that of trips: `pax_no`, or one category's, such as `mode_bus` or `class1`. */
export function mayHeadTrips(heading: Cell): boolean {
  const all = wordsIn(heading);
  if (/code$/.test(all.join(''))) return false;
  const isOfCategory =
    all.some((word) => LABEL_WORDS.has(word)) && (!LABEL_WORDS.has(String(all.at(-1))) || /\d$/.test(String(heading)));
  return isOfCategory || all.some((word) => COUNT_WORDS.has(word));
}

/** What a heading says that its numbers are. */
export function meaningOf(heading: Cell): Meaning {
  const all = wordsIn(String(heading).replace(NAME_OF_PERIOD, '').replace(NAME_OF_GROUP, ''));
  const has = (set: Set<string>): boolean => all.some((word) => set.has(word));
  const last = all.at(-1) ?? '';
  const isTripNumber = /^(trip|journey|person|household|hh|case|card)(id|no|nr|num|number)?$/.test(all.join(''));
  if (ROW_WORDS.has(last) || GLUED_ID.test(last) || isTripNumber || (has(ROW_WORDS) && !has(COUNT_WORDS))) return 'row';
  if (has(MEASURE_WORDS) && !COUNT_WORDS.has(last)) return 'measure';
  if (/^(no|nr|year|hour|date)$|code$/.test(last) && !has(AMOUNT_WORDS)) return 'label';
  if (has(COUNT_WORDS) || (has(AMOUNT_WORDS) && has(LABEL_WORDS)) || all.join() === 'number') return 'count';
  const isTime = !has(AMOUNT_WORDS) && timeHeadingsIn([heading], [0]).length > 0;
  return has(LABEL_WORDS) || isTime ? 'label' : 'unknown';
}
