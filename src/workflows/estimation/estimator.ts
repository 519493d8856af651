import { refuseMeaninglessChoices } from '../../assignment/choice-checks.js';
import { pricesOfClass } from '../../assignment/pricing.js';
import { transitGraphOf } from '../../assignment/transit-graph-of.js';
import type { RunToSolve } from '../../equilibrium/solve-run.js';
import { type FittedTrips, fitTrips } from '../../estimation/fit-trips.js';
import {
  balanceGravity,
  bestDecay,
  type CostedPairs,
  canTellDecay,
  USUAL_DECAY_MINUTES,
} from '../../estimation/gravity-prior.js';
import { misfitOf, multipleForTotal, type Targets, targetsOf } from '../../estimation/targets.js';
import { tripEndsOf } from '../../estimation/trip-ends.js';
import type { PlacedCount } from '../../model/counts.js';
import { sumOf } from '../../model/grouping.js';
import type { FitSettings } from '../../model/settings/counts.js';
import { formatPercent } from '../../model/text/wording.js';
import { Assigner } from '../../parallel/assigner.js';
import type { Trips } from '../../strategy/trips.js';
import { RunUnderFit } from './counted-assignment.js';
import { travelledPairs } from './travelled-pairs.js';

/** A run whose classes with `demand.fitTo` are to be fitted. One that has no matrix has no trips. */
export interface FitProblem extends Omit<RunToSolve, 'trips'> {
  trips: (Trips | undefined)[];
  counts: PlacedCount[];
  fit: FitSettings;
}

export interface Estimate extends FittedTrips {
  targets: Targets;
  /** Null if every class had a matrix. */
  decayMinutes: number | null;
  isDecayAssumed: boolean;
}

const TOLERANCE = 0.001;
/** By default a fit visits about this many cells, within these numbers of steps. */
const [CELLS_VISITED, FEWEST_STEPS, MOST_STEPS] = [1.2e8, 25, 200];

/** Fits a run's trips to any share of its counts. */
export class Estimator {
  readonly run: RunUnderFit;

  private constructor(
    private readonly problem: FitProblem & Required<Pick<FitProblem, 'graph'>>,
    /** By class: the cells, and the trips of a given matrix. */
    readonly cells: Trips[],
    /** By class: where there is no matrix, what a gravity model needs. */
    readonly costed: (CostedPairs | undefined)[],
  ) {
    const { settings, counts } = problem;
    const isFitted = settings.classes.map(({ demand }) => Boolean(demand.fitTo?.length));
    this.run = new RunUnderFit({ ...problem, trips: cells, sites: counts.map(({ site }) => site) }, isFitted);
  }

  static async of(problem: FitProblem): Promise<Estimator> {
    const { network, settings, pool, signal, graph = transitGraphOf(network) } = problem;
    refuseMeaninglessChoices(settings);
    const [cells, costed] = [[] as Trips[], [] as (CostedPairs | undefined)[]];
    for (const [at, given] of problem.trips.entries()) {
      const prices = pricesOfClass(network, graph, settings, settings.classes[at]);
      costed.push(given ? undefined : await travelledPairs(network, new Assigner(graph, pool), prices, signal));
      const { destinations, firstCell, origin } = given ?? (costed[at] as CostedPairs);
      cells.push(given ?? { destinations, firstCell, origin, trips: new Float64Array(0) });
    }
    return new Estimator({ ...problem, graph }, cells, costed);
  }

  /** Nothing of a count that is not used reaches the result, not even through the prior. */
  async estimate(step: string, isUsed: (at: number) => boolean = () => true): Promise<Estimate> {
    const { counts, fit, onProgress } = this.problem;
    const usual = Math.min(MOST_STEPS, Math.max(FEWEST_STEPS, Math.round(CELLS_VISITED / this.run.cellCount)));
    const { tolerance = TOLERANCE, maxIterations = usual } = fit;
    const targets = targetsOf(counts, isUsed);
    let done = 0;
    const report = (misfit: number): void =>
      onProgress?.({ step, done: ++done, detail: `typical miss ${formatPercent(Math.sqrt(misfit))}` });
    onProgress?.({ step, done });
    const used = counts.filter((_, at) => targets.precision[at] > 0);
    const { prior, ...decay } = await this.priorOf(used, targets, report);
    const options = { tolerance, maxIterations, onIteration: report };
    return { ...(await fitTrips(this.run, prior, targets, options)), targets, ...decay };
  }

  private async priorOf(
    counts: PlacedCount[],
    targets: Targets,
    report: (misfit: number) => void,
  ): Promise<Pick<Estimate, 'decayMinutes' | 'isDecayAssumed'> & { prior: Float64Array }> {
    const { network, settings, fit } = this.problem;
    const { parts, cellCount } = this.run;
    const given = new Float64Array(cellCount);
    for (const { position, first } of parts) given.set(this.cells[position].trips, first);
    const made = parts.filter(({ position }) => this.costed[position]);
    if (made.length === 0) return { prior: given, decayMinutes: null, isDecayAssumed: false };

    const { values: others, model } = await this.run.assignEmpty(given);
    const { starts, ends } = tripEndsOf(network, counts);
    const scaleOf = ({ position }: { position: number }): number => settings.classes[position].demand.scale;
    const prior = new Float64Array(cellCount);
    const misfitAt = async (decayMinutes: number): Promise<number> => {
      for (const part of made) {
        const own = { starts: starts.map((trips) => (trips * scaleOf(part)) / sumOf(made, scaleOf)), ends };
        balanceGravity(
          this.costed[part.position] as CostedPairs,
          own,
          decayMinutes,
          prior.subarray(part.first, part.end),
        );
      }
      const seen = await model.load(prior);
      // Other classes may fill the counts already, and a prior of nothing could never grow.
      const factor = Math.max(multipleForTotal(targets, others, seen), 0) || 1;
      for (let cell = 0; cell < cellCount; cell++) prior[cell] *= factor;
      const misfit = misfitOf(
        targets,
        others.map((value, at) => value + factor * seen[at]),
      );
      report(misfit);
      return misfit;
    };
    const isFree = fit.decayMinutes === undefined;
    const isDecayAssumed = isFree && !canTellDecay(counts);
    const decayMinutes = fit.decayMinutes ?? (isDecayAssumed ? USUAL_DECAY_MINUTES : await bestDecay(misfitAt));
    await misfitAt(decayMinutes);
    for (let cell = 0; cell < cellCount; cell++) prior[cell] += given[cell];
    return { prior, decayMinutes, isDecayAssumed };
  }
}
