import { addressOfFloat } from './arrays';
import { boardingCall, departLabel, firstBoarding, frequency } from './state';

/** The keys of two boardings in a row. */
function keysAt(at: i32): v128 {
  return v128.load64_lane(
    addressOfFloat(departLabel, boardingCall[at + 1]),
    v128.load64_zero(addressOfFloat(departLabel, boardingCall[at])),
    1,
  );
}

function sumOfLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/**
 * The label of a wait, with no sorting: average the boardings below a label known to be no lower than the true one,
 * and repeat until none drops out. Four are taken at a time, which for most stops is all.
 */
export function labelOfWait(stop: i32, weight: f64, known: f64): f64 {
  const start = firstBoarding[stop];
  const end = firstBoarding[stop + 1];
  let label = known;
  let isAnyDearer: bool;
  do {
    const limit = f64x2.splat(label);
    let combined = f64x2.splat(0);
    let sum = combined;
    let dearest = combined;
    let at = start;
    do {
      const left = i32x4.splat(end - at);
      const lowKeys = keysAt(at);
      const highKeys = keysAt(at + 2);
      const low = v128.and(f64x2.lt(lowKeys, limit), i32x4.gt_s(left, i32x4(0, 0, 1, 1)));
      const high = v128.and(f64x2.lt(highKeys, limit), i32x4.gt_s(left, i32x4(2, 2, 3, 3)));
      const lowFrequency = v128.and(v128.load(addressOfFloat(frequency, at)), low);
      const highFrequency = v128.and(v128.load(addressOfFloat(frequency, at), 16), high);
      combined = f64x2.add(combined, f64x2.add(lowFrequency, highFrequency));
      sum = f64x2.add(
        sum,
        f64x2.add(f64x2.mul(lowFrequency, v128.and(lowKeys, low)), f64x2.mul(highFrequency, v128.and(highKeys, high))),
      );
      dearest = f64x2.pmax(dearest, f64x2.pmax(v128.and(lowKeys, low), v128.and(highKeys, high)));
      at += 4;
    } while (at < end);
    const mean = (weight + sumOfLanes(sum)) / sumOfLanes(combined);
    label = f64x2.extract_lane(f64x2.pmin(limit, f64x2.splat(mean)), 0);
    isAnyDearer = v128.any_true(f64x2.ge(dearest, f64x2.splat(label)));
  } while (isAnyDearer);
  return label;
}
