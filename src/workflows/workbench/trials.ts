import { BASE } from '../../model/defaults.js';
import { hashOf } from '../../model/hash.js';
import type { Scenario } from '../../model/settings/scenario.js';
import type { RunPlan } from '../scenario/plan-runs.js';
import { type Ground, layGround } from './ground.js';
import { type Bench, type Trial, tryEdits } from './trial.js';

const GROUNDS_KEPT = 4;
/** Enough for a few steps of undo. Each holds a network, and a cost for every pair. */
const TRIALS_KEPT = 4;

/** Keeps the last few things that were asked for. */
class Recent<Value> {
  private readonly values: Map<string, Value> = new Map();

  constructor(private readonly room: number) {}

  async get(key: string, make: () => Promise<Value>): Promise<Value> {
    const value = this.values.get(key) ?? (await make());
    this.values.delete(key);
    this.values.set(key, value);
    for (const old of [...this.values.keys()].slice(0, -this.room)) this.values.delete(old);
    return value;
  }
}

function groundKeyOf({ periodName, network, classes, vehicles, congestion }: RunPlan): string {
  return hashOf({ periodName, network, classes, vehicles, congestion });
}

/** Tries the runs of one scenario, and keeps warm what they share. One call at a time. */
export class Trials {
  private readonly grounds: Recent<Ground> = new Recent(GROUNDS_KEPT);
  private readonly bases: Recent<Trial> = new Recent(GROUNDS_KEPT);
  private readonly variants: Recent<Trial> = new Recent(TRIALS_KEPT);

  constructor(private readonly scenario: Scenario) {}

  /** `base` is the plan of the base in the same period. */
  async ground(bench: Bench, plan: RunPlan, base: RunPlan): Promise<Ground> {
    const under = plan.variant === BASE ? undefined : await this.ground(bench, base, base);
    return this.grounds.get(groundKeyOf(plan), () => layGround(bench.store, this.scenario, plan, under, bench));
  }

  async of(bench: Bench, plan: RunPlan, base: RunPlan): Promise<Trial> {
    const before = plan.variant === BASE ? undefined : await this.of(bench, base, base);
    const keyOf = (each: RunPlan): string => hashOf([groundKeyOf(each), each.edits]);
    if (before && keyOf(plan) === keyOf(base)) return before;
    return (before ? this.variants : this.bases).get(keyOf(plan), async () => {
      const ground = await this.ground(bench, plan, base);
      return tryEdits(bench, ground, { ...ground.request.settings, classes: plan.classes }, plan.edits, before);
    });
  }
}
