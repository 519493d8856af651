/** Numbers and times as people and spreadsheets write them. Each parser returns undefined for what it cannot read. */

const SECONDS_PER_DAY = 86_400;
const LATEST_SECONDS = 1000 * 3600;

/** What databases and data frames export for a blank. */
export function isBlankWord(text: string): boolean {
  return /^(null|nan|nat|na|n\/a|#n\/a|<na>|none|\\n|-+)$/i.test(text);
}

export function parseDecimal(text: string): number | undefined {
  const plain = text
    .replace(/^'|\s|°$/g, '')
    .replace(/^[−–]/, '-')
    .replace(',', '.');
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : undefined;
}

/** A price or a length, which may have a unit and marks between its thousands. So 3,500 is not three and a half. */
export function parseAmount(text: string): number | undefined {
  const bare = text.replace(/^(?:[A-Z]{3}|[A-Z]{0,2}\p{Sc})\s*|\s*(?:[A-Z]{3}|\p{Sc}|m)$/gu, '');
  const grouped = /^(-?[1-9]\d{0,2}([,.'’])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/.exec(bare);
  // A single point is the decimal mark of GTFS.
  if (!grouped || /^-?\d+\.\d+$/.test(bare)) return parseDecimal(bare);
  return Number(`${grouped[1].replaceAll(grouped[2], '')}.${grouped[3] ?? 0}`);
}

/** A count or a code. No such column holds thousandths, so 1,200 and 1.200 are both twelve hundred. */
export function parseWhole(text: string): number | undefined {
  if (/^(true|yes)$/i.test(text)) return 1;
  if (/^(false|no)$/i.test(text)) return 0;
  const grouped = /^([1-9]\d?)[,.'’\s](\d{3})([.,]0+)?$/.exec(text);
  const value = grouped ? Number(grouped[1] + grouped[2]) : parseDecimal(text);
  return Number.isSafeInteger(value) ? value : undefined;
}

/** A duration, which some feeds give to a fraction of a second. */
export function parseSeconds(text: string): number | undefined {
  const value = parseWhole(text) ?? parseDecimal(text);
  return value !== undefined && Math.abs(value) < LATEST_SECONDS ? Math.round(value) : undefined;
}

/** H:MM:SS or HH:MM:SS, the forms of GTFS, without the cost of a pattern. */
export function parsePlainTime(text: string): number | undefined {
  const start = text.length - 8;
  if (start !== 0 && start !== -1) return undefined;
  let seconds = 0;
  let part = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (at === start + 2 || at === start + 5) {
      if (digit !== 10 || (at > 2 && part > 59)) return undefined;
      seconds = (seconds + part) * 60;
      part = 0;
    } else if (digit >= 0 && digit <= 9) part = part * 10 + digit;
    else return undefined;
  }
  return part > 59 ? undefined : seconds + part;
}

/** Spreadsheets show 25:10 as 01:10 on their first day, 1 January 1900; data frames as `1 day, 1:10:00`. */
function splitDays(text: string): [days: number, clock: string] {
  const span = /^(\d+)(?: days?,? |\.(?=\d+:\d+:))(.*)$/.exec(text);
  if (span) return [Number(span[1]), span[2]];
  const dated = /^(?:(1899|1900)[-/](\d+)[-/](\d+)|(\d+)[-/.](\d+)[-/.](1899|1900))[ T](.*)$/.exec(text);
  if (!dated) return [0, text];
  if ((dated[1] ?? dated[6]) === '1899') return [0, dated[7]];
  // The month is 1, so whichever comes first, the product is the day.
  return [Number(dated[2] ?? dated[4]) * Number(dated[3] ?? dated[5]), dated[7]];
}

/** Seconds after midnight. */
export function parseTime(text: string): number | undefined {
  // A spreadsheet cell that lost its format holds a fraction of a day.
  if (/^(0[.,]\d+|1[.,]\d{3,}|1[.,](25|5|75))$/.test(text))
    return Math.round(Number(text.replace(',', '.')) * SECONDS_PER_DAY);
  const [days, clock] = splitDays(text.replace(/^'/, ''));
  const parts =
    /^(\d{1,3})[:h] ?(\d\d?)(?:: ?(\d\d?(?:[.,]\d+)?))?\s*(?:([ap])\.?\s?m\.?)?$/i.exec(clock) ??
    /^(\d\d?)\.(\d\d)\.(\d\d)$/.exec(clock) ??
    /^(\d\d?)()()\s*([ap])\.?m\.?$/i.exec(clock);
  if (!parts) return undefined;
  const [hours, minutes, seconds] = parts.slice(1, 4).map((part) => Number((part ?? '').replace(',', '.')));
  const half = parts[4]?.toLowerCase();
  if (minutes > 60 || seconds > 60 || (half === 'a' && hours > 12)) return undefined;
  const hour = half && hours <= 12 ? (hours % 12) + (half === 'p' ? 12 : 0) : hours;
  const total = days * SECONDS_PER_DAY + hour * 3600 + minutes * 60 + Math.round(seconds);
  return total < LATEST_SECONDS ? total : undefined;
}

const TWO_DIGITS = Array.from({ length: 60 }, (_, value) => String(value).padStart(2, '0'));

export function formatTime(seconds: number): string {
  const hours = Math.floor(seconds / 3600);
  return `${TWO_DIGITS[hours] ?? hours}:${TWO_DIGITS[Math.floor(seconds / 60) % 60]}:${TWO_DIGITS[seconds % 60]}`;
}
