// How the destinations of a pass are dealt out. It depends on them alone, and batches are added up in order, so the
// number of threads cannot change a digit.

import { LANES } from './codes.js';
import { sortIntoNeighbours } from './neighbours.js';
import { shareInts } from './shared-arrays.js';
import type { TransitGraph } from './transit-graph.js';

const MOST_GROUPS_IN_BATCH = 4;
const FEWEST_BATCHES = 16;

/** Positions among `destinations`, in an order in which each group of eight are neighbours. */
export function inLaneOrder(
  { zonePosition }: TransitGraph,
  destinations: Int32Array,
  positions: Iterable<number> = destinations.keys(),
): Int32Array {
  const points = new Float64Array(3 * destinations.length);
  for (let at = 0; at < points.length; at++) points[at] = zonePosition[3 * destinations[Math.floor(at / 3)] + (at % 3)];
  return sortIntoNeighbours(points, shareInts([...positions]), LANES);
}

export function laneBatchSizeOf(count: number): number {
  return LANES * Math.max(1, Math.min(MOST_GROUPS_IN_BATCH, Math.floor(count / LANES / FEWEST_BATCHES)));
}

export function laneBatchesOf(order: Int32Array): number[] {
  return Array.from({ length: Math.ceil(order.length / laneBatchSizeOf(order.length)) }, (_, batch) => batch);
}

export function positionsOfBatch(order: Int32Array, batch: number): Int32Array {
  const size = laneBatchSizeOf(order.length);
  return order.subarray(batch * size, (batch + 1) * size);
}
