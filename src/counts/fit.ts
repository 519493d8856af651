import type { CountFit, MatchedCount } from '../model/counts.js';
import { groupBy, sumOf } from '../model/grouping.js';

type Pair = Record<'observed' | 'modelled' | 'geh' | 'hourlyGeh', number>;

/** Geoffrey E. Havers's statistic: a difference, weighed against the size of the flow. */
export function gehOf(modelled: number, observed: number): number {
  return modelled === observed ? 0 : Math.sqrt((2 * (modelled - observed) ** 2) / (modelled + observed));
}

function ratio(top: number, bottom: number): number | null {
  return bottom > 0 ? top / bottom : null;
}

function fitOf(kind: CountFit['kind'], counts: MatchedCount[]): CountFit {
  const pairs = counts.filter((count): count is MatchedCount & Pair => count.reason === null);
  const [observed, modelled] = [sumOf(pairs, (pair) => pair.observed), sumOf(pairs, (pair) => pair.modelled)];
  const x = (pair: Pair): number => pair.observed - observed / pairs.length;
  const y = (pair: Pair): number => pair.modelled - modelled / pairs.length;
  const spread = sumOf(pairs, (pair) => x(pair) ** 2) * sumOf(pairs, (pair) => y(pair) ** 2);
  const squaredError = sumOf(pairs, (pair) => (pair.modelled - pair.observed) ** 2);
  const percentWith = (test: (pair: Pair) => boolean): number | null =>
    ratio(100 * pairs.filter(test).length, pairs.length);
  return {
    kind,
    matched: pairs.length,
    unmatched: counts.length - pairs.length,
    observed,
    modelled,
    percentRmse: ratio(100 * Math.sqrt(squaredError * pairs.length), observed),
    rSquared: ratio(sumOf(pairs, (pair) => x(pair) * y(pair)) ** 2, spread),
    percentGehUnder5: percentWith((pair) => pair.geh < 5),
    percentHourlyGehUnder5: percentWith((pair) => pair.hourlyGeh < 5),
  };
}

/** The fit of all counts together, then of each kind. */
export function fitsOf(counts: MatchedCount[]): CountFit[] {
  const kinds = [...groupBy(counts, (count) => count.kind)].map(([kind, own]) => fitOf(kind, own));
  return [fitOf('all', counts), ...kinds];
}
