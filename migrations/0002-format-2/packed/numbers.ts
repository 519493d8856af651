/**
 * Packs a list of numbers into a fixed number of bytes each, without loss. A byte holds two decimal digits, because
 * plain SQL can read those back with `hex` and `CAST`. NaN stands for NULL. The form depends on the values:
 *
 * | Form     | `width` | `scale` | Value                                                                    |
 * | -------- | ------- | ------- | ------------------------------------------------------------------------ |
 * | Constant | 0       | NULL    | `base`                                                                   |
 * | Decimal  | above 0 | 10^n    | (digits + `base`) / `scale`, or NULL if the digits are 0                 |
 * | Binary   | above 0 | NULL    | digits × 2^(the last byte) × `base`, or NULL if that byte is 99          |
 * | JSON     | -1      | NULL    | An element of an array, for the rare list that fits none of the others  |
 */
export interface Packed {
  width: number;
  base: number | null;
  scale: number | null;
  data: Uint8Array | string | null;
}

export const NO_EXPONENT = 99;
/** SQL shifts a 64-bit integer by the exponent. */
const MOST_EXPONENT = 62;
const MOST_SCALE = 1e9;
const MOST_DIGITS = 1e15;

const BYTE_OF: Uint8Array = Uint8Array.from({ length: 100 }, (_, pair) => 16 * Math.floor(pair / 10) + (pair % 10));
const PAIR_OF: Uint8Array = Uint8Array.from({ length: 256 }, (_, byte) => 10 * (byte >> 4) + (byte & 15));
const POWER_OF_TWO: Float64Array = Float64Array.from({ length: 100 }, (_, at) =>
  at === NO_EXPONENT ? Number.NaN : 2 ** at,
);

function widthOf(most: number): number {
  return Math.ceil(String(most).length / 2);
}

/** Eight digits at a time, since those fit the 32-bit integers that divide quickly. */
function writeDigits(data: Uint8Array, from: number, width: number, digits: number): void {
  const high = width > 4 ? Math.floor(digits / 1e8) : 0;
  let rest = (digits - 1e8 * high) | 0;
  for (let byte = 1; byte <= width; byte++) {
    const next = (rest / 100) | 0;
    data[from + width - byte] = BYTE_OF[rest - 100 * next];
    rest = byte === 4 ? high | 0 : next;
  }
}

function readDigits(data: Uint8Array, from: number, width: number): number {
  const split = from + Math.max(0, width - 4);
  let high = 0;
  let low = 0;
  for (let at = from; at < split; at++) high = (100 * high + PAIR_OF[data[at]]) | 0;
  for (let at = split; at < from + width; at++) low = (100 * low + PAIR_OF[data[at]]) | 0;
  return 1e8 * high + low;
}

function isConstant(values: Float64Array): boolean {
  for (let at = 1; at < values.length; at++) if (!Object.is(values[at], values[0])) return false;
  return true;
}

function asDecimal(values: Float64Array): Packed | null {
  let [scale, least, most] = [1, Infinity, -Infinity];
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (Number.isNaN(value)) continue;
    while (Math.floor(value * scale + 0.5) / scale !== value) {
      if (scale === MOST_SCALE) return null;
      scale *= 10;
    }
    if (value < least) least = value;
    if (value > most) most = value;
  }
  if (Math.max(most, -least) * scale >= MOST_DIGITS) return null;
  const base = Math.round(least * scale) - 1;
  const width = widthOf(Math.round(most * scale) - base);
  const data = Buffer.allocUnsafe(width * values.length);
  for (let at = 0; at < values.length; at++) {
    writeDigits(data, width * at, width, Math.floor(values[at] * scale + 0.5) - base || 0);
  }
  return { width, base, scale, data };
}

function asBinary(values: Float64Array): Packed | null {
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  let [least, most, lowBits] = [Infinity, -Infinity, 0];
  for (let at = 0; at < values.length; at++) {
    if (values[at] < 0 || values[at] === Infinity) return null;
    if (!(values[at] > 0)) continue;
    const exponent = words[2 * at + 1] >>> 20;
    if (exponent < least) least = exponent;
    if (exponent > most) most = exponent;
    lowBits |= words[2 * at];
  }
  const unusedBits = lowBits === 0 ? 32 : 31 - Math.clz32(lowBits & -lowBits);
  if (most - least > MOST_EXPONENT || least < 64) return null;
  const base = 2 ** (least - 1075 + unusedBits);
  const width = widthOf(2 ** (53 - unusedBits)) + 1;
  const data = Buffer.alloc(width * values.length);
  for (let at = 0; at < values.length; at++) {
    if (values[at] === 0) continue;
    const exponent = values[at] > 0 ? (words[2 * at + 1] >>> 20) - least : NO_EXPONENT;
    writeDigits(data, width * at, width - 1, values[at] / (base * POWER_OF_TWO[exponent]) || 0);
    data[width * at + width - 1] = BYTE_OF[exponent];
  }
  return { width, base, scale: null, data };
}

function asJson(values: Float64Array): Packed {
  const texts = Array.from(values, (value) => String(value).replace('NaN', 'null').replace('Infinity', '9e999'));
  return { width: -1, base: null, scale: null, data: `[${texts}]` };
}

export function pack(values: Float64Array): Packed {
  if (isConstant(values)) return { width: 0, base: values[0], scale: null, data: null };
  return asDecimal(values) ?? asBinary(values) ?? asJson(values);
}

/** Fills the whole of `values`. */
export function unpack({ width, base, scale, data }: Packed, values: Float64Array): void {
  const count = values.length;
  const unit = base ?? Number.NaN;
  if (data === null) values.fill(unit);
  else if (typeof data === 'string') values.set(JSON.parse(data).map((value: number | null) => value ?? Number.NaN));
  else if (scale !== null) {
    for (let at = 0; at < count; at++) {
      const digits = readDigits(data, width * at, width);
      values[at] = digits === 0 ? Number.NaN : (digits + unit) / scale;
    }
  } else {
    for (let at = 0, from = 0; at < count; at++, from += width) {
      values[at] = readDigits(data, from, width - 1) * (unit * POWER_OF_TWO[PAIR_OF[data[from + width - 1]]]);
    }
  }
}
