import { type AdjustOptions, adjust, CLOSE_ENOUGH, type Loaded } from './adjust.js';
import { type LinearModel, misfitOf, moveTowards, type Targets } from './targets.js';

/** Trips as they are assigned, and the strategies that they then follow. `values` include the classes that are not fitted. */
export interface Assigned extends Loaded {
  model: LinearModel;
}

export interface CountedAssignment {
  /** Whether strategies depend on the trips, as with crowding. */
  isCongested: boolean;
  assign(trips: Float64Array): Promise<Assigned>;
}

export interface FittedTrips {
  before: Loaded;
  after: Assigned;
  iterations: number;
}

const MOST_ROUNDS = 12;
const MOST_HALVINGS = 2;
/** A round that gains less than this share of the misfit is the last. */
const LEAST_GAIN = 0.03;

/** Adjusts a prior to the counts. Where new trips change the strategies, it assigns them and adjusts again. */
export async function fitTrips(
  run: CountedAssignment,
  prior: Float64Array,
  targets: Targets,
  options: AdjustOptions,
): Promise<FittedTrips> {
  let after = await run.assign(prior);
  const before = { trips: prior, values: after.values };
  let iterations = 0;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const adjusted = await adjust(after.model, after, targets, options);
    iterations += adjusted.iterations;
    if (!run.isCongested) return { before, after: { ...adjusted, model: after.model }, iterations };
    const last = misfitOf(targets, after.values);
    let tried = await run.assign(adjusted.trips);
    for (let halving = 0; halving < MOST_HALVINGS && misfitOf(targets, tried.values) >= last; halving++) {
      moveTowards(adjusted.trips, after.trips, 0.5);
      tried = await run.assign(adjusted.trips);
    }
    const misfit = misfitOf(targets, tried.values);
    if (misfit < last) after = tried;
    if (misfit < 10 * CLOSE_ENOUGH || misfit > (1 - LEAST_GAIN) * last) break;
  }
  return { before, after, iterations };
}
