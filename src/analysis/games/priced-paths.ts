import type { Pair } from '../explain/pair-flow.js';
import { ShortestPaths } from './shortest-paths.js';

/** Finds a pair's cheapest path at a demon's prices, c + q d. */
export class PricedPaths {
  /** The links that can be taken and delayed. */
  readonly waits: number[];
  private readonly lowerBound: Float64Array;
  private readonly paths: ShortestPaths;
  private readonly price: Float64Array;

  constructor(private readonly pair: Pair) {
    const { cost, frequency } = pair.graph;
    this.lowerBound = new ShortestPaths(pair.graph, 'backward').solve(pair.destination, cost);
    this.paths = new ShortestPaths(pair.graph, 'forward');
    this.waits = [...frequency.keys()].filter((link) => frequency[link] > 0 && frequency[link] < Infinity);
    this.price = cost.slice();
  }

  cheapest(chanceOf: (link: number) => number): { price: number; links: number[] } {
    const { graph, origin, destination } = this.pair;
    const { price, paths, lowerBound } = this;
    for (const link of this.waits) price[link] = graph.cost[link] + chanceOf(link) / graph.frequency[link];
    const least = paths.solve(origin, price, { node: destination, lowerBound })[destination];
    return { price: least, links: paths.pathTo(destination) };
  }
}
