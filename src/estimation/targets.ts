import type { PlacedCount } from '../model/counts.js';
import { groupBy, sumOf } from '../model/grouping.js';

/** Counts as a fit sees them. A miss m of count i costs `precision[i]` × m². */
export interface Targets {
  observed: Float64Array;
  precision: Float64Array;
}

/** Trips on fixed strategies, so that the counts are linear in them. Cells are those of all fitted classes, end to end. */
export interface LinearModel {
  /** What each count sees of these trips. */
  load(trips: Float64Array): Promise<Float64Array>;
  /** For a trip of each cell: the expected sum of the weights of the counts that see it. Valid until the next call. */
  skim(weights: Float64Array): Promise<Float64Array>;
}

/** A count below this share of its kind's mean is trusted as one of that size, or a zero would outweigh all others. */
const LEAST_SIZE = 0.1;

/** A count's variance is taken to grow with its size, as in GEH. */
export function targetsOf(counts: PlacedCount[], isUsed: (at: number) => boolean = () => true): Targets {
  const meanOf = (own: PlacedCount[]): number => sumOf(own, (count) => count.observed) / own.length;
  const means = new Map([...groupBy(counts, (count) => count.kind)].map(([kind, own]) => [kind, meanOf(own)]));
  const overall = meanOf(counts) || 1;
  return {
    observed: Float64Array.from(counts, (count) => count.observed),
    precision: Float64Array.from(counts, ({ kind, observed, weight }, at) =>
      isUsed(at) ? weight / Math.max(observed, LEAST_SIZE * (means.get(kind) || overall)) : 0,
    ),
  };
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

/** The weighted squares of the misses, over those of a model that had no riders at all. */
export function misfitOf({ observed, precision }: Targets, values: Float64Array): number {
  let [missed, whole] = [0, 0];
  for (let at = 0; at < values.length; at++) {
    missed += precision[at] * (values[at] - observed[at]) ** 2;
    whole += precision[at] * observed[at] ** 2;
  }
  return missed / (whole || 1);
}

/** The multiple of `change` that, added to `values`, fits best. */
export function bestMultiple({ observed, precision }: Targets, values: Float64Array, change: Float64Array): number {
  const weighted = change.map((each, at) => each * precision[at]);
  const size = dot(weighted, change);
  return size > 0 ? (dot(weighted, observed) - dot(weighted, values)) / size : 0;
}

/**
 * The multiple of `change` that, added to `values`, gives the counts' total. The best fit would give fewer riders, since
 * it shrinks a rough guess towards the many small counts.
 */
export function multipleForTotal({ observed, precision }: Targets, values: Float64Array, change: Float64Array): number {
  const isUsed = precision.map(Math.sign);
  const size = dot(isUsed, change);
  return size > 0 ? dot(isUsed, difference(observed, values)) / size : 0;
}

export function difference(a: Float64Array, b: Float64Array): Float64Array {
  return a.map((each, at) => each - b[at]);
}

/** Moves `from` a share of the way to `to`, in place. */
export function moveTowards(from: Float64Array, to: Float64Array, share: number): void {
  for (let at = 0; at < from.length; at++) from[at] = (1 - share) * from[at] + share * to[at];
}
