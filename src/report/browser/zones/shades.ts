import { colorOn, type Scale } from '../colors.js';
import { maxOf, roundBelow } from '../numbers.js';

/** From little to much. Lightness falls evenly, so that the order survives a grey print. */
const LITTLE_TO_MUCH: string[] = [
  '#fbf3cf',
  '#e6efb6',
  '#c1e3ae',
  '#92d1b1',
  '#62babb',
  '#3f9cc0',
  '#357ab5',
  '#30559f',
];
const LOSSES: string[] = ['#fbd9bd', '#f0a165', '#d55e00', '#8a3200'];
const GAINS: string[] = ['#c9e2f2', '#7db7dc', '#2b86c0', '#0a4a7a'];
const SOON_TO_LATE: string[] = ['#5b1a68', '#942c78', '#cc4769', '#ee7757', '#f9ad6b', '#fbd79b', '#faf0cf'];
export const UNCHANGED = '#e9ebee';

/** The least round step, such as 20, 25 or 50, of which so many reach `most`. */
function stepFor(most: number, count: number): number {
  const power = 10 ** Math.floor(Math.log10(most / count));
  const steps = [1, 2, ...(power >= 10 ? [2.5] : []), 3, 4, 5, 10].map((digit) => digit * power);
  return steps.find((step) => step * count >= most) as number;
}

/** A round limit, with all the digits that it has. */
function short(limit: number): string {
  return limit.toLocaleString('en', { maximumSignificantDigits: 6 });
}

function spread(colors: string[], count: number): string[] {
  return Array.from(
    { length: count },
    (_, at) => colors[Math.round((at * (colors.length - 1)) / Math.max(1, count - 1))],
  );
}

function evenScale(step: number, colors: string[]): Scale {
  return colors.map((color, at) => ({
    color,
    upTo: (at + 1) * step,
    label: at === 0 ? `Up to ${short(step)}` : `${short(at * step)} to ${short((at + 1) * step)}`,
  }));
}

/** Even classes with round limits, from 0 to `most`. */
export function amountScale(most: number): Scale {
  const step = most > 0 ? Math.max(most >= 1 ? 1 : 0, stepFor(most, LITTLE_TO_MUCH.length)) : 1;
  return evenScale(step, spread(LITTLE_TO_MUCH, Math.max(1, Math.ceil(most / step))));
}

/** Even classes that hold most of these times, and one for the rest. */
export function minutesScale(times: number[]): Scale {
  const most = times.toSorted((a, b) => a - b)[Math.floor(0.85 * times.length)] ?? 0;
  const count = SOON_TO_LATE.length - 1;
  const step = [5, 10, 15, 20, 30, 60].find((minutes) => minutes * count >= most) ?? 120;
  const last = { color: SOON_TO_LATE[count], upTo: Infinity, label: `Over ${count * step}` };
  return [...evenScale(step, SOON_TO_LATE.slice(0, count)), last];
}

/** Classes that widen away from no change, the same for gains as for losses. Those that no value has are left out. */
export function changeScale(changes: number[]): Scale {
  const largest = maxOf(changes, Math.abs);
  const limits = [roundBelow(largest / 2)];
  while (limits.length < GAINS.length - 1) limits.unshift(roundBelow(limits[0] / 2));
  limits.unshift(roundBelow(limits[0] / 5));
  const range = (at: number): string =>
    at + 1 < limits.length ? `${short(limits[at])} to ${short(limits[at + 1])}` : `over ${short(limits[at])}`;
  const isBlurred = changes.some((change) => change !== 0 && Math.abs(change) <= limits[0]);
  const scale: Scale = [
    ...LOSSES.map((color, at) => ({ color, upTo: -limits[at] * (1 + 1e-9), label: `Loses ${range(at)}` })).reverse(),
    { color: UNCHANGED, upTo: limits[0], label: isBlurred ? `The same, to within ${short(limits[0])}` : 'The same' },
    ...GAINS.map((color, at) => ({ color, upTo: limits[at + 1] ?? Infinity, label: `Gains ${range(at)}` })),
  ];
  return scale.filter(({ color }) => changes.some((change) => colorOn(scale, change) === color));
}
