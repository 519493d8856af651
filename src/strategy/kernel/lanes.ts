// Eight values side by side. A vector holds two, so each operation is written for a pair and done four times.

import { Floats, Ints } from './state';

/** The address of eight floats. */
export type Lanes = usize;

export function lanesAt(all: Floats, entry: i32): Lanes {
  return changetype<usize>(all) + ((entry as usize) << 6);
}

export function inLane(entry: i32, lane: i32): i32 {
  return (entry << 3) + lane;
}

export function pairOf(lanes: Lanes, pair: i32): v128 {
  return v128.load(lanes + ((pair as usize) << 4));
}

export function setPair(lanes: Lanes, pair: i32, values: v128): void {
  v128.store(lanes + ((pair as usize) << 4), values);
}

export function setLanes(lanes: Lanes, a: v128, b: v128, c: v128, d: v128): void {
  setPair(lanes, 0, a);
  setPair(lanes, 1, b);
  setPair(lanes, 2, c);
  setPair(lanes, 3, d);
}

export function fillLanes(all: Floats, count: i32, value: f64): void {
  const both = f64x2.splat(value);
  for (let entry = 0; entry < count; entry++) setLanes(lanesAt(all, entry), both, both, both, both);
}

export function isAny(a: v128, b: v128, c: v128, d: v128): bool {
  return v128.any_true(v128.or(v128.or(a, b), v128.or(c, d)));
}

export function isAnyBelow(a: v128, b: v128, c: v128, d: v128, limits: Lanes): bool {
  return isAny(
    f64x2.lt(a, pairOf(limits, 0)),
    f64x2.lt(b, pairOf(limits, 1)),
    f64x2.lt(c, pairOf(limits, 2)),
    f64x2.lt(d, pairOf(limits, 3)),
  );
}

export function sumOf(a: v128, b: v128, c: v128, d: v128): f64 {
  const sums = f64x2.add(f64x2.add(a, b), f64x2.add(c, d));
  return f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
}

function leastOf(a: v128, b: v128, c: v128, d: v128): f64 {
  const least = f64x2.pmin(f64x2.pmin(a, b), f64x2.pmin(c, d));
  return f64x2.extract_lane(f64x2.pmin(least, v128.shuffle<f64>(least, least, 1, 0)), 0);
}

/** What a stop is queued by: the mean of its labels, or the least while some are infinite. */
export function typicalOf(a: v128, b: v128, c: v128, d: v128): f64 {
  const mean = sumOf(a, b, c, d) * 0.125;
  return mean < Infinity ? mean : leastOf(a, b, c, d);
}

function lowerPair(lanes: Lanes, pair: i32, offer: v128): void {
  setPair(lanes, pair, f64x2.pmin(pairOf(lanes, pair), offer));
}

export function lowerLanes(lanes: Lanes, a: v128, b: v128, c: v128, d: v128): void {
  lowerPair(lanes, 0, a);
  lowerPair(lanes, 1, b);
  lowerPair(lanes, 2, c);
  lowerPair(lanes, 3, d);
}

/** Two pairs' marks as one vector of four, to choose between integers. */
export function narrowed(low: v128, high: v128): v128 {
  return v128.shuffle<i32>(low, high, 0, 2, 4, 6);
}

export function setIntLanes(all: Ints, entry: i32, low: v128, high: v128): void {
  const address = changetype<usize>(all) + ((entry as usize) << 5);
  v128.store(address, low);
  v128.store(address, high, 16);
}

/** Marks the lanes of one half, 0 or 1, in which `labels` plus a cost are at most `limits`. */
export function areWithin(labels: Lanes, cost: v128, limits: Lanes, half: i32): v128 {
  return narrowed(
    f64x2.le(f64x2.add(pairOf(labels, 2 * half), cost), pairOf(limits, 2 * half)),
    f64x2.le(f64x2.add(pairOf(labels, 2 * half + 1), cost), pairOf(limits, 2 * half + 1)),
  );
}

/** The same for all lanes, with a bit for each. */
export function marksWithin(labels: Lanes, cost: v128, limits: Lanes): i32 {
  const low = inline.always(areWithin(labels, cost, limits, 0));
  return i32x4.bitmask(low) | (i32x4.bitmask(inline.always(areWithin(labels, cost, limits, 1))) << 4);
}
