import type { Count, CountFit, MatchedCount } from '../model/counts.js';
import { groupBy, sumOf } from '../model/grouping.js';

type Pair = Record<'observed' | 'modelled' | 'geh' | 'hourlyGeh', number>;

/** Hourly flows between which a GEH of 5 is a fair test. Below, it lets a flow double. Above, it fails a miss of 10%. */
const [SMALL_FLOW, LARGE_FLOW] = [40, 2500];

/** Geoffrey E. Havers's statistic: a difference, weighed against the size of the flow. */
export function gehOf(modelled: number, observed: number): number {
  return modelled === observed ? 0 : Math.sqrt((2 * (modelled - observed) ** 2) / (modelled + observed));
}

export function scored(count: Count & { observed: number }, modelled: number, periodHours: number): MatchedCount {
  const { file, line, kind, label, feed, route, directionId, stop, toStop, observed, weight } = count;
  const geh = gehOf(modelled, observed);
  const place = { file, line, kind, label, feed, route, directionId, stop, toStop };
  return { ...place, observed, weight, modelled, geh, hourlyGeh: geh / Math.sqrt(periodHours), reason: null };
}

function ratio(top: number, bottom: number): number | null {
  return bottom > 0 ? top / bottom : null;
}

function fitOf(kind: CountFit['kind'], counts: MatchedCount[], periodHours: number): CountFit {
  const pairs = counts.filter((count): count is MatchedCount & Pair => count.reason === null);
  const [observed, modelled] = [sumOf(pairs, (pair) => pair.observed), sumOf(pairs, (pair) => pair.modelled)];
  const x = (pair: Pair): number => pair.observed - observed / pairs.length;
  const y = (pair: Pair): number => pair.modelled - modelled / pairs.length;
  const spread = sumOf(pairs, (pair) => x(pair) ** 2) * sumOf(pairs, (pair) => y(pair) ** 2);
  const squaredError = sumOf(pairs, (pair) => (pair.modelled - pair.observed) ** 2);
  const percentWith = (test: (pair: Pair) => boolean): number | null =>
    ratio(100 * pairs.filter(test).length, pairs.length);
  const within = (share: number): number | null =>
    percentWith((pair) => Math.abs(pair.modelled - pair.observed) <= share * pair.observed + 1e-9);
  const isMost = (test: (hourly: number) => boolean): boolean =>
    Number(percentWith((pair) => test(pair.observed / periodHours))) > 50;
  const tooLarge = isMost((hourly) => hourly > LARGE_FLOW) ? 'flows_too_large' : null;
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
    percentWithin15: within(0.15),
    percentWithin25: within(0.25),
    gehCaveat: isMost((hourly) => hourly < SMALL_FLOW) ? 'flows_too_small' : tooLarge,
  };
}

/** The fit of all counts together, then of each kind. */
export function fitsOf(counts: MatchedCount[], periodHours: number): CountFit[] {
  const kinds = [...groupBy(counts, (count) => count.kind)].sort(([a], [b]) => (a < b ? -1 : 1));
  return [fitOf('all', counts, periodHours), ...kinds.map(([kind, own]) => fitOf(kind, own, periodHours))];
}
