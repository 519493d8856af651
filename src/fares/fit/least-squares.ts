const MAX_PRODUCTS = 600;
const STEPS_ON_ONE_FACE = 40;
const TOLERANCE = 1e-11;

/** A matrix that is known only by its products. */
export interface LinearMap {
  times(x: Float64Array): Float64Array;
  transposedTimes(y: Float64Array): Float64Array;
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

function addScaled(to: Float64Array, factor: number, values: Float64Array): Float64Array {
  for (let at = 0; at < to.length; at++) to[at] += factor * values[at];
  return to;
}

function scaled(values: Float64Array, factors: Float64Array): Float64Array {
  const result = new Float64Array(values.length);
  for (let at = 0; at < values.length; at++) result[at] = values[at] * factors[at];
  return result;
}

/** Conjugate gradients towards the least squares, over the unknowns whose `scale` is not 0. Changes `descent`. */
function directionOnFace(
  matrix: LinearMap,
  descent: Float64Array,
  scale: Float64Array,
  enough: number,
): [Float64Array, steps: number] {
  const total = new Float64Array(descent.length);
  let direction = scaled(descent, scale);
  let size = dot(descent, direction);
  const goal = Math.max(enough, size * 1e-4);
  let steps = 0;
  for (; steps < STEPS_ON_ONE_FACE && size > goal; steps++) {
    const image = matrix.times(direction);
    const length = size / dot(image, image);
    addScaled(total, length, direction);
    const next = scaled(addScaled(descent, -length, matrix.transposedTimes(image)), scale);
    const nextSize = dot(descent, next);
    direction = addScaled(next, nextSize / size, direction);
    size = nextSize;
  }
  return [total, steps];
}

/**
 * The x >= 0 that brings `matrix` times x nearest to `target`, by conjugate gradients on the unknowns that are free to
 * move, projected back on the bounds. Where several are as near, it stays close to `start`. The matrix holds 0s and 1s.
 */
export function nonNegativeLeastSquares(matrix: LinearMap, target: Float64Array, start: Float64Array): Float64Array {
  const uses = matrix.transposedTimes(new Float64Array(target.length).fill(1));
  const residualOf = (x: Float64Array): Float64Array => addScaled(target.slice(), -1, matrix.times(x));
  const enough = TOLERANCE ** 2 * dot(target, target);
  let x = start;
  let residual = residualOf(x);
  for (let products = 0; products < MAX_PRODUCTS; ) {
    const descent = matrix.transposedTimes(residual);
    const scale = uses.map((count, at) => (count > 0 && (x[at] > 0 || descent[at] > 0) ? 1 / count : 0));
    const [direction, steps] = directionOnFace(matrix, descent, scale, enough);
    const error = dot(residual, residual);
    let hasImproved = false;
    products += steps;
    for (let length = 1; steps > 0 && length > 1e-9 && !hasImproved; length /= 2, products++) {
      const tried = x.map((value, at) => Math.max(0, value + length * direction[at]));
      const triedResidual = residualOf(tried);
      hasImproved = dot(triedResidual, triedResidual) < error;
      if (hasImproved) [x, residual] = [tried, triedResidual];
    }
    if (!hasImproved || dot(residual, residual) > error * (1 - 1e-9)) break;
  }
  return x;
}
