import type { FleetProblem, Outcome } from './trials.js';

/** What it is expected to cost to give a route so many more vehicles. */
export type Forecast = (route: number, by: number) => number;

/** Moves of vehicles from one route to another, the most promising first, and one more than there is patience for. */
export function swapsOf(problem: FleetProblem<Outcome>, vehicles: number[], change: Forecast): number[][] {
  const { least, most, isWhole, patience } = problem;
  const bestOf = (by: number): number[] =>
    [...vehicles.keys()]
      .filter((route) => (by > 0 ? vehicles[route] < most[route] : vehicles[route] > least[route]))
      .sort((a, b) => change(a, by) - change(b, by))
      .slice(0, patience);
  const takers = bestOf(isWhole ? 1 : Math.min(...least) / 2);
  const swaps = bestOf(isWhole ? -1 : -Math.min(...least) / 2).flatMap((giver) =>
    takers.flatMap((taker) => {
      const room = taker === giver ? 0 : Math.min(vehicles[giver] - least[giver], most[taker] - vehicles[taker]);
      const sizes = isWhole ? [1, 2, 3, 4, 6, Math.ceil(room / 2), room] : [room / 8, room / 2, room];
      return [...new Set(sizes)]
        .filter((size) => size > 0 && size <= room)
        .map((size) => ({ giver, taker, size, cost: change(giver, -size) + change(taker, size) }));
    }),
  );
  return swaps
    .sort((a, b) => a.cost - b.cost)
    .slice(0, patience + 1)
    .map(({ giver, taker, size }) => vehicles.with(giver, vehicles[giver] - size).with(taker, vehicles[taker] + size));
}
