import { setImmediate } from 'node:timers/promises';
import type { CriticalEnd } from '../../model/explain/critical.js';
import { sumOf } from '../../model/grouping.js';
import type { Supervision } from '../../model/progress.js';
import { LinearProgram } from './linear-program.js';
import { type Mix, type Plan, priceOf, TesterProgram } from './tester-program.js';

/** Sends every group of riders along its cheapest paths, given the chance that each target is delayed. */
export interface Router {
  /** By target: its link. */
  links: number[];
  route(chance: Float64Array): Promise<Plan[]>;
}

export interface TesterLimits extends Supervision {
  gap: number;
  maxSeconds: number;
}

/** The riders' mix holds their loss to `value`, and the demon's `chance` forces `lowerBound` on them. */
export interface TestedNetwork extends Mix {
  lowerBound: number;
  gap: number;
  /** The cost with no demon. */
  undisturbed: number;
  tripsUnassigned: number;
  rounds: number;
  endReason: CriticalEnd;
}

/** A gap that is only the solver's rounding. */
const EXACT = 1e-10;
/** The program's demon swings wildly. Riders are routed against this much of the best one so far, and the rest of it. */
const STEADYING = 0.7;

/**
 * One demon against all riders (Cassir and Bell 2000), by column generation. Each round mixes the plans found so far,
 * which gives an upper bound, and then routes all riders at a demon's prices, which gives a lower bound and more plans.
 */
export async function testNetwork(router: Router, limits: TesterLimits): Promise<TestedNetwork> {
  const { signal, onProgress } = limits;
  const deadline = performance.now() + 1000 * limits.maxSeconds;
  const noDemon = new Float64Array(router.links.length);
  const first = await router.route(noDemon);
  const undisturbed = sumOf(first, (plan) => plan.cost);
  const tripsUnassigned = sumOf(first, (plan) => plan.tripsUnassigned);
  const exposures = noDemon.map((_, target) => sumOf(first, (plan) => plan.exposure[target]));
  const unit = exposures.reduce((most, each) => Math.max(most, each), 0) || 1;

  return LinearProgram.with(async (linear) => {
    const program = new TesterProgram(linear, first, unit);
    let best: { chance?: Float64Array; lowerBound: number } = { lowerBound: undisturbed };
    let [mix, steadying, isDone] = [program.solve(), 0, false];
    for (let rounds = 1; ; rounds++) {
      const lowerBound = Math.min(best.lowerBound, mix.value);
      const gap = mix.value > 0 ? (mix.value - lowerBound) / mix.value : 0;
      const endReason: CriticalEnd | false =
        ((isDone || gap <= EXACT) && 'exact') ||
        (gap <= limits.gap && 'gap_reached') ||
        (performance.now() >= deadline && 'max_seconds');
      if (endReason)
        return {
          ...mix,
          chance: best.chance ?? mix.chance,
          lowerBound,
          gap,
          undisturbed,
          tripsUnassigned,
          rounds,
          endReason,
        };
      onProgress?.({ step: 'Playing the demon', done: rounds, detail: `round ${rounds}, gap ${gap.toPrecision(2)}` });
      // Lets a signal's handler run.
      await setImmediate();
      signal?.throwIfAborted();

      const steady = best.chance ?? mix.chance;
      const chance = mix.chance.map((own, target) => own + steadying * (steady[target] - own));
      const plans = await router.route(chance);
      const bound = sumOf(plans, (plan) => priceOf(plan, chance));
      if (bound >= best.lowerBound || !best.chance) best = { chance, lowerBound: Math.max(bound, best.lowerBound) };
      const isImproved = program.offer(plans) > 0;
      if (isImproved) mix = program.solve();
      // Only the program's own demon can prove that no plan is missing.
      isDone = !isImproved && steadying === 0;
      steadying = isImproved ? STEADYING : 0;
    }
  });
}
