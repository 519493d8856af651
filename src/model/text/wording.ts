/** A number for people: thousands separated, and at most `decimals` decimals. */
export function formatNumber(value: number, decimals: number = 0): string {
  const [whole, fraction = ''] = Math.abs(value).toFixed(decimals).split('.');
  const shown = fraction.replace(/0+$/, '');
  const digits = whole.replace(/\B(?=(\d{3})+$)/g, ',') + (shown && `.${shown}`);
  return value < 0 && digits !== '0' ? `-${digits}` : digits;
}

/** A share this near to none or to all differs from it only by rounding. */
const ROUNDING = 1e-9;

/** With one decimal, or with more where that would show some as 0% or nearly all as 100%. */
export function formatPercent(share: number): string {
  const gap = Math.min(Math.abs(share), Math.abs(1 - Math.abs(share)));
  const decimals = gap > ROUNDING && gap < 0.001 ? 1 - Math.floor(Math.log10(gap * 100)) : 1;
  return `${formatNumber(share * 100, decimals)}%`;
}

/** Longer than any real id, and than most paths. */
const LONGEST_WORD = 300;

function withoutMiddle(text: string, kept: number): string {
  const half = Math.floor(kept / 2);
  // A cut may fall inside a pair of surrogates.
  const [start, end] = [text.slice(0, half), text.slice(-half)].map((part) => part.replace(/\p{Cs}/gu, ''));
  return `${start}…(${formatNumber(text.length - 2 * half)} more characters)…${end}`;
}

/** Leaves out the middle of a huge id, and of the whole text if that is still longer than `longest`. */
export function clipped(text: string, longest: number): string {
  if (text.length <= Math.min(longest, LONGEST_WORD)) return text;
  const short = text.replace(/\S+/g, (word) => (word.length > LONGEST_WORD ? withoutMiddle(word, 80) : word));
  return short.length > longest ? withoutMiddle(short, longest * 0.8) : short;
}

/** Such as "1 trip" or "2,400 trips". */
export function counted(count: number, noun: string): string {
  const shown = formatNumber(count, count < 100 ? 2 : 0);
  return `${shown} ${noun}${shown === '1' ? '' : 's'}`;
}

/** What every account of accessibility or travel times must say. */
export const TIMES_ARE_MEANS =
  'Times are door to door, and are means over the period. Some other tools use percentiles, which give other figures.';
