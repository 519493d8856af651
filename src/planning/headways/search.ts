import { total } from './shares.js';
import { startFrom } from './start.js';
import { swapsOf } from './swaps.js';
import { isBetter, type Outcome, overloadedRoutes, type Trial, type Trials } from './trials.js';

/** The power of the square-root rule, n ← n (E / n)^½. Routes that share riders want a bolder one. */
const ROOT = 0.5;
const [BOLDEST, MEEKEST] = [16, 0.02];
/** Steps end after two in a row that each save less than this share of the cost. */
const NEGLIGIBLE = 1e-6;
const MOST_STEPS = 40;
const TRIALS_FOR_PATIENCE = 6;
const STEP_REPAIRS = 3;

/** Routes that no one rides keep a trace of weight, so that they take any vehicles that the others cannot. */
function weightsOf({ vehicles, outcome: { relief } }: Trial, power: number): number[] {
  const worth = relief.map((each, route) => each / vehicles[route]);
  const most = Math.max(...worth) || 1;
  return vehicles.map((each, route) => each * Math.max(1e-9, worth[route] / most) ** power);
}

/** Between fractions of vehicles, swaps only serve to leap to another valley, which is worth trying on few routes. */
function swapsFrom({ problem }: Trials<Outcome>, { vehicles, outcome }: Trial): number[][] {
  const change = (route: number, by: number): number =>
    outcome.relief[route] * (vehicles[route] / (vehicles[route] + by) - 1);
  const swaps = swapsOf(problem, vehicles, change);
  return problem.isWhole || swaps.length <= problem.patience ? swaps : [];
}

/** Looks for a good use of one fleet. Every step that it accepts lowers the cost and meets all bounds. */
export class FleetSearch<Result extends Outcome> {
  private readonly lastTrial: number;

  constructor(
    private readonly trials: Trials<Result>,
    private readonly fleet: number,
  ) {
    this.lastTrial = trials.count + MOST_STEPS + TRIALS_FOR_PATIENCE * trials.problem.patience;
  }

  async improve(start: Trial<Result>): Promise<Trial<Result>> {
    const { trials, fleet } = this;
    const { isWhole, patience } = trials.problem;
    const relaxed = await this.descend(start);
    const rounded = isWhole ? await this.step(relaxed, ROOT, true) : relaxed;
    let best = await this.swap(rounded && isBetter(rounded, start) ? rounded : start);
    // The cost has several valleys. Where trials are cheap, each route in turn is favoured as a way into another.
    const favourites = patience >= 3 * start.vehicles.length ** 2 ? start.vehicles.keys() : [];
    for (const favourite of favourites) {
      const weights = start.vehicles.map((_, route) => (route === favourite ? fleet : 1));
      const other = trials.count < this.lastTrial ? await startFrom(trials, weights, fleet) : undefined;
      const found = other && (await this.swap(isWhole ? other : await this.descend(other)));
      if (found && isBetter(found, best)) best = found;
    }
    return best;
  }

  private step(near: Trial, power: number, isWhole: boolean): Promise<Trial<Result> | undefined> {
    return this.trials.sharing(weightsOf(near, power), this.fleet, { isWhole, repairs: STEP_REPAIRS, near });
  }

  /** In fractions of vehicles. */
  private async descend(start: Trial<Result>): Promise<Trial<Result>> {
    let [best, power] = [start, ROOT];
    for (let [step, idle] = [0, 0]; step < MOST_STEPS && idle < 2 && power >= MEEKEST; step++) {
      const trial = await this.step(best, power, false);
      if (trial === best) break;
      if (trial && isBetter(trial, best)) {
        idle = trial.outcome.cost > best.outcome.cost * (1 - NEGLIGIBLE) ? idle + 1 : 0;
        [best, power] = [trial, Math.min(BOLDEST, 1.6 * power)];
      } else {
        power = power > 1.5 * ROOT ? Math.max(ROOT, power / 4) : power / 2.5;
      }
    }
    return best;
  }

  private async swap(start: Trial<Result>): Promise<Trial<Result>> {
    const { isWhole } = this.trials.problem;
    for (let best = start; ; ) {
      const next = await this.firstBetter(best);
      if (!next) return best;
      best = isWhole ? next : await this.descend(next);
    }
  }

  private async firstBetter(best: Trial): Promise<Trial<Result> | undefined> {
    const { trials, fleet } = this;
    const { isWhole, most } = trials.problem;
    if (trials.count >= this.lastTrial) return undefined;
    const reshared = isWhole ? await this.step(best, ROOT, true) : undefined;
    if (isBetter(reshared, best)) return reshared;
    // A start that had to keep loads down may have left vehicles over.
    const spare = fleet - total(best.vehicles) > 1e-6 ? fleet - total(best.vehicles) : 0;
    const additions = best.vehicles.flatMap((each, route) =>
      spare > 0 && each < most[route]
        ? [best.vehicles.with(route, Math.min(most[route], each + Math.min(1, spare)))]
        : [],
    );
    for (const vehicles of [...additions, ...swapsFrom(trials, best)]) {
      if (trials.count >= this.lastTrial) break;
      const trial = await trials.of(vehicles);
      if (isBetter(trial, best) && overloadedRoutes(trial).length === 0) return trial;
    }
    return undefined;
  }
}
