import { sumOf } from '../model/grouping.js';
import type { Supervision } from '../model/progress.js';
import type { Iteration, StopReason } from '../model/results.js';
import type { CongestionSettings } from '../model/settings/congestion.js';
import type { Assigner, Trial } from '../parallel/assigner.js';
import type { Riders } from '../strategy/assignment-task.js';
import { type Flows, relativeGap, TOTAL, travelCostOf } from '../strategy/flows.js';
import { congested, type TransitCosts } from '../strategy/transit-costs.js';
import { Capacitated } from './capacitated.js';
import type { Capacity } from './capacity.js';
import { Crowded } from './crowded.js';
import { curveOf } from './curves.js';
import type { Method } from './method.js';

export interface Equilibrium {
  /** By class. Their `labelCost` is that of the best strategies at `costs`. */
  flows: Flows[];
  /** By class: the costs that the flows cause. */
  costs: TransitCosts[];
  iterations: Iteration[];
  stopReason: StopReason;
}

export interface Problem extends Supervision {
  assigner: Assigner;
  classes: Riders[];
  settings: CongestionSettings;
}

/** The method for the model that the settings name, starting from the trials on empty vehicles. */
export function methodOf({ assigner, classes, settings }: Problem, capacity: Capacity, first: Trial[]): Method {
  if (settings.model === 'capacitated') return new Capacitated(assigner.graph, capacity, settings.beta, first);
  const emptyCosts = classes.map(({ costs }) => costs);
  return new Crowded(assigner.graph, emptyCosts, capacity, curveOf(settings), first);
}

/** Assigns at the costs that the flows cause, and mixes the result in, until no one could do better by much. */
export async function equilibrate(problem: Problem, method: Method): Promise<Equilibrium> {
  const { assigner, classes, settings, signal, onProgress } = problem;
  const withBoardings = settings.model === 'capacitated';
  const iterations: Omit<Iteration, 'share'>[] = [];
  let step = 1;
  let start = performance.now();
  for (;;) {
    const congestion = method.congestion();
    const costs = classes.map((riders) => congested(riders.costs, congestion));
    const trials: Trial[] = [];
    for (const [at, riders] of classes.entries()) {
      trials.push(await assigner.assign({ ...riders, costs: costs[at] }, { withBoardings, signal }));
    }
    method.priceWaiting?.(costs);
    const { flows } = method;
    for (const [at, { totals }] of flows.entries()) totals[TOTAL.labelCost] = trials[at].flows.totals[TOTAL.labelCost];
    const gap = relativeGap(
      sumOf(
        flows.entries(),
        ([at, each]) => travelCostOf(assigner.graph, costs[at], each) + each.totals[TOTAL.waitCost],
      ),
      sumOf(flows, ({ totals }) => totals[TOTAL.labelCost]),
    );
    const seconds = (performance.now() - start) / 1000;
    start = performance.now();
    iterations.push({ gap, step, seconds, congestion: congestion.rideFactor ?? congestion.frequencyFactor ?? null });
    const detail = `iteration ${iterations.length}, gap ${gap.toPrecision(2)}, step ${step.toPrecision(2)}`;
    onProgress?.({ step: 'Seeking the equilibrium', done: iterations.length, detail });

    const isStuck = step === 0 && gap >= iterations[iterations.length - 2].gap;
    const isLast = iterations.length === settings.maxIterations;
    const stopReason = gap <= settings.gap ? 'gap_reached' : isLast ? 'max_iterations' : isStuck && 'no_progress';
    if (stopReason) {
      const { shares } = method;
      return { flows, costs, stopReason, iterations: iterations.map((each, at) => ({ ...each, share: shares[at] })) };
    }
    step = method.move(trials, gap);
  }
}
