import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Pair } from '../../src/analysis/explain/pair-flow.js';
import { solveSingleDemon } from '../../src/analysis/games/games.js';
import { graphRouter } from '../../src/analysis/games/graph-router.js';
import { solveLogitDemon } from '../../src/analysis/games/logit-demon.js';
import { testNetwork } from '../../src/analysis/games/network-tester.js';
import { ShortestPaths } from '../../src/analysis/games/shortest-paths.js';
import { groupBy, sumOf } from '../../src/model/grouping.js';
import type { Graph } from '../../src/strategy/textbook.js';
import { fullProgram, graphOf, gridRows, type Row, type Trip } from './full-program.js';

/** Small whole numbers give ties, free cycles, loops and parallel links. A ring joins every pair. */
const node = fc.nat(5);
const ring = [0, 1, 2, 3, 4, 5].map((from): Row => [from, (from + 1) % 6, 6, from % 2 ? 0 : 9]);
const graphs = fc
  .array(fc.tuple(node, node, fc.constantFrom(0, 1, 2, 3, 7), fc.constantFrom(0, 1, 2, 5, 12, 30)), {
    minLength: 6,
    maxLength: 16,
  })
  .map((rows) => graphOf([...rows, ...ring], 6));
const pairOf = (graph: Graph): Pair => ({ graph, origin: 0, destination: graph.nodeCount - 1 });
const RUNS = { seed: 7, numRuns: 60 };

describe('several demons', () => {
  it('have the value of a program with a row for every set of links', () =>
    fc.assert(
      fc.asyncProperty(graphs, fc.integer({ min: 1, max: 3 }), async (graph, demons) => {
        const { costMinutes, uses } = await solveSingleDemon(pairOf(graph), demons);
        expect(costMinutes).toBeCloseTo(fullProgram(graph, [[0, 5, 1]], demons), 6);
        const worst = uses.map((use) => use.probability / graph.frequency[use.link]).sort((a, b) => b - a);
        const travel = sumOf(uses, (use) => use.probability * graph.cost[use.link]);
        expect(travel + sumOf(worst.slice(0, demons), Number)).toBeCloseTo(costMinutes, 6);
        expect(sumOf(uses, (use) => use.demonProbability)).toBeLessThan(demons + 1e-7);
      }),
      RUNS,
    ));

  it('delay every link if there are enough of them', async () => {
    const graph = graphOf(gridRows(5), 25);
    const delayed = graph.cost.map((cost, link) => cost + 1 / graph.frequency[link]);
    const { costMinutes } = await solveSingleDemon(pairOf(graph), 1000);
    expect(costMinutes).toBeCloseTo(new ShortestPaths(graph, 'forward').solve(0, delayed)[24], 7);
  });
});

describe('a demon that errs', () => {
  /** The function is convex, so a flow that uses only the cheapest paths at its own gradient is the best. */
  async function expectOptimal(graph: Graph, theta: number) {
    const pair = pairOf(graph);
    const { costMinutes, uses } = await solveLogitDemon(pair, theta);
    const flow = new Float64Array(graph.cost.length);
    for (const use of uses) flow[use.link] = use.probability;
    const exposure = flow.map((share, link) => share / graph.frequency[link]);
    const most = Math.max(...exposure);
    const weight = exposure.map((x, link) => (graph.frequency[link] < Infinity ? Math.exp(theta * (x - most)) : 0));
    const sum = sumOf(weight, Number);
    const travel = sumOf(uses, (use) => use.probability * graph.cost[use.link]);
    expect(costMinutes).toBeCloseTo(travel + most + Math.log(sum) / theta, 7);
    for (const use of uses) expect(use.demonProbability).toBeCloseTo(weight[use.link] / sum, 7);
    const price = graph.cost.map((cost, link) => cost + weight[link] / sum / graph.frequency[link]);
    const cheapest = new ShortestPaths(graph, 'forward').solve(0, price)[pair.destination];
    expect(sumOf(uses, (use) => use.probability * price[use.link])).toBeCloseTo(cheapest, 5);
    const sure = fullProgram(graph, [[0, pair.destination, 1]]);
    expect(costMinutes).toBeGreaterThan(sure - 1e-6);
    expect(costMinutes).toBeLessThan(sure + Math.log(flow.length) / theta + 1e-6);
  }

  it('is met by the best flow, whose value lies just above that of the linear program', () =>
    fc.assert(fc.asyncProperty(graphs, fc.constantFrom(0.001, 0.3, 1, 20, 10_000), expectOptimal), RUNS));

  it.each([1, 1000])('is solved across a grid at theta %d', (theta) => expectOptimal(graphOf(gridRows(9), 81), theta));

  it('adds nothing where no link has a delay', async () => {
    expect((await solveLogitDemon(pairOf(graphOf([[0, 1, 4, 0]], 2)), 1)).costMinutes).toBe(4);
  });
});

describe('one demon against all riders', () => {
  function routerOf(graph: Graph, trips: Trip[]) {
    const columns = [...groupBy(trips, (trip) => trip[1])];
    const cells = columns.flatMap(([, own]) => own);
    return graphRouter(graph, {
      destinations: Int32Array.from(columns, ([end]) => end),
      firstCell: Int32Array.from([...columns.map(([, own]) => cells.indexOf(own[0])), cells.length]),
      origin: Int32Array.from(cells, (trip) => trip[0]),
      trips: Float64Array.from(cells, (trip) => trip[2]),
    });
  }
  const demands = fc.uniqueArray(fc.tuple(node, node, fc.integer({ min: 1, max: 500 })), {
    minLength: 2,
    maxLength: 15,
    selector: ([from, to]) => 6 * from + to,
  });

  it('has the value of the full program, which its demon forces on the riders', () =>
    fc.assert(
      fc.asyncProperty(graphs, demands, async (graph, trips) => {
        const router = routerOf(graph, trips);
        const { value, lowerBound, chance, endReason } = await testNetwork(router, { gap: 0, maxSeconds: Infinity });
        expect(endReason).toBe('exact');
        expect(value).toBeCloseTo(fullProgram(graph, trips), 4);
        expect(lowerBound).toBeCloseTo(value, 4);
        expect(sumOf(chance, Number)).toBeLessThan(1 + 1e-7);
        const price = graph.cost.slice();
        for (const [at, link] of router.links.entries()) price[link] += chance[at] / graph.frequency[link];
        const paths = new ShortestPaths(graph, 'forward');
        expect(sumOf(trips, ([from, to, count]) => count * paths.solve(from, price)[to])).toBeCloseTo(value, 4);
      }),
      RUNS,
    ));

  it('stops at a gap or a time, with bounds on either side of the value', async () => {
    const graph = graphOf(gridRows(6), 36);
    const trips = [0, 5, 14, 30].flatMap((to) => [3, 17, 20, 35].map((from): Trip => [from, to, 10 + from]));
    const value = fullProgram(graph, trips);
    const early = await testNetwork(routerOf(graph, trips), { gap: 0.02, maxSeconds: Infinity });
    const hasty = await testNetwork(routerOf(graph, trips), { gap: 0, maxSeconds: 0 });
    expect([early.endReason, hasty.endReason, hasty.rounds]).toEqual(['gap_reached', 'max_seconds', 1]);
    expect(early.gap).toBeLessThan(0.02);
    for (const { lowerBound, value: upperBound } of [early, hasty]) {
      expect(lowerBound).toBeLessThan(value);
      expect(upperBound).toBeGreaterThan(value);
    }
  });
});
