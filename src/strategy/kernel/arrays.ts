export type Ints = StaticArray<i32>;
export type Floats = StaticArray<f64>;
export type Flags = StaticArray<u8>;

/** Labels are never negative, so their bits order as they do, and integers can be chosen between without a branch. */
export function bitsOf(label: f64): i64 {
  return reinterpret<i64>(label);
}

export function asBits(labels: Floats): StaticArray<i64> {
  return changetype<StaticArray<i64>>(labels);
}

export function addressOfInt(array: Ints, at: i32): usize {
  return changetype<usize>(array) + ((at as usize) << 2);
}

export function addressOfFloat(array: Floats, at: i32): usize {
  return changetype<usize>(array) + ((at as usize) << 3);
}

export function fillWithInfinity(labels: Floats, count: i32): void {
  for (let at = 0; at + 1 < count; at += 2) v128.store(addressOfFloat(labels, at), f64x2.splat(Infinity));
  labels[count - 1] = Infinity;
}
