import type { Strategy, StrategyLeg, StrategyPath } from '../../model/explain/explanation.js';
import { sumOf } from '../../model/grouping.js';

/** The end of a path, from one leg on. */
interface Ending {
  leg: number;
  probability: number;
  rest?: Ending;
}

function pathOf(start: Ending, legs: StrategyLeg[]): StrategyPath {
  const taken: number[] = [];
  for (let ending: Ending | undefined = start; ending; ending = ending.rest) taken.push(ending.leg);
  return { probability: start.probability, minutes: sumOf(taken, (leg) => legs[leg].minutes), legs: taken };
}

/** Paths can be astronomically many, so only the likeliest endings are kept at each leg. `legs` are in travel order. */
export function likelyPaths(
  legs: StrategyLeg[],
  limit: number,
): Pick<Strategy, 'paths' | 'pathCount' | 'probabilityNotShown'> {
  const endings: Ending[][] = [];
  const counts: number[] = [];
  const likeliest = (among: number[]): Ending[] =>
    among
      .flatMap((leg) => endings[leg])
      .sort((a, b) => b.probability - a.probability)
      .slice(0, limit);
  for (let leg = legs.length - 1; leg >= 0; leg--) {
    const { next, share } = legs[leg];
    counts[leg] = Math.min(sumOf(next, (later) => counts[later]) || 1, Number.MAX_VALUE);
    endings[leg] =
      next.length === 0
        ? [{ leg, probability: share }]
        : likeliest(next).map((rest) => ({ leg, probability: share * rest.probability, rest }));
  }
  const followers = new Set(legs.flatMap((leg) => leg.next));
  const starts = [...legs.keys()].filter((leg) => !followers.has(leg));
  const paths = likeliest(starts).map((start) => pathOf(start, legs));
  const pathCount = Math.min(
    sumOf(starts, (leg) => counts[leg]),
    Number.MAX_VALUE,
  );
  const shown = sumOf(paths, (path) => path.probability);
  return { paths, pathCount, probabilityNotShown: paths.length < pathCount ? Math.max(0, 1 - shown) : 0 };
}
