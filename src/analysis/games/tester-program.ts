import { cleanShare, type LinearProgram, TOLERANCE, type Vector } from './linear-program.js';

/** One way for a group of riders to travel. A target is a link that the demon can delay. */
export interface Plan {
  group: number;
  /** Without delays. */
  cost: number;
  tripsUnassigned: number;
  /** By target: the riders who take it, and the minutes that they would lose. */
  volume: Float32Array;
  exposure: Float64Array;
}

/** The best mix of the plans so far, and the demon's answer to it. */
export interface Mix {
  /** Its cost plus its largest exposure. */
  value: number;
  volume: Float64Array;
  exposure: Float64Array;
  chance: Float64Array;
}

/** A plan that has had no share for so many rounds is forgotten, which bounds the memory. */
const ROUNDS_KEPT = 6;
const ROWS_AT_ONCE = 50;

/**
 * Mixes each group's plans so that their cost plus the largest exposure is least. Few targets ever matter, so each gets
 * its row only once a mix has exposed it more than the program allowed for.
 */
export class TesterProgram {
  /** Column 0 is the largest exposure. The first rows make each group's shares add up to 1. */
  private columns: { plan: Plan; idleRounds: number }[] = [];
  private readonly targets: number[] = [];
  /** By group: what the last mix pays for it at its demon's prices. */
  private prices: number[] = [];
  private chance: Float64Array;

  /** `first` has a plan for each group. Costs are taken as beyond theirs, in `unit`s, to suit the solver's tolerance. */
  constructor(
    private readonly program: LinearProgram,
    private readonly first: Plan[],
    private readonly unit: number,
  ) {
    this.chance = new Float64Array(first[0].exposure.length);
    program.addRows(first.map(() => ({ lower: 1, upper: 1, entries: [] })));
    program.addColumns([{ cost: 1, entries: [] }]);
    this.add(first);
  }

  /** Takes in the plans that would improve the last mix, and returns how many they are. */
  offer(plans: Plan[]): number {
    const better = plans.filter(
      (plan) => priceOf(plan, this.chance) < this.prices[plan.group] - 10 * TOLERANCE * this.unit,
    );
    const stale = [...this.columns.keys()].filter((at) => this.columns[at].idleRounds > ROUNDS_KEPT);
    this.program.deleteColumns(stale.map((at) => 1 + at));
    this.columns = this.columns.filter(({ idleRounds }) => idleRounds <= ROUNDS_KEPT);
    this.add(better);
    return better.length;
  }

  solve(): Mix {
    const { program, first, columns, targets, unit } = this;
    for (;;) {
      const { columns: values, rowDuals } = program.solve();
      const shares = columns.map((_, at) => Math.max(0, values[1 + at]));
      const mix = this.mixOf(shares);
      const exposed = [...mix.exposure.keys()]
        .filter((target) => mix.exposure[target] > unit * (values[0] + TOLERANCE) && !targets.includes(target))
        .sort((a, b) => mix.exposure[b] - mix.exposure[a]);
      if (exposed.length > 0) {
        this.watch(exposed.slice(0, ROWS_AT_ONCE));
        continue;
      }
      for (const [at, column] of columns.entries()) column.idleRounds = shares[at] > 0 ? 0 : column.idleRounds + 1;
      this.chance = new Float64Array(mix.exposure.length);
      for (const [at, target] of targets.entries()) this.chance[target] = cleanShare(rowDuals[first.length + at]);
      this.prices = first.map(() => Infinity);
      for (const { plan } of columns)
        this.prices[plan.group] = Math.min(this.prices[plan.group], priceOf(plan, this.chance));
      return { ...mix, chance: this.chance };
    }
  }

  private mixOf(shares: number[]): Omit<Mix, 'chance'> {
    const [volume, exposure] = [0, 1].map(() => new Float64Array(this.chance.length));
    // The solver's shares add up to 1 only within its tolerance, and the value must be that of a real mix.
    const sums = this.first.map(() => 0);
    for (const [at, { plan }] of this.columns.entries()) sums[plan.group] += shares[at];
    let cost = 0;
    for (const [at, { plan }] of this.columns.entries()) {
      const share = shares[at] / sums[plan.group];
      if (share === 0) continue;
      cost += share * plan.cost;
      for (let target = 0; target < volume.length; target++) {
        volume[target] += share * plan.volume[target];
        exposure[target] += share * plan.exposure[target];
      }
    }
    return { value: cost + exposure.reduce((most, each) => Math.max(most, each), 0), volume, exposure };
  }

  private add(plans: Plan[]): void {
    const { first, targets, unit } = this;
    const columnOf = ({ group, cost, exposure }: Plan): Vector => {
      const entries = targets.map((target, at): [number, number] => [first.length + at, -exposure[target] / unit]);
      return { cost: (cost - first[group].cost) / unit, entries: [[group, 1], ...entries.filter(isWorthKeeping)] };
    };
    this.program.addColumns(plans.map(columnOf));
    this.columns.push(...plans.map((plan) => ({ plan, idleRounds: 0 })));
  }

  private watch(targets: number[]): void {
    const rowOf = (target: number): Vector => {
      const entries = this.columns.map(({ plan }, at): [number, number] => [
        1 + at,
        -plan.exposure[target] / this.unit,
      ]);
      return { entries: [[0, 1], ...entries.filter(isWorthKeeping)] };
    };
    this.program.addRows(targets.map(rowOf));
    this.targets.push(...targets);
  }
}

function isWorthKeeping([, value]: [number, number]): boolean {
  return Math.abs(value) > TOLERANCE;
}

/** A plan's cost with the delay to expect. */
export function priceOf({ cost, exposure }: Plan, chance: Float64Array): number {
  let price = cost;
  for (let target = 0; target < chance.length; target++) price += chance[target] * exposure[target];
  return price;
}
