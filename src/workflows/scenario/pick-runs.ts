import { BASE } from '../../model/defaults.js';
import { InputError } from '../../model/errors.js';
import { groupBy } from '../../model/grouping.js';
import { ADDITIONS } from '../additions/list.js';
import type { RunPlan } from './plan-runs.js';

/** Which of a scenario's runs to do. The default is all. */
export interface RunPick {
  /** Variants, periods or names of runs. */
  only?: string[];
  /** Such as `2/5`, for the second of five shares of the runs. */
  shard?: string;
}

export interface PickedRuns {
  /** In the scenario's order, which has each base before its variants. */
  plans: RunPlan[];
  /** The bases that are among them only because a variant needs them. */
  borrowed: Set<RunPlan>;
}

/** The runs in any of the named variants and any of the named periods, and those named in full. */
function namedRuns(plans: RunPlan[], only: string[] = []): RunPlan[] {
  const [variants, periods, runs] = [new Set<string>(), new Set<string | null>(), new Set<string>()];
  for (const name of only) {
    if (plans.some((plan) => plan.variant === name)) variants.add(name);
    else if (plans.some((plan) => plan.periodName === name)) periods.add(name);
    else if (plans.some((plan) => plan.name === name)) runs.add(name);
    else {
      const known = new Set([...plans.map((plan) => plan.variant), ...plans.flatMap((plan) => plan.periodName ?? [])]);
      throw new InputError(`The scenario has no variant, period or run "${name}".`, {
        remedy: `Give --only one of ${[...known].join(', ')}.`,
      });
    }
  }
  const fits = <T>(wanted: Set<T>, name: T): boolean => wanted.size === 0 || wanted.has(name);
  const isByName = runs.size > 0 && variants.size + periods.size === 0;
  return plans.filter(
    (plan) => runs.has(plan.name) || (!isByName && fits(variants, plan.variant) && fits(periods, plan.periodName)),
  );
}

function parseShard(text: string): [position: number, count: number] {
  const [position, count] = (/^\s*(\d+)\s*\/\s*(\d+)\s*$/.exec(text) ?? []).slice(1).map(Number);
  if (position >= 1 && position <= count) return [position, count];
  throw new InputError(`There is no shard "${text}".`, {
    remedy: 'Write I/N, such as 2/5 for the second of five shares. I counts from 1 to N.',
  });
}

/** A period's runs stay together where they can, because they share a network, a demand and a base. */
function shareOf(plans: RunPlan[], shard: string): RunPlan[] {
  const [position, count] = parseShard(shard);
  const byPeriod = [...groupBy(plans, (plan) => plan.periodName).values()].flat();
  const start = (share: number): number => Math.ceil((share * plans.length) / count);
  return byPeriod.slice(start(position - 1), start(position));
}

export function baseOf(plans: RunPlan[], { periodName }: RunPlan): RunPlan | undefined {
  return plans.find((plan) => plan.variant === BASE && plan.periodName === periodName);
}

export function needsBase(plan: RunPlan): boolean {
  return plan.variant !== BASE && ADDITIONS.some((addition) => addition.needsBase?.(plan));
}

export function pickRuns(all: RunPlan[], { only, shard }: RunPick): PickedRuns {
  const named = namedRuns(all, only);
  const picked = new Set(shard === undefined ? named : shareOf(named, shard));
  const bases = [...picked].filter(needsBase).flatMap((plan) => baseOf(all, plan) ?? []);
  const borrowed = new Set(bases.filter((plan) => !picked.has(plan)));
  return { plans: all.filter((plan) => picked.has(plan) || borrowed.has(plan)), borrowed };
}
