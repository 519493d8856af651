/** Arrays that worker threads read in place, so that there is one copy however many threads run. */

export function sharedInts(length: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(length * Int32Array.BYTES_PER_ELEMENT));
}

export function sharedFloats(length: number): Float64Array {
  return new Float64Array(new SharedArrayBuffer(length * Float64Array.BYTES_PER_ELEMENT));
}

export function sharedBytes(length: number): Uint8Array {
  return new Uint8Array(new SharedArrayBuffer(length));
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
  const gathered = new Float64Array(positions.length);
  for (let at = 0; at < positions.length; at++) gathered[at] = positions[at] < 0 ? absent : values[positions[at]];
  return gathered;
}
