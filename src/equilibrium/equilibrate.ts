import { sumOf } from '../model/grouping.js';
import type { Supervision } from '../model/progress.js';
import type { Iteration, StopReason } from '../model/results.js';
import type { CongestionSettings } from '../model/settings/congestion.js';
import type { Assigner, Trial } from '../parallel/assigner.js';
import type { Riders } from '../strategy/assignment-task.js';
import { type Flows, relativeGap, TOTAL, travelCostOf } from '../strategy/flows.js';
import { type Congestion, congested, type TransitCosts } from '../strategy/transit-costs.js';
import { Capacitated } from './capacitated.js';
import type { Capacity } from './capacity.js';
import { Crowded } from './crowded.js';
import { curveOf } from './curves.js';
import { LabelCost } from './label-cost.js';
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

async function inTurn<T, Result>(items: T[], work: (item: T, at: number) => Promise<Result>): Promise<Result[]> {
  const results: Result[] = [];
  for (const [at, item] of items.entries()) results.push(await work(item, at));
  return results;
}

function factorsOf({ rideFactor, frequencyFactor }: Congestion): Float64Array | null {
  return rideFactor ?? frequencyFactor ?? null;
}

/** Assigns at the costs that the flows cause, and mixes the result in, until no one could do better by much. */
export async function equilibrate(problem: Problem, method: Method): Promise<Equilibrium> {
  const { assigner, classes, settings, signal, onProgress } = problem;
  const { flows } = method;
  const withBoardings = settings.model === 'capacitated';
  const labelCosts = method.steer && classes.map((riders) => new LabelCost(assigner, riders, signal));
  const trialsAt = (congestion: Congestion): Promise<Trial[]> =>
    inTurn(classes, (riders) =>
      assigner.assign({ ...riders, costs: congested(riders.costs, congestion) }, { withBoardings, signal }),
    );
  const iterations: Omit<Iteration, 'share'>[] = [];
  for (let step = 1, start = performance.now(); ; ) {
    const congestion = method.congestion();
    const costs = classes.map((riders) => congested(riders.costs, congestion));
    method.priceWaiting?.(costs);
    const flowCost = sumOf(
      flows.entries(),
      ([at, each]) => travelCostOf(assigner.graph, costs[at], each) + each.totals[TOTAL.waitCost],
    );
    const gapWith = (labelCostByClass: number[]): number => {
      for (const [at, { totals }] of flows.entries()) totals[TOTAL.labelCost] = labelCostByClass[at];
      return relativeGap(
        flowCost,
        sumOf(labelCostByClass, (cost) => cost),
      );
    };
    const isLast = iterations.length + 1 === settings.maxIterations;
    const trials = labelCosts ? undefined : await trialsAt(congestion);
    let gap = gapWith(
      trials?.map((trial) => trial.flows.totals[TOTAL.labelCost]) ??
        (await inTurn(labelCosts ?? [], (each, at) => each.estimate(costs[at]))),
    );
    // A run never stops on an estimate.
    if (labelCosts && (isLast || gap <= settings.gap))
      gap = gapWith(await inTurn(labelCosts, (each, at) => each.measure(costs[at])));

    const isStuck = step === 0 && gap >= iterations[iterations.length - 1].gap;
    const stopReason = gap <= settings.gap ? 'gap_reached' : isLast ? 'max_iterations' : isStuck && 'no_progress';
    const next = (!stopReason && method.steer?.()) || congestion;
    iterations.push({ gap, step, seconds: (performance.now() - start) / 1000, congestion: factorsOf(next) });
    start = performance.now();
    const detail = `iteration ${iterations.length}, gap ${gap.toPrecision(2)}, step ${step.toPrecision(2)}`;
    onProgress?.({ step: 'Seeking the equilibrium', done: iterations.length, detail });
    if (stopReason) {
      const { shares } = method;
      return { flows, costs, stopReason, iterations: iterations.map((each, at) => ({ ...each, share: shares[at] })) };
    }
    step = method.move(trials ?? (await trialsAt(next)));
  }
}
