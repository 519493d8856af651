// The chance that no regular line has come is a product of straight lines. Measured back from the end of the wait,
// every coefficient is positive, so these sums lose no digits.

import { Floats } from '../state';

/** Multiplies a polynomial of some degree by `constant + slope × x`. */
export function multiply(terms: Floats, degree: i32, constant: f64, slope: f64): void {
  terms[degree + 1] = terms[degree] * slope;
  for (let power = degree; power > 0; power--) terms[power] = terms[power] * constant + terms[power - 1] * slope;
  terms[0] *= constant;
}

export function valueAt(terms: Floats, degree: i32, x: f64): f64 {
  let sum: f64 = 0;
  for (let power = degree; power >= 0; power--) sum = sum * x + terms[power];
  return sum;
}

export function slopeAt(terms: Floats, degree: i32, x: f64): f64 {
  let sum: f64 = 0;
  for (let power = degree; power > 0; power--) sum = sum * x + terms[power] * (power as f64);
  return sum;
}

export function integral(terms: Floats, degree: i32, from: f64, to: f64): f64 {
  let low: f64 = 0;
  let high: f64 = 0;
  for (let power = degree; power >= 0; power--) {
    const term = terms[power] / ((power + 1) as f64);
    low = (low + term) * from;
    high = (high + term) * to;
  }
  return high - low;
}
