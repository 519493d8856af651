import type { NetworkZone } from '../model/network/network.js';
import type { UnassignedPair, UnassignedReason } from '../model/runs/results.js';
import type { TransitGraph, Walks } from '../strategy/transit-graph.js';
import type { Trips } from '../strategy/trips.js';

export function whyUnassigned(graph: TransitGraph, origin: number, destination: number): UnassignedReason {
  const hasNone = (walks: Walks, zone: number): boolean => walks.first[zone] === walks.first[zone + 1];
  if (hasNone(graph.access, origin)) return 'origin_not_connected';
  return hasNone(graph.egress, destination) ? 'destination_not_connected' : 'no_path';
}

/** Names rising cells of the demand, the first of which is at or after the destination in position `from`. */
export function* unassignedPairs(
  graph: TransitGraph,
  zones: NetworkZone[],
  trips: Trips,
  cells: number[],
  from: number,
): Generator<UnassignedPair> {
  let position = from;
  for (const cell of cells) {
    while (trips.firstCell[position + 1] <= cell) position++;
    const [origin, destination] = [trips.origin[cell], trips.destinations[position]];
    yield {
      origin: zones[origin].id,
      destination: zones[destination].id,
      trips: trips.trips[cell],
      reason: whyUnassigned(graph, origin, destination),
    };
  }
}
