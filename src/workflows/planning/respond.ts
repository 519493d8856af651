import { joinDemand } from '../../assignment/join-demand.js';
import { pricesOfClass } from '../../assignment/pricing.js';
import { transitGraphOf } from '../../assignment/transit-graph-of.js';
import { type RunToSolve, solveRun } from '../../equilibrium/solve-run.js';
import { Assigner } from '../../parallel/assigner.js';
import {
  byMatrixCell,
  type ElasticClass,
  type Response,
  respondOnce,
  respondUntilAgreed,
} from '../../planning/elasticity.js';
import type { Prices } from '../../strategy/riders.js';
import type { MatchedDemand } from '../assignment/prepare-class.js';

/** A variant in memory, on a warm pool. */
export interface RunToRespond extends Pick<RunToSolve, 'pool' | 'network' | 'settings' | 'signal' | 'onProgress'> {
  /** By class: its trips at the costs of the base. */
  demands: MatchedDemand[];
  /** By class and cell of its matrix. A class with no elasticity needs none. */
  baseCosts: Float64Array[];
}

/** By cell of a matrix: what a trip costs on a network; not finite if it does not travel there. */
export async function costsByCell(
  assigner: Assigner,
  { costs, walks }: Prices,
  { matrix, matches }: MatchedDemand,
  signal?: AbortSignal,
): Promise<Float64Array> {
  const trips = joinDemand(matrix, matches, assigner.graph.zoneCount);
  return byMatrixCell(matrix, matches, trips, await assigner.pairCosts({ costs, walks, trips }, { signal }));
}

/** The trips of each class and cell, once they have followed the variant's costs by the class's elasticity. */
export async function respond(run: RunToRespond): Promise<Response> {
  const { pool, network, settings, demands, baseCosts, signal, onProgress } = run;
  const graph = transitGraphOf(network);
  const assigner = new Assigner(graph, pool);
  const classes = demands.map(
    ({ matrix }, at): ElasticClass => ({
      trips: matrix.trips,
      baseCosts: baseCosts[at],
      elasticity: settings.classes[at].demand.elasticity,
    }),
  );
  const costsAt = async (prices: Prices[]): Promise<Float64Array[]> => {
    const costs: Float64Array[] = [];
    for (const [at, { elasticity }] of classes.entries())
      costs.push(elasticity ? await costsByCell(assigner, prices[at], demands[at], signal) : new Float64Array());
    return costs;
  };
  if (settings.congestion.model === 'none')
    return respondOnce(
      classes,
      await costsAt(settings.classes.map((each) => pricesOfClass(network, graph, settings, each))),
    );

  const costsWith = async (cells: Float64Array[], round: number): Promise<Float64Array[]> => {
    onProgress?.({ step: 'Letting demand respond', done: round, detail: `round ${round}` });
    const trips = demands.map(({ matrix, matches }, at) =>
      joinDemand({ ...matrix, trips: cells[at] }, matches, graph.zoneCount),
    );
    return costsAt((await solveRun({ pool, network, graph, settings, trips, signal })).classes);
  };
  return respondUntilAgreed(classes, costsWith, Math.max(settings.congestion.gap, 1e-9));
}
