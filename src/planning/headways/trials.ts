import { type Bounds, inProportion, inWholeVehicles, total } from './shares.js';

/** What riders make of an allocation of vehicles. */
export interface Outcome {
  cost: number;
  /** By route: the rate at which cost falls with the logarithm of its vehicles. Without crowding it is the exposure. */
  relief: number[];
  /** By route: the vehicles that would carry its present riders at the greatest load factor. 0 if there is none. */
  needed: number[];
}

export interface FleetProblem<Result extends Outcome> extends Bounds {
  today: number[];
  /** If so, the bounds are whole too. */
  isWhole: boolean;
  /** How many swaps in a row may fail before the search ends. It also scales the limit on all trials. */
  patience: number;
  evaluate(vehicles: number[]): Promise<Result>;
}

export interface Trial<Result extends Outcome = Outcome> {
  vehicles: number[];
  outcome: Result;
}

const ROUNDING = 1e-9;
/** More vehicles draw more riders, so an overloaded route gets this much more than it needs at present. */
const LOAD_MARGIN = 0.001;
/** In search of the least fleet, routes may also give vehicles back for so many rounds. */
const ROUNDS_BOTH_WAYS = 12;

export function overloadedRoutes({ vehicles, outcome }: Trial): number[] {
  return [...vehicles.keys()].filter((route) => outcome.needed[route] > vehicles[route] * (1 + ROUNDING));
}

export function isBetter(trial: Trial | undefined, than: Trial): boolean {
  return trial !== undefined && trial.outcome.cost < than.outcome.cost * (1 - ROUNDING);
}

/** Tries allocations, each only once, and keeps them within the greatest load factor. */
export class Trials<Result extends Outcome> {
  private readonly tried: Map<string, Trial<Result>> = new Map();

  constructor(readonly problem: FleetProblem<Result>) {}

  get count(): number {
    return this.tried.size;
  }

  async of(vehicles: number[]): Promise<Trial<Result>> {
    const key = vehicles.map((each) => each.toPrecision(12)).join();
    const trial = this.tried.get(key) ?? { vehicles, outcome: await this.problem.evaluate(vehicles) };
    this.tried.set(key, trial);
    return trial;
  }

  /**
   * Shares the fleet by some weights. Routes that are then overloaded get more, a few times over. Gives nothing if that
   * does not mend it. The loads of `near` say what to expect.
   */
  async sharing(
    weights: number[],
    fleet: number,
    { isWhole, repairs, near }: { isWhole: boolean; repairs: number; near?: Trial },
  ): Promise<Trial<Result> | undefined> {
    const { most } = this.problem;
    let least = this.problem.least;
    if (near) {
      const held = (each: number, route: number): number => Math.min(each, near.vehicles[route]);
      least = this.enoughFor(near, least, LOAD_MARGIN, false).map(held);
      if (isWhole) least = least.map(roundUp);
    }
    for (let repair = 0; repair <= repairs && total(least) <= fleet * (1 + ROUNDING); repair++) {
      const trial = await this.of((isWhole ? inWholeVehicles : inProportion)(weights, { least, most }, fleet));
      if (overloadedRoutes(trial).length === 0) return trial;
      least = this.enoughFor(trial, least, LOAD_MARGIN * (1 + repair), isWhole);
    }
    return undefined;
  }

  /** About the fewest vehicles that meet all bounds. It is overloaded only if the most allowed are too few. */
  async smallest(): Promise<Trial<Result>> {
    const { least, most, isWhole } = this.problem;
    for (let [round, vehicles] = [1, least]; ; round++) {
      const trial = await this.of(vehicles);
      const isRising = round > ROUNDS_BOTH_WAYS;
      const overloaded = overloadedRoutes(trial);
      if (overloaded.length === 0 || (isRising && overloaded.every((route) => vehicles[route] >= most[route])))
        return trial;
      vehicles = this.enoughFor(trial, isRising ? vehicles : least, LOAD_MARGIN * 1.3 ** round, isWhole);
    }
  }

  private enoughFor({ outcome }: Trial, least: number[], margin: number, isWhole: boolean): number[] {
    return outcome.needed.map((needed, route) => {
      const enough = isWhole ? roundUp(needed) : needed * (1 + margin);
      return Math.max(least[route], Math.min(this.problem.most[route], enough));
    });
  }
}

export function roundUp(vehicles: number): number {
  return Math.ceil(vehicles * (1 - ROUNDING));
}

export function roundDown(vehicles: number): number {
  return Math.floor(vehicles * (1 + ROUNDING));
}
