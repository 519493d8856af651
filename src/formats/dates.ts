export type DateOrder = 'dmy' | 'mdy';

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
/** Already in the form of GTFS, and with a day that its month has in every year. */
const PLAIN_DATE = /^[12]\d{3}((0[1-9]|1[0-2])(0[1-9]|1\d|2[0-8])|(0[13-9]|1[0-2])(29|30)|(0[13578]|1[02])31)$/;
const SPREADSHEET_EPOCH_MS = Date.UTC(1899, 11, 30);

function dateOf(year: number, month: number, day: number): string | undefined {
  const date = new Date(Date.UTC(year < 100 ? 2000 + year : year, month - 1, day));
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day) return undefined;
  return date.toISOString().slice(0, 10).replaceAll('-', '');
}

function parseNamedMonth(text: string): string | undefined {
  const words = text.toLowerCase().match(/[a-z]{3,}/g) ?? [];
  const month = MONTHS.findIndex((name) => words.some((word) => word.startsWith(name))) + 1;
  const numbers = text.match(/\d+/g) ?? [];
  if (month === 0 || numbers.length !== 2) return undefined;
  const [day, year] = numbers[0]?.length === 4 ? numbers.reverse() : numbers;
  return dateOf(Number(year), month, Number(day));
}

/** A date as YYYYMMDD, from the forms that spreadsheets rewrite it to. `order` settles those such as 03/04/2026. */
export function parseDate(written: string, order: DateOrder): string | undefined {
  if (PLAIN_DATE.test(written)) return written;
  const text = written
    .normalize('NFKC')
    .replace(/^(\d)\.(\d{7})e\+?0?7$/i, '$1$2')
    .replace(/^'/, '')
    .replace(/[ T]\d\d?:\d\d.*$/, '');
  const digits = text.replace(/[.,]0{1,2}$/, '').replace(/^(\d\d)[,.\s](\d{3})[,.\s](\d{3})$/, '$1$2$3');
  const yearFirst =
    /^(\d{4})(\d\d)(\d\d)$/.exec(digits) ?? /^(\d{4})[-/.年] ?(\d\d?)[-/.月] ?(\d\d?)[.日]?$/.exec(text);
  if (yearFirst) return dateOf(Number(yearFirst[1]), Number(yearFirst[2]), Number(yearFirst[3]));
  if (/^[3-7]\d{4}$/.test(digits)) {
    return parseDate(new Date(SPREADSHEET_EPOCH_MS + Number(digits) * 86_400_000).toISOString(), order);
  }
  const yearLast = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d\d|\d{4})$/.exec(text);
  if (!yearLast) return parseNamedMonth(text);
  const [first, second, year] = [yearLast[1], yearLast[3], yearLast[4]].map(Number);
  // Nobody who writes dots puts the month first.
  return order === 'dmy' || yearLast[2] === '.' ? dateOf(year, second, first) : dateOf(year, first, second);
}

/** The order that some of the dates prove, if none proves the other. */
export function provenOrder(dates: string[]): DateOrder | undefined {
  const proves = (order: DateOrder, other: DateOrder): boolean =>
    dates.some((date) => parseDate(date, order) && !parseDate(date, other));
  const [dayFirst, monthFirst] = [proves('dmy', 'mdy'), proves('mdy', 'dmy')];
  if (dayFirst === monthFirst) return undefined;
  return dayFirst ? 'dmy' : 'mdy';
}

export function dependsOnOrder(date: string): boolean {
  return parseDate(date, 'dmy') !== parseDate(date, 'mdy');
}
