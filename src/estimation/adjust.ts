import { bestStep } from './best-step.js';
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
/** Counts that disagree make a tight tolerance hard to reach at once, so it starts loose and is divided in stages. */
const [FIRST_TOLERANCE, TIGHTENING] = [0.1, 4];
/** A stage is over when what is left to gain in it is under this share of the misfit. */
const SETTLED = 0.03;
/** A stage that gains less than this share of the misfit is the last. */
const LEAST_GAIN = 0.05;

/** Dividing a difference by this gives the logarithm of the ratio, which is the step that one count alone would take. */
function logMean(a: number, b: number): number {
  return Math.abs(a - b) < 1e-6 * a || a === 0 ? a : (a - b) / Math.log(a / b);
}

/**
 * Changes trips as little as it can, by relative entropy, until the counts are met. The answer is the prior times
 * exp(the sum of a multiplier for each count that sees the trip), so cells stay positive and zeros stay zero. As in
 * Spiess (1990), a step is one skim and one loading. The multipliers minimise the convex dual.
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
  let looseness = Math.max(tolerance, FIRST_TOLERANCE);
  const slackNow = (): Float64Array => precision.map((each) => (each > 0 ? looseness / each : 0));
  const multipliers = new Float64Array(wanted.length);
  const gradientAt = (slack: Float64Array): Float64Array =>
    seen.map((value, at) => (precision[at] > 0 ? value - wanted[at] + slack[at] * multipliers[at] : 0));

  const best = { trips: start.trips.slice(), values: start.values.slice() };
  const search = new QuasiNewton();
  let [misfit, beforeStage, iterations] = [misfitOf(targets, best.values), Infinity, 0];
  while (iterations < maxIterations && misfit > CLOSE_ENOUGH) {
    const slack = slackNow();
    const gradient = gradientAt(slack);
    const unsettled = misfitOf(targets, difference(given.observed, gradient));
    if (!(unsettled > SETTLED * misfit)) {
      if (looseness === tolerance || misfit > (1 - LEAST_GAIN) * beforeStage) break;
      [looseness, beforeStage] = [Math.max(tolerance, looseness / TIGHTENING), misfit];
      continue;
    }
    const inverse = seen.map((value, at) =>
      precision[at] > 0 ? 1 / (logMean(value, Math.max(value - gradient[at], 0.05 * value)) + slack[at]) : 0,
    );
    const way = search.direction(gradient, inverse, slack);
    const change = await model.skim(way);
    const stiff = way.map((each, at) => each * slack[at]);
    const step = bestStep(trips, change, dot(stiff, multipliers) - dot(way, wanted), dot(stiff, way));
    if (!(step > 0)) break;
    for (let cell = 0; cell < trips.length; cell++) if (trips[cell] > 0) trips[cell] *= Math.exp(step * change[cell]);
    const [move, earlier] = [way.map((each) => each * step), seen];
    for (let at = 0; at < move.length; at++) multipliers[at] += move[at];
    seen = await model.load(trips);
    search.learn(
      move,
      seen.map((value, at) => (precision[at] > 0 ? value - earlier[at] : 0)),
    );

    const values = seen.map((value, at) => value + others[at]);
    const share = Math.min(1, Math.max(0, bestMultiple(targets, best.values, difference(values, best.values))));
    moveTowards(best.trips, trips, share);
    moveTowards(best.values, values, share);
    [misfit, iterations] = [misfitOf(targets, best.values), iterations + 1];
    onIteration?.(misfit);
  }
  return { ...best, iterations };
}
