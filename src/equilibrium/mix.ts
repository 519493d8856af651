import type { Iteration } from '../model/runs/results.js';
import { type Congestion, congested, type TransitCosts } from '../strategy/transit-costs.js';
import type { TransitGraph } from '../strategy/transit-graph.js';
import type { Block } from '../strategy/trips.js';
import { unpackCongestion } from './packed-congestion.js';

/** One of the passes that a run's flows are a mix of. */
export interface MixedPass {
  share: number;
  /** By block of destinations. */
  solvedAt(): Congestion[];
}

/** A run's flows are the sum of these passes, each times its share. One with no iterations has one pass. */
export function mixOf(graph: TransitGraph, model: string, iterations: Iteration[] = []): MixedPass[] {
  const mix = iterations
    .map(({ share }, at) => ({ share, solvedAt: () => unpackCongestion(graph, model, iterations[at - 1]?.congestion) }))
    .filter(({ share }) => share > 0);
  return mix.length > 0 ? mix : [{ share: 1, solvedAt: () => [{}] }];
}

/** Each block of destinations of each pass, with the costs that a class met there. */
export function* partsOfMix(
  costs: TransitCosts,
  mix: MixedPass[],
): Generator<{ share: number; block: Block; costs: TransitCosts }> {
  for (const { share, solvedAt } of mix) {
    const blocks = solvedAt();
    for (const [index, congestion] of blocks.entries()) {
      yield { share, block: { index, count: blocks.length }, costs: congested(costs, congestion) };
    }
  }
}
