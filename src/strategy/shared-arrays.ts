/** Arrays that worker threads read in place, so that there is one copy however many threads run. */

export function sharedInts(length: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(length * Int32Array.BYTES_PER_ELEMENT));
}

export function sharedFloats(length: number): Float64Array {
  return new Float64Array(new SharedArrayBuffer(length * Float64Array.BYTES_PER_ELEMENT));
}

export function shareInts(values: ArrayLike<number>): Int32Array {
  const shared = sharedInts(values.length);
  shared.set(values);
  return shared;
}

export function shareFloats(values: ArrayLike<number>): Float64Array {
  const shared = sharedFloats(values.length);
  shared.set(values);
  return shared;
}

/** `values[position]` for each position, and `absent` for a position of -1. */
export function gather(values: Float64Array, positions: Int32Array, absent: number = 0): Float64Array {
  const gathered = sharedFloats(positions.length);
  for (let at = 0; at < positions.length; at++) gathered[at] = positions[at] < 0 ? absent : values[positions[at]];
  return gathered;
}

/** A copy of an object with every array of numbers in it, at any depth, in memory that threads share. */
export function shared<T>(value: T): T {
  if (value instanceof Int32Array) return (value.buffer instanceof SharedArrayBuffer ? value : shareInts(value)) as T;
  if (value instanceof Float64Array)
    return (value.buffer instanceof SharedArrayBuffer ? value : shareFloats(value)) as T;
  if (typeof value !== 'object' || value === null || Array.isArray(value) || ArrayBuffer.isView(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, shared(part)])) as T;
}
