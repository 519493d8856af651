import type { DemandMatrix } from '../model/demand.js';
import { sumOf } from '../model/grouping.js';
import type { Trips } from '../strategy/trips.js';

/** One class's demand at the costs of the base. Costs are by cell, and not finite where a pair does not travel. */
export interface ElasticClass {
  trips: Float64Array;
  baseCosts: Float64Array;
  elasticity: number;
}

export interface Response {
  /** By class and cell. */
  trips: Float64Array[];
  /** The share of these trips that their own costs would still change. */
  residual: number;
  rounds: number;
}

const ROUNDING = 1e-9;
const MOST_ROUNDS = 30;
/** Equilibria are solved only to a gap, so the residual has a floor. It is taken as reached after so many idle rounds. */
const IDLE_ROUNDS = 4;
const SHORTEST_STEP = 0.05;

/** T (C′ / C)^ε. A pair that has no path or no cost in either run keeps its trips. */
function wantedTrips({ trips, baseCosts, elasticity }: ElasticClass, costs: Float64Array): Float64Array {
  return trips.map((count, cell) => {
    const ratio = costs[cell] / baseCosts[cell];
    return ratio > 0 && ratio < Infinity && Math.abs(ratio - 1) > ROUNDING ? count * ratio ** elasticity : count;
  });
}

/** For costs that do not depend on the trips. */
export function respondOnce(classes: ElasticClass[], costs: Float64Array[]): Response {
  return { trips: classes.map((each, at) => wantedTrips(each, costs[at])), residual: 0, rounds: 1 };
}

function sumOverCells(trips: Float64Array[], term: (count: number, at: number, cell: number) => number): number {
  return sumOf(trips.entries(), ([at, own]) => own.reduce((sum, count, cell) => sum + term(count, at, cell), 0));
}

/**
 * For costs that rise with the trips. Each round moves the logarithms of the trips a step towards those wanted at their
 * costs. A whole step overshoots where crowding is steep, so its length follows the slope that the last one showed.
 */
export async function respondUntilAgreed(
  classes: ElasticClass[],
  costsWith: (trips: Float64Array[], round: number) => Promise<Float64Array[]>,
  tolerance: number,
): Promise<Response> {
  let trips = classes.map((each) => each.trips);
  let best: Response = { trips, residual: Infinity, rounds: 0 };
  let [step, last]: [number, Float64Array[] | undefined] = [1, undefined];
  for (let round = 1; ; round++) {
    const costs = await costsWith(trips, round);
    const wanted = classes.map((each, at) => wantedTrips(each, costs[at]));
    const unmet = sumOverCells(trips, (count, at, cell) => Math.abs(wanted[at][cell] - count));
    const residual = unmet && unmet / sumOverCells(trips, (count) => count);
    if (residual < best.residual) best = { trips, residual, rounds: round };
    if (residual <= tolerance || round === MOST_ROUNDS || round - best.rounds === IDLE_ROUNDS)
      return { ...best, rounds: round };
    const pull = trips.map((own, at) => own.map((count, cell) => Math.log(wanted[at][cell] / count)));
    if (last) {
      const before = last;
      const size = sumOverCells(trips, (count, at, cell) => count * before[at][cell] ** 2);
      const left = sumOverCells(trips, (count, at, cell) => count * before[at][cell] * pull[at][cell]);
      step = left < size ? Math.max(SHORTEST_STEP, Math.min(1, (step * size) / (size - left))) : Math.min(1, 2 * step);
    }
    trips = trips.map((own, at) => own.map((count, cell) => count * Math.exp(step * pull[at][cell])));
    last = pull;
  }
}

/** Carries values from the cells of a matrix as it was joined to a network back to its own. Unknown zones get NaN. */
export function byMatrixCell(
  { firstCell, origin }: DemandMatrix,
  matches: Int32Array,
  joined: Trips,
  values: Float64Array,
): Float64Array {
  const positions = new Map(Array.from(joined.destinations, (zone, position) => [zone, position]));
  const byOrigin = new Float64Array(1 + matches.reduce((most, zone) => Math.max(most, zone), 0));
  const cells = new Float64Array(origin.length).fill(Number.NaN);
  for (const [destination, zone] of matches.entries()) {
    const position = positions.get(zone);
    if (position === undefined) continue;
    for (let cell = joined.firstCell[position]; cell < joined.firstCell[position + 1]; cell++)
      byOrigin[joined.origin[cell]] = values[cell];
    for (let cell = firstCell[destination]; cell < firstCell[destination + 1]; cell++)
      if (matches[origin[cell]] >= 0) cells[cell] = byOrigin[matches[origin[cell]]];
  }
  return cells;
}
