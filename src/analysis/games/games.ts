import { setImmediate } from 'node:timers/promises';
import type { Verification } from '../../model/explain/explanation.js';
import type { Pair, PairFlow } from '../explain/pair-flow.js';
import { GameProgram } from './game-program.js';
import { PricedPaths } from './priced-paths.js';
import { ShortestPaths } from './shortest-paths.js';

/** Relative. The solver's own tolerances are well below it. */
const AGREEMENT = 1e-7;
const OPTIMALITY = 1e-10;

/**
 * Solves the game against one demon, or several that agree on different links, by column generation. The program starts
 * with one path. Its demon then prices every link of the graph at c + q d, and the cheapest path at those prices joins
 * the program. That path's price is a lower bound on the whole game, so when it reaches the program's value, no link
 * left out could help.
 */
export function solveSingleDemon(pair: Pair, demons: number = 1, signal?: AbortSignal): Promise<PairFlow> {
  const paths = new PricedPaths(pair);
  const chance = new Float64Array(pair.graph.cost.length);
  return GameProgram.with(pair, { game: 'single', demons }, async (program) => {
    for (let flow: PairFlow = { costMinutes: Infinity, uses: [] }; ; ) {
      const { price, links } = paths.cheapest((link) => chance[program.targetOf(link)]);
      if (price >= flow.costMinutes * (1 - OPTIMALITY) || program.add(links) === 0) {
        return { ...flow, uses: flow.uses.filter((use) => use.probability > 0) };
      }
      flow = program.solve();
      for (const use of flow.uses) chance[program.targetOf(use.link)] = use.demonProbability;
      // Lets a signal's handler run.
      await setImmediate();
      signal?.throwIfAborted();
    }
  });
}

/** The links of all paths that cost at most `limit` without their waits. */
function linksWithin({ graph, origin, destination }: Pair, limit: number): number[] {
  const { tail, head, cost, frequency } = graph;
  const before = new ShortestPaths(graph, 'forward').solve(origin, cost);
  const after = new ShortestPaths(graph, 'backward').solve(destination, cost);
  // A limit that is too low must still leave a path, so that the program can contradict it.
  const most = Math.max(limit, before[destination]) * (1 + AGREEMENT);
  return [...cost.keys()].filter((link) => {
    const least = before[tail[link]] + cost[link] + after[head[link]];
    return frequency[link] > 0 && least <= most && least < Infinity;
  });
}

/**
 * Solves the paper's program, with a demon at every node. No path of an optimal strategy costs more than the strategy,
 * so links on no such path are left out. A wrong value from the kernel, too high or too low, still shows.
 */
export async function verify(pair: Pair, kernelMinutes: number | null): Promise<Verification> {
  const links = linksWithin(pair, kernelMinutes ?? Infinity);
  if (links.length === 0) return { programMinutes: null, kernelMinutes, agrees: kernelMinutes === null, links: 0 };
  const programMinutes = await GameProgram.with(pair, { game: 'multi' }, async (program) => {
    program.add(links);
    return program.solve().costMinutes;
  });
  const agrees =
    kernelMinutes !== null && Math.abs(programMinutes - kernelMinutes) <= AGREEMENT * Math.max(1, kernelMinutes);
  return { programMinutes, kernelMinutes, agrees, links: links.length };
}
