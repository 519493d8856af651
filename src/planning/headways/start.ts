import { sumOf } from '../../model/grouping.js';
import { inProportion, inWholeVehicles, total } from './shares.js';
import { swapsOf } from './swaps.js';
import { type Outcome, overloadedRoutes, roundUp, type Trial, type Trials } from './trials.js';

const REPAIRS = 15;
const HALVINGS = 8;
/** Swaps that relieve loads are a blind search, which is of use only where many can be tried. */
const LEAST_PATIENCE = 20;

function excessOf({ vehicles, outcome }: Trial): number {
  return sumOf(vehicles.keys(), (route) => Math.max(0, outcome.needed[route] / vehicles[route] - 1));
}

/** Where routes share riders, more vehicles can draw more of them than they hold, and the cure lies on another route. */
async function relieve<Result extends Outcome>(
  trials: Trials<Result>,
  start: Trial<Result>,
): Promise<Trial<Result> | undefined> {
  let [best, tries] = [start, 2 * trials.problem.patience];
  for (let from: Trial | undefined; from !== best && overloadedRoutes(best).length > 0; ) {
    from = best;
    const { vehicles, outcome } = best;
    const change = (route: number, by: number): number =>
      (outcome.needed[route] / (vehicles[route] + by)) ** 2 - (outcome.needed[route] / vehicles[route]) ** 2;
    for (const swapped of swapsOf(trials.problem, vehicles, change)) {
      if (tries-- === 0) return undefined;
      const trial = await trials.of(swapped);
      if (excessOf(trial) < 0.999 * excessOf(best)) best = trial;
      if (best !== from) break;
    }
  }
  return overloadedRoutes(best).length === 0 ? best : undefined;
}

/** The fleet in proportion to some allocation, as far as the bounds allow; nothing if loads stay too high. */
export async function startFrom<Result extends Outcome>(
  trials: Trials<Result>,
  vehicles: number[],
  fleet: number,
): Promise<Trial<Result> | undefined> {
  const { problem } = trials;
  const shared = await trials.sharing(vehicles, fleet, { isWhole: problem.isWhole, repairs: REPAIRS });
  if (shared || problem.patience < LEAST_PATIENCE) return shared;
  for (const weights of [vehicles, vehicles.map(() => 1)]) {
    const start = await trials.of((problem.isWhole ? inWholeVehicles : inProportion)(weights, problem, fleet));
    const relieved = await relieve(trials, start);
    if (relieved) return relieved;
  }
  return undefined;
}

/** The smallest fleet above one that is too small for which a start is found. `enough` is known to meet all bounds. */
export async function leastFleet(trials: Trials<Outcome>, tooSmall: number, enough: Trial): Promise<number> {
  const { isWhole, patience, today } = trials.problem;
  const unit = isWhole ? 1 : 0.01;
  let [low, high] = [tooSmall, total(enough.vehicles)];
  for (let count = 0; count < HALVINGS && patience >= LEAST_PATIENCE; count++) {
    const middle = unit * roundUp((low + high) / 2 / unit);
    if (middle >= high) break;
    if (await startFrom(trials, today, middle)) high = middle;
    else low = middle;
  }
  return high;
}
