// A queue holds, for each stop, the bucket of cost in which it is due. So queueing is one byte and no branch.

import { bucketsPerMinute, Flags, stopCount, stopsInHand } from './state';

export const NOT_DUE: u32 = 255;
/** Added to a small number, this leaves it, rounded, in the low bits. A conversion proper would test for overflow. */
const ROUNDER: f64 = 6755399441055744;

/** The last takes every cost beyond it. */
export function bucketOf(cost: f64): u32 {
  // Costs are never negative, so their bits order as they do, and integers are chosen between without a branch.
  return min(reinterpret<i64>(cost * bucketsPerMinute + ROUNDER), reinterpret<i64>(ROUNDER) + NOT_DUE - 1) as u32;
}

export function enqueue(queue: Flags, stop: i32, bucket: u32): void {
  queue[stop] = min(queue[stop] as u32, bucket) as u8;
}

/** A queue is read sixteen stops at a time, so it reaches a little past the last. */
export function empty(queue: Flags): void {
  memory.fill(changetype<usize>(queue), NOT_DUE as u8, stopCount + 64);
}

function dueBits(address: usize, limit: v128): u64 {
  const due = v128.load(address);
  const isDue = i8x16.le_u(due, limit);
  v128.store(address, v128.or(due, isDue));
  return i8x16.bitmask(isDue) as u64;
}

/** Moves the stops that are due by a bucket into `stopsInHand`, and returns their number. */
export function takeDue(queue: Flags, bucket: u32): i32 {
  const limit = i8x16.splat(bucket as i8);
  let count = 0;
  for (let first = 0, end = stopCount; first <= end; first += 64) {
    const at = changetype<usize>(queue) + first;
    let bits = dueBits(at, limit) | (dueBits(at + 16, limit) << 16);
    bits |= (dueBits(at + 32, limit) << 32) | (dueBits(at + 48, limit) << 48);
    for (; bits !== 0; bits &= bits - 1) stopsInHand[count++] = first + (ctz(bits) as i32);
  }
  return count;
}

export function firstDue(queue: Flags): u32 {
  let least = i8x16.splat(-1);
  for (let at = changetype<usize>(queue), end = at + stopCount; at <= end; at += 64) {
    least = i8x16.min_u(least, i8x16.min_u(v128.load(at), v128.load(at, 16)));
    least = i8x16.min_u(least, i8x16.min_u(v128.load(at, 32), v128.load(at, 48)));
  }
  let first = NOT_DUE;
  for (let lane = 0; lane < 16; lane++) {
    first = min(first, i8x16.extract_lane_u(i8x16.swizzle(least, i8x16.splat(lane as i8)), 0) as u32);
  }
  return first;
}
