import { setImmediate } from 'node:timers/promises';
import { sumOf } from '../../model/grouping.js';
import type { LinkUse, Pair, PairFlow } from '../explain/pair-flow.js';
import { LogitMix, type MixedPath } from './logit-mix.js';
import { PricedPaths } from './priced-paths.js';

/** Gaps, as shares of a path's price. Beyond the second, a solution that has stopped improving is a failure. */
const OPTIMALITY = 1e-10;
const ACCEPTABLE = 1e-6;
const ON_THE_WAY = 1e-4;
const PATIENCE = 200;
/** A sharp demon is approached through blunter ones, since Newton's method is quick only near the answer. */
const SHARPENING = 5;

/**
 * Solves the game against a demon that errs: the least Σ c p + (1/θ) ln Σ exp(θ p d), over all links with a delay.
 * Paths are taken in as against the single demon. The function is convex, so the mix's mean price less the cheapest
 * path's bounds what is left to gain.
 */
export async function solveLogitDemon(pair: Pair, theta: number, signal?: AbortSignal): Promise<PairFlow> {
  const { tail, head, cost, frequency } = pair.graph;
  const targetOf = (link: number): number => pair.storedLink?.[link] ?? link;
  const pricer = new PricedPaths(pair);
  const pathOf = (links: number[], share: number): MixedPath => {
    const delays = new Map<number, number>();
    for (const link of links.filter((each) => frequency[each] < Infinity))
      delays.set(targetOf(link), (delays.get(targetOf(link)) ?? 0) + 1 / frequency[link]);
    return { links, cost: sumOf(links, (link) => cost[link]), delays, share };
  };
  const first = pathOf(pricer.cheapest(() => 0).links, 1);
  const mix = new LogitMix(new Set(pricer.waits.map(targetOf)).size, theta);
  mix.paths.push(first);

  const settle = async (goal: number): Promise<number> => {
    for (let [least, lowest, idle] = [Infinity, Infinity, 0]; ; idle++) {
      const response = mix.respond();
      const prices = mix.pricesAt(response);
      const mean = sumOf(prices.keys(), (at) => prices[at] * mix.paths[at].share);
      const { price, links } = pricer.cheapest((link) => response.chances.get(targetOf(link)) ?? response.otherChance);
      const gap = (mean - price) / Math.max(1, mean);
      const value = sumOf(mix.paths, (path) => path.share * path.cost) + response.loss;
      if (gap < least / 2 || value < lowest * (1 - OPTIMALITY)) idle = 0;
      [least, lowest] = [Math.min(least, gap), Math.min(lowest, value)];
      if (gap <= goal || idle > PATIENCE) return gap;
      if (price < Math.min(...prices) * (1 - OPTIMALITY / 10)) mix.paths.push(pathOf(links, 0));
      mix.improve();
      // Lets a signal's handler run.
      await setImmediate();
      signal?.throwIfAborted();
    }
  };
  const blunt = SHARPENING / Math.max(0, ...first.delays.values());
  for (mix.theta = blunt; mix.theta < theta; mix.theta *= SHARPENING) await settle(ON_THE_WAY);
  mix.theta = theta;
  const gap = await settle(OPTIMALITY);
  if (gap > ACCEPTABLE) throw new Error(`The game against the logit demon stopped at a gap of ${gap}.`);

  const { loss, chances } = mix.respond();
  const uses = new Map<number, LinkUse>();
  for (const { links, share } of mix.paths) {
    for (const link of links) {
      const probability = (uses.get(link)?.probability ?? 0) + share;
      const demonProbability = chances.get(targetOf(link)) ?? 0;
      uses.set(link, { link, tail: tail[link], head: head[link], probability, demonProbability });
    }
  }
  return { costMinutes: sumOf(mix.paths, (path) => path.share * path.cost) + loss, uses: [...uses.values()] };
}
