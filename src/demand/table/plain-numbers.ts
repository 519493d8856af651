const POWERS_OF_TEN: Float64Array = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
/** Splits a double into two halves whose products are exact. */
const SPLITTER = 2 ** 27 + 1;

/** What rounding lost from `product`, which is a × b. */
function lostFrom(product: number, a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/**
 * The double that `Number` would give for the digits of `head`, then the `tailDigits` digits of `tail`, with `decimals`
 * of them after the point. NaN where that cannot be promised. Data frames write 17 digits, and making a string of each
 * cell would take most of the time.
 */
export function decimalOf(head: number, tail: number, tailDigits: number, decimals: number): number {
  if (decimals < 0 || decimals > 22 || tailDigits > 4) return Number.NaN;
  const divisor = POWERS_OF_TEN[decimals];
  if (tailDigits === 0) return head / divisor;
  const shift = POWERS_OF_TEN[tailDigits];
  const high = head * shift;
  const quotient = high / divisor;
  const back = quotient * divisor;
  const rest = (high - back - lostFrom(back, quotient, divisor) + lostFrom(high, head, shift) + tail) / divisor;
  // All but halfway between two doubles, the last bit is in doubt.
  return quotient + rest * 0.999999 === quotient + rest * 1.000001 ? quotient + rest : Number.NaN;
}
