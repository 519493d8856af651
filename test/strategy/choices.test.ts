import fc from 'fast-check';
import { expect, it } from 'vitest';
import { type Skim, Total } from '../../src/strategy/codes.js';
import { relativeGap, sumOver, total, travelCostOf } from '../../src/strategy/flows.js';
import { excessesOf, excessesOfDraw, ORDER_COUNT, shuffledQuantiles } from '../../src/strategy/tastes.js';
import { fastAssignment, worstDifference } from '../support/judges.js';
import { seeds } from '../support/random-network.js';
import { type Choices, randomChoices, textbookChoices } from './choices.js';

const shapes = fc.record({
  stops: fc.integer({ min: 3, max: 50 }),
  lines: fc.integer({ min: 2, max: 30 }),
  ties: fc.constant(false),
});

/** Also checks the kernel against itself: flows cost what labels say, and skims add up to costs and fares. */
function assigned({ graph, riders, cost }: Choices) {
  const fast = fastAssignment(graph, riders);
  const { flows, skim } = fast;
  const flowCost = travelCostOf(graph, riders.costs, flows) + flows.totals[Total.waitCost];
  expect(relativeGap(flowCost, flows.totals[Total.labelCost])).toBeLessThan(1e-9);
  const overTrips = (name: keyof typeof Skim) =>
    total(riders.trips.trips.map((trips, cell) => trips * skim(name)[cell] || 0));
  const revenue = sumOver(graph, riders.costs.fares ?? riders.costs, flows);
  const weighted =
    overTrips('rideMinutes') +
    cost.waitWeight * overTrips('firstWaitMinutes') +
    cost.transferWaitWeight * overTrips('transferWaitMinutes') +
    cost.walkWeight * (overTrips('accessMinutes') + overTrips('transferWalkMinutes') + overTrips('egressMinutes')) +
    (cost.boardingPenaltyMinutes + cost.transferPenaltyMinutes) * overTrips('boardings') -
    cost.transferPenaltyMinutes * flows.totals[Total.tripsAssigned] +
    overTrips('choiceCostMinutes');
  expect(worstDifference([overTrips('value'), weighted], [revenue, flowCost])).toBeLessThan(1e-9);
  return { ...fast, revenue };
}

it('costs by line and stop, fares, shared waits and timed links give the textbook’s result on the expanded graph', () => {
  let timedRiders = 0;
  fc.assert(
    fc.property(seeds, shapes, (seed, shape) => {
      const choices = randomChoices(seed, shape);
      const [fast, textbook] = [assigned(choices), textbookChoices(choices)];
      expect(worstDifference(fast.labels, textbook.labels)).toBeLessThan(1e-9);
      expect(worstDifference([...fast.volume, fast.revenue], [...textbook.volume, textbook.revenue])).toBeLessThan(
        1e-8,
      );
      timedRiders += total(fast.flows.onward.map((riders, at) => riders * choices.graph.onward.isTimed[at]));
    }),
    { seed: 11, numRuns: Number(process.env.PROPERTY_RUNS ?? 60) },
  );
  expect(timedRiders).toBeGreaterThan(100);
});

it('a spread of taste is the mean of the textbook’s results at each draw', () => {
  fc.assert(
    fc.property(seeds, shapes, fc.integer({ min: 1, max: 5 }), (seed, shape, draws) => {
      const choices = randomChoices(seed, shape, { spread: 0.25, draws });
      const { graph } = choices;
      const tastes = choices.riders.costs.tastes as NonNullable<typeof choices.riders.costs.tastes>;
      const factorOf = new Map<number, number>();
      const linksOf = { ride: graph.rideLink, dwell: graph.dwellLink, transfer: graph.transfers.link };
      for (const kind of ['ride', 'dwell', 'transfer', 'onward', 'access', 'egress']) {
        for (const [at, link] of (linksOf[kind] ?? graph[kind].link).entries())
          factorOf.set(link, tastes[kind].factor[at]);
      }
      const parts = Array.from({ length: draws }, (_, draw) => {
        const excess = excessesOfDraw(tastes, draw);
        return textbookChoices(
          choices,
          ({ cost, tasted, stored }) => cost + tasted * excess[factorOf.get(stored) ?? 0],
        );
      });
      const mean = (of: 'labels' | 'volume') =>
        Array.from(parts[0][of], (_, at) => parts.reduce((sum, part) => sum + part[of][at], 0) / draws);
      const fast = assigned(choices);
      expect(worstDifference(fast.labels, mean('labels'))).toBeLessThan(1e-9);
      expect(worstDifference(fast.volume, mean('volume'))).toBeLessThan(1e-8);
    }),
    { seed: 12, numRuns: 25 },
  );
});

it('a factor takes each lognormal quantile once, with mean 1, in an order unrelated to another’s', () => {
  const draws = 200;
  const excess = excessesOf(0.2, draws);
  expect(total(excess.subarray(0, draws))).toBeCloseTo(0, 10);
  // The quantiles at 2.25% and 97.75% lie 2.0047 deviations either side of the median.
  expect(Math.log((1 + excess[195]) / (1 + excess[4]))).toBeCloseTo(2 * 2.0047 * 0.2, 4);
  expect(Math.log((1 + excess[draws + 195]) / (1 + excess[draws + 4]))).toBeCloseTo(2 * 2.0047 * 0.4, 3);
  const quantile = shuffledQuantiles(draws);
  const orders = [0, 1, 2, 4095].map((order) =>
    Array.from({ length: draws }, (_, draw) => quantile[draw * ORDER_COUNT + order]),
  );
  for (const order of orders) {
    expect(order.toSorted((a, b) => a - b)).toEqual([...order.keys()]);
    const above = order.filter((taken, draw) => taken > orders[0][draw]).length;
    if (order !== orders[0]) expect(Math.abs(above / draws - 0.5)).toBeLessThan(0.1);
  }
});
