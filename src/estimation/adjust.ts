import { QuasiNewton } from './quasi-newton.js';
import { bestMultiple, difference, dot, type LinearModel, misfitOf, moveTowards, type Targets } from './targets.js';

export interface AdjustOptions {
  /** The miss, as a share of a count, that justifies a factor of e on its trips. */
  tolerance: number;
  maxIterations: number;
  onIteration?: (misfit: number) => void;
}

/** Trips, and what the counts see of them. */
export interface Loaded {
  trips: Float64Array;
  values: Float64Array;
}

/** A misfit that no count is exact enough to improve on: misses of a thousandth. */
export const CLOSE_ENOUGH = 1e-6;
/** The fit has settled when this many steps together gain less than this share of the misfit. */
const [PATIENCE, LEAST_GAIN] = [6, 0.01];
const BINS = 4096;
/** No cell changes by more than e to this power in one step. */
const LONGEST_STEP = 30;

/** The step at which Σ trips × exp(step × change) + linear × step + quadratic × step² / 2 is least. */
function bestStep(trips: Float64Array, change: Float64Array, linear: number, quadratic: number): number {
  let reach = 0;
  for (let cell = 0; cell < trips.length; cell++) if (trips[cell] > 0) reach = Math.max(reach, Math.abs(change[cell]));
  if (reach === 0) return -linear / quadratic || 0;
  // Millions of cells are first gathered by their change, so that each try costs little.
  const [mass, moment] = [new Float64Array(2 * BINS + 1), new Float64Array(2 * BINS + 1)];
  for (let cell = 0; cell < trips.length; cell++) {
    if (trips[cell] === 0) continue;
    const bin = (BINS + (BINS * change[cell]) / reach) | 0;
    mass[bin] += trips[cell];
    moment[bin] += trips[cell] * change[cell];
  }
  const filled = [...mass.keys()].filter((bin) => mass[bin] > 0);
  let [low, high] = [0, LONGEST_STEP / reach];
  for (let halving = 0; halving < 40; halving++) {
    const step = (low + high) / 2;
    let slope = linear + quadratic * step;
    for (const bin of filled) slope += moment[bin] * Math.exp((step * moment[bin]) / mass[bin]);
    if (slope < 0) low = step;
    else high = step;
  }
  return low;
}

/** Dividing a difference by this gives the logarithm of the ratio, which is the step that one count alone would take. */
function logMean(a: number, b: number): number {
  return Math.abs(a - b) < 1e-6 * a || a === 0 ? a : (a - b) / Math.log(a / b);
}

/**
 * Changes trips as little as it can, by relative entropy, until the counts are met. The answer is the prior times
 * exp(the sum of a multiplier for each count that sees the trip), so cells stay positive and zeros stay zero. As in
 * Spiess (1990), no path is stored: a step is one skim and one loading. The multipliers minimise the convex dual.
 * Where counts disagree the misfit of its steps wavers, so the result is the best running mix of them.
 * `start.values` may include riders who are not in `start.trips`, and who then stay.
 */
export async function adjust(
  model: LinearModel,
  start: Loaded,
  given: Targets,
  { tolerance, maxIterations, onIteration }: AdjustOptions,
): Promise<Loaded & { iterations: number }> {
  const trips = start.trips.slice();
  let seen = await model.load(trips);
  const others = difference(start.values, seen);
  const precision = given.precision.map((each, at) => (seen[at] > 0 ? each : 0));
  const targets = { observed: given.observed, precision };
  const wanted = difference(given.observed, others);
  const slack = precision.map((each) => (each > 0 ? tolerance / each : 0));
  const multipliers = new Float64Array(wanted.length);
  const gradientNow = (): Float64Array =>
    seen.map((value, at) => (precision[at] > 0 ? value - wanted[at] + slack[at] * multipliers[at] : 0));

  const best = { trips: start.trips.slice(), values: start.values.slice() };
  const misfits = [misfitOf(targets, best.values)];
  const hasSettled = (now: number, earlier: number = Infinity): boolean =>
    now < CLOSE_ENOUGH || now > (1 - LEAST_GAIN) * earlier;
  const search = new QuasiNewton();
  let gradient = gradientNow();
  while (misfits.length <= maxIterations && !hasSettled(misfits[misfits.length - 1], misfits.at(-1 - PATIENCE))) {
    const inverse = seen.map((value, at) =>
      precision[at] > 0 ? 1 / (logMean(value, Math.max(value - gradient[at], 0.05 * value)) + slack[at]) : 0,
    );
    const way = search.direction(gradient, inverse);
    const change = await model.skim(way);
    const stiff = way.map((each, at) => each * slack[at]);
    const step = bestStep(trips, change, dot(stiff, multipliers) - dot(way, wanted), dot(stiff, way));
    if (!(step > 0)) break;
    for (let cell = 0; cell < trips.length; cell++) if (trips[cell] > 0) trips[cell] *= Math.exp(step * change[cell]);
    const move = way.map((each) => each * step);
    for (let at = 0; at < move.length; at++) multipliers[at] += move[at];
    seen = await model.load(trips);
    const next = gradientNow();
    search.learn(move, difference(next, gradient));
    gradient = next;

    const values = seen.map((value, at) => value + others[at]);
    const share = Math.min(1, Math.max(0, bestMultiple(targets, best.values, difference(values, best.values))));
    moveTowards(best.trips, trips, share);
    moveTowards(best.values, values, share);
    misfits.push(misfitOf(targets, best.values));
    onIteration?.(misfits[misfits.length - 1]);
  }
  return { ...best, iterations: misfits.length - 1 };
}
