import type { NetworkZone } from '../model/network/network.js';
import type { UnassignedPair, UnassignedReason } from '../model/runs/results.js';
import type { TransitGraph, Walks } from '../strategy/transit-graph.js';
import type { Column } from '../strategy/trips.js';

export function whyUnassigned(graph: TransitGraph, origin: number, destination: number): UnassignedReason {
  const hasNone = (walks: Walks, zone: number): boolean => walks.first[zone] === walks.first[zone + 1];
  if (hasNone(graph.access, origin)) return 'origin_not_connected';
  return hasNone(graph.egress, destination) ? 'destination_not_connected' : 'no_path';
}

/** Names a destination's pairs that have no strategy. Each origin has `width` values in `rows`, its cost first. */
export function unassignedPairs(
  graph: TransitGraph,
  zones: NetworkZone[],
  { destination, origins, trips }: Column,
  rows: Float64Array,
  width: number,
): UnassignedPair[] {
  const pairs: UnassignedPair[] = [];
  for (let at = 0; at < origins.length; at++) {
    if (rows[at * width] < Infinity || origins[at] === destination) continue;
    pairs.push({
      origin: zones[origins[at]].id,
      destination: zones[destination].id,
      trips: trips[at],
      reason: whyUnassigned(graph, origins[at], destination),
    });
  }
  return pairs;
}
