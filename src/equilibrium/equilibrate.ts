import { sumOf } from '../model/grouping.js';
import type { EndReason, Iteration } from '../model/runs/results.js';
import type { CongestionSettings } from '../model/settings/congestion.js';
import { Total } from '../strategy/codes.js';
import { type Flows, relativeGap, travelCostOf } from '../strategy/flows.js';
import { congested, type TransitCosts } from '../strategy/transit-costs.js';
import type { TransitGraph } from '../strategy/transit-graph.js';
import { Capacitated } from './capacitated.js';
import { Crowded } from './crowded.js';
import type { Method, Problem } from './method.js';
import { packCongestion } from './packed-congestion.js';

export interface Equilibrium {
  /** By class. Their `labelCost` is that of the best strategies at `costs`. */
  flows: Flows[];
  /** By class: the costs that the flows cause. */
  costs: TransitCosts[];
  iterations: Iteration[];
  endReason: EndReason;
}

type IterationSoFar = Omit<Iteration, 'share'>;

/** The method for the model that the settings name. `first` has each class's flows on empty vehicles. */
export async function methodOf(problem: Problem, first: Flows[]): Promise<Method> {
  return problem.settings.model === 'capacitated' ? Capacitated.start(problem) : new Crowded(problem, first);
}

function gapOf(graph: TransitGraph, flows: Flows[], costs: TransitCosts[]): number {
  return relativeGap(
    sumOf(flows.entries(), ([at, each]) => travelCostOf(graph, costs[at], each) + each.totals[Total.waitCost]),
    sumOf(flows, ({ totals }) => totals[Total.labelCost]),
  );
}

function reasonToStop(iterations: IterationSoFar[], settings: CongestionSettings): EndReason | undefined {
  const { gap, step } = iterations[iterations.length - 1];
  if (gap <= settings.gap) return 'gap_reached';
  if (iterations.length === settings.maxIterations) return 'max_iterations';
  return step === 0 && gap >= iterations[iterations.length - 2].gap ? 'no_progress' : undefined;
}

/** Assigns at the costs that the flows cause, and mixes the result in, until no one could do better by much. */
export async function equilibrate(problem: Problem, method: Method): Promise<Equilibrium> {
  const { assigner, classes, settings, onProgress } = problem;
  const { flows } = method;
  const iterations: IterationSoFar[] = [];
  let [step, start] = [1, performance.now()];
  for (let number = 1; ; number++) {
    const congestion = method.congestion();
    const costs = classes.map((riders) => congested(riders.costs, congestion));
    await method.price(costs);
    const gap = gapOf(assigner.graph, flows, costs);
    const iteration: IterationSoFar = { gap, step, seconds: (performance.now() - start) / 1000, congestion: null };
    iterations.push(iteration);
    start = performance.now();
    const detail = `iteration ${number}, gap ${gap.toPrecision(2)}, step ${step.toPrecision(2)}`;
    onProgress?.({ step: 'Seeking the equilibrium', done: number, detail });

    const endReason = reasonToStop(iterations, settings);
    if (endReason) {
      iteration.congestion = packCongestion(assigner.graph, [congestion]);
      const { shares } = method;
      return { flows, costs, endReason, iterations: iterations.map((each, at) => ({ ...each, share: shares[at] })) };
    }
    const move = await method.move();
    iteration.congestion = packCongestion(assigner.graph, move.solvedAt);
    step = move.step;
  }
}
