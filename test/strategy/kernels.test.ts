import fc from 'fast-check';
import highsLoader from 'highs';
import { describe, expect, it } from 'vitest';
import { NodeNumbers } from '../../src/model/network/node-numbers.js';
import { type Skim, Total } from '../../src/strategy/codes.js';
import { relativeGap, total, travelCostOf } from '../../src/strategy/flows.js';
import { shareFloats } from '../../src/strategy/shared-arrays.js';
import type { Graph } from '../../src/strategy/textbook.js';
import { congested } from '../../src/strategy/transit-costs.js';
import { workspaceOf } from '../../src/strategy/workspace.js';
import { fastAssignment, textbookAssignment, worstDifference, worstImbalance } from '../support/judges.js';
import { randomNetwork, seeds } from '../support/random-network.js';

const shapes = (ties: boolean) =>
  fc.record({
    stops: fc.integer({ min: 2, max: 70 }),
    lines: fc.integer({ min: 1, max: 40 }),
    ties: fc.constant(ties),
  });

describe.each([false, true])('on random networks, with ties: %s', (ties) => {
  it('the fast kernel gives the textbook’s costs, conserves flow and closes the gap', () => {
    let pairsThatTravel = 0;
    fc.assert(
      fc.property(seeds, shapes(ties), (seed, shape) => {
        const { network, graph, ridersOf } = randomNetwork(seed, shape);
        const riders = ridersOf();
        const { flows, labels, volume } = fastAssignment(graph, riders);
        const textbook = textbookAssignment(network, graph, riders);
        pairsThatTravel += labels.filter(Number.isFinite).length;
        expect(worstDifference(labels, textbook.labels)).toBeLessThan(1e-9);
        expect(Math.min(...volume)).toBeGreaterThanOrEqual(0);
        expect(worstImbalance(network, volume, textbook.surplus)).toBeLessThan(1e-8);
        expect(worstImbalance(network, textbook.volume, textbook.surplus)).toBeLessThan(1e-8);
        const flowCost = travelCostOf(graph, riders.costs, flows) + flows.totals[Total.waitCost];
        expect(relativeGap(flowCost, textbook.cost)).toBeLessThan(1e-9);
        expect(worstDifference([total(flows.exposure)], [flows.totals[Total.waitCost]])).toBeLessThan(1e-7);
        if (!ties) expect(worstDifference(volume, textbook.volume)).toBeLessThan(1e-8);
      }),
      { seed: 1, numRuns: Number(process.env.PROPERTY_RUNS ?? 300) },
    );
    expect(pairsThatTravel).toBeGreaterThan(3000);
  });

  it('the skims, times their trips, add up to the loads', () => {
    fc.assert(
      fc.property(seeds, shapes(ties), (seed, shape) => {
        const { network, graph, ridersOf } = randomNetwork(seed, shape);
        const riders = ridersOf();
        const { flows, skim, volume } = fastAssignment(graph, riders);
        const sum = (...names: (keyof typeof Skim)[]) =>
          names
            .flatMap((name) => skim(name).map((value, cell) => value * riders.trips.trips[cell] || 0))
            .reduce((a, b) => a + b);
        const fromSkims = [
          sum('rideMinutes', 'accessMinutes', 'transferWalkMinutes', 'egressMinutes'),
          sum('firstWaitMinutes', 'transferWaitMinutes'),
          sum('boardings'),
        ];
        const fromLoads = [
          total(volume.map((count, link) => count * network.links.minutes[link])),
          flows.totals[Total.waitMinutes],
          total(flows.firstBoard) + total(flows.transferBoard),
        ];
        expect(worstDifference(fromSkims, fromLoads)).toBeLessThan(1e-9);
      }),
      { seed: 2, numRuns: 80 },
    );
  });
});

it('leaves out only transfers that no strategy takes', () => {
  let [transfers, tried] = [0, 0];
  fc.assert(
    fc.property(seeds, fc.boolean(), fc.integer({ min: 2, max: 14 }), (seed, ties, lines) => {
      const { network, graph, ridersOf, random } = randomNetwork(seed, { stops: 16, lines, ties, street: true });
      const { costs, ...rest } = ridersOf();
      // As fares and full vehicles do, these make one stop of a line better for boarding than the next.
      const laterBoarding = shareFloats([...costs.laterBoarding].map((cost) => cost + (random() < 0.2 ? 30 : 0)));
      const frequencyFactor = costs.frequency.map(() => (random() < 0.2 ? 0.1 : 1));
      const riders = { ...rest, costs: congested({ ...costs, laterBoarding }, { frequencyFactor }) };
      const { labels, volume } = fastAssignment(graph, riders);
      const textbook = textbookAssignment(network, graph, riders);
      expect(worstDifference(labels, textbook.labels)).toBeLessThan(1e-8);
      expect(worstImbalance(network, volume, textbook.surplus)).toBeLessThan(1e-8);
      transfers += graph.transfers.link.length;
      tried += workspaceOf(graph).arrays.firstUseful[graph.stopCount];
    }),
    { seed: 5, numRuns: Number(process.env.PROPERTY_RUNS ?? 400) },
  );
  expect(tried).toBeLessThan(0.95 * transfers);
});

it('ride costs and frequencies can change between passes', () => {
  fc.assert(
    fc.property(seeds, shapes(false), (seed, shape) => {
      const { network, graph, ridersOf, random } = randomNetwork(seed, shape);
      const { costs, ...rest } = ridersOf();
      const congestion = {
        rideFactor: costs.ride.map(() => 1 + 1000 ** random()),
        frequencyFactor: costs.frequency.map(() => 0.001 ** random()),
      };
      const riders = { ...rest, costs: congested(costs, congestion) };
      expect(
        worstDifference(fastAssignment(graph, riders).labels, textbookAssignment(network, graph, riders).labels),
      ).toBeLessThan(1e-9);
    }),
    { seed: 3, numRuns: 60 },
  );
});

/** min Σ c v + Σ w over unit flows, with v ≤ f w on each link that waits. */
function linearProgram({ tail, head, cost, frequency, nodeCount }: Graph, origin: number, destination: number) {
  const links = [...tail.keys()].filter((link) => cost[link] < Infinity && frequency[link] > 0);
  const waiting = links.filter((link) => frequency[link] < Infinity);
  const balances = Array.from({ length: nodeCount }, (_, node) => {
    const terms = links
      .map((link) => (tail[link] === node ? `+ v${link}` : head[link] === node ? `- v${link}` : ''))
      .join(' ');
    return terms.trim() && `${terms} = ${Number(node === origin) - Number(node === destination)}`;
  });
  const objective = [
    ...links.map((link) => `${cost[link]} v${link}`),
    ...new Set(waiting.map((link) => `w${tail[link]}`)),
  ];
  const limits = waiting.map((link) => `v${link} - ${frequency[link]} w${tail[link]} <= 0`);
  return ['Minimize', objective.join(' + '), 'Subject To', ...balances.filter(Boolean), ...limits, 'End'].join('\n');
}

it('a linear-programming solver finds the same costs', async () => {
  const highs = await highsLoader();
  let solved = 0;
  fc.assert(
    fc.property(seeds, fc.boolean(), (seed, ties) => {
      const { network, graph, ridersOf } = randomNetwork(seed, { stops: 10, lines: 9, ties });
      const riders = ridersOf();
      const { labels } = fastAssignment(graph, riders);
      const cell = labels.indexOf(Math.max(...labels.filter(Number.isFinite)));
      if (cell < 0) return;
      const nodes = new NodeNumbers(graph.stopCount, graph.zoneCount);
      const { plain } = textbookAssignment(network, graph, riders);
      const solution = highs.solve(
        linearProgram(
          plain,
          nodes.origin(cell % graph.zoneCount),
          nodes.destination(Math.floor(cell / graph.zoneCount)),
        ),
      );
      expect(solution.Status).toBe('Optimal');
      expect(worstDifference([solution.ObjectiveValue], [labels[cell]])).toBeLessThan(1e-6);
      solved++;
    }),
    { seed: 4, numRuns: 60 },
  );
  expect(solved).toBeGreaterThan(40);
});
