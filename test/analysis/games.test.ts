import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hyperstar } from '../../src/analysis/explain/link-table-pair.js';
import { inTravelOrder, type Pair } from '../../src/analysis/explain/pair-flow.js';
import { GameProgram } from '../../src/analysis/games/game-program.js';
import { solveSingleDemon, verify } from '../../src/analysis/games/games.js';
import { ShortestPaths } from '../../src/analysis/games/shortest-paths.js';
import { TextbookSearch } from '../../src/strategy/textbook.js';
import { addTo, sum } from './support.js';

type Row = [tail: number, head: number, minutes: number, delay: number];

function pairOf(rows: Row[], nodeCount: number, origin: number, destination: number): Pair {
  const graph = {
    nodeCount,
    tail: Int32Array.from(rows, (row) => row[0]),
    head: Int32Array.from(rows, (row) => row[1]),
    cost: Float64Array.from(rows, (row) => row[2]),
    frequency: Float64Array.from(rows, (row) => 1 / row[3]),
  };
  return { graph, origin, destination };
}

/** Small whole numbers give ties, free cycles, loops, parallel links and nodes with both kinds of link. */
const node = fc.nat(7);
const pairs = fc
  .array(fc.tuple(node, node, fc.constantFrom(0, 0, 1, 2, 3, 7), fc.constantFrom(0, 1, 2, 5, 12)), {
    minLength: 12,
    maxLength: 40,
  })
  .map((rows) => pairOf([...rows, [0, 7, 30, 4]], 8, 0, 7));
const RUNS = { seed: 4, numRuns: 200 };

function wholeProgram(pair: Pair, game: 'multi' | 'single') {
  return GameProgram.with(pair, { game }, async (program) => {
    program.add([...pair.graph.tail.keys()]);
    return program.solve().costMinutes;
  });
}

function grid(size: number, origin: number, destination: number) {
  const rows = Array.from({ length: size * size }, (_, from) =>
    [from % size > 0 ? from - 1 : -1, (from + 1) % size > 0 ? from + 1 : -1, from - size, from + size]
      .filter((to) => to >= 0 && to < size * size)
      .map((to): Row => [from, to, 1 + ((from * 7 + to * 13) % 10) / 10, 0.2 + ((from * 11 + to * 5) % 17) / 4]),
  );
  return pairOf(rows.flat(), size * size, origin, destination);
}

describe('a demon at every node', () => {
  it('has the value of the whole linear program, and of the shrunken one', () =>
    fc.assert(
      fc.asyncProperty(pairs, async (pair) => {
        const { costMinutes } = hyperstar(pair);
        expect(costMinutes).toBeCloseTo(await wholeProgram(pair, 'multi'), 7);
        expect((await verify(pair, costMinutes)).agrees).toBe(true);
      }),
      RUNS,
    ));

  it('has probabilities that add up to 1 at each wait, and exposures that add up to the waiting', () =>
    fc.assert(
      fc.property(pairs, (pair) => {
        const { cost, frequency } = pair.graph;
        const { costMinutes, uses } = hyperstar(pair);
        const byNode = new Map<number, number>();
        for (const use of uses) if (frequency[use.link] < Infinity) addTo(byNode, use.tail, use.demonProbability);
        for (const total of byNode.values()) expect(total).toBeCloseTo(1, 9);
        const feared = sum(
          uses,
          (use) => use.probability * (cost[use.link] + use.demonProbability / frequency[use.link]),
        );
        expect(feared).toBeCloseTo(costMinutes, 9);
        expect(sum(uses, (use) => (use.head === pair.destination ? use.probability : 0))).toBeCloseTo(1, 9);
      }),
      RUNS,
    ));

  it('lets a link with no wait take everyone on a tie', () => {
    const { costMinutes, uses } = hyperstar(
      pairOf(
        [
          [0, 1, 4, 6],
          [0, 1, 10, 0],
        ],
        2,
        0,
        1,
      ),
    );
    expect(costMinutes).toBe(10);
    expect(uses).toMatchObject([{ link: 1, probability: 1, demonProbability: 0 }]);
  });

  it('is not verified with a value that is too high, too low or absent', async () => {
    const pair = grid(6, 0, 35);
    const { costMinutes } = hyperstar(pair);
    for (const wrong of [costMinutes + 0.001, costMinutes - 0.001, 0.5, null]) {
      expect((await verify(pair, wrong)).agrees).toBe(false);
    }
  });
});

describe('Hyperstar', () => {
  it('gives the value of the full search', () =>
    fc.assert(
      fc.property(pairs, (pair) => {
        const full = new TextbookSearch(pair.graph);
        full.solve(pair.destination);
        expect(hyperstar(pair).costMinutes).toBeCloseTo(full.label[pair.origin], 9);
      }),
      { ...RUNS, numRuns: 2000 },
    ));

  it('looks at a small part of a large grid', () => {
    const { graph, origin, destination } = grid(40, 410, 535);
    const search = new TextbookSearch(graph);
    const all = search.solve(destination);
    const label = search.label[origin];
    const lowerBound = new ShortestPaths(graph, 'forward').solve(origin, graph.cost);
    expect(search.solve(destination, { origin, lowerBound })).toBeLessThan(all / 5);
    expect(search.label[origin]).toBeCloseTo(label, 9);
  });
});

describe('the single demon', () => {
  async function expectSaddlePoint(pair: Pair) {
    const { cost, frequency } = pair.graph;
    const { costMinutes, uses } = await solveSingleDemon(pair);
    expect(costMinutes).toBeCloseTo(await wholeProgram(pair, 'single'), 7);
    expect(costMinutes).toBeLessThan(hyperstar(pair).costMinutes + 1e-7);
    const worstDelay = Math.max(...uses.map((use) => use.probability / frequency[use.link]));
    expect(sum(uses, (use) => use.probability * cost[use.link]) + worstDelay).toBeCloseTo(costMinutes, 7);
    if (worstDelay === 0) return;
    expect(sum(uses, (use) => use.demonProbability)).toBeCloseTo(1, 7);
    const price = cost.slice();
    for (const use of uses) price[use.link] += use.demonProbability / frequency[use.link];
    const cheapest = new ShortestPaths(pair.graph, 'forward').solve(pair.origin, price)[pair.destination];
    expect(cheapest).toBeCloseTo(costMinutes, 6);
  }

  it('loses nothing by column generation, and neither player can do better', () =>
    fc.assert(fc.asyncProperty(pairs, expectSaddlePoint), RUNS));

  it('loses nothing across a grid', () => expectSaddlePoint(grid(15, 0, 224)));

  it('delays both copies of a link at once', async () => {
    const pair = pairOf(
      [
        [0, 1, 5, 10],
        [0, 1, 5, 10],
      ],
      2,
      0,
      1,
    );
    expect((await solveSingleDemon(pair)).costMinutes).toBeCloseTo(10, 9);
    expect((await solveSingleDemon({ ...pair, storedLink: Int32Array.of(0, 0) })).costMinutes).toBeCloseTo(15, 9);
  });

  it('drops flow round a free cycle', () => {
    const arcs = [
      [2, 3, 1],
      [2, 1, 0.5],
      [1, 2, 1.5],
      [0, 1, 1],
    ].map(([tail, head, probability]) => ({ tail, head, probability }));
    expect(inTravelOrder(arcs).map(Object.values)).toEqual([
      [0, 1, 1],
      [1, 2, 1],
      [2, 3, 1],
    ]);
  });
});
