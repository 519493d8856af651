import type { CalibrationScore } from '../../model/calibration.js';
import type { PlacedCount } from '../../model/counts.js';
import { groupBy, sumOf } from '../../model/grouping.js';

export type ScoredCount = Pick<PlacedCount, 'kind' | 'observed' | 'weight'> & { modelled: number };

/** Each kind weighs equally, however many counts it has. Within a kind, each count has its own weight. */
export function scoreOf(counts: ScoredCount[]): CalibrationScore {
  const kinds = [...groupBy(counts, (count) => count.kind)].flatMap(([kind, own]): [string, number][] => {
    const riders = sumOf(own, ({ weight, observed }) => weight * observed);
    const squares = sumOf(own, ({ weight, observed, modelled }) => weight * (modelled - observed) ** 2);
    return riders > 0 ? [[kind, (100 * Math.sqrt(squares * sumOf(own, ({ weight }) => weight))) / riders]] : [];
  });
  return { mean: sumOf(kinds, ([, error]) => error) / kinds.length, kinds: Object.fromEntries(kinds) };
}
