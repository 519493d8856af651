import type { Line } from '../model/network/network.js';
import type { Vehicle } from '../model/runs/results.js';
import type { TransitGraph } from '../strategy/transit-graph.js';

/** By call, for the line that makes it. */
export interface Capacity {
  /** Places in the period. */
  places: Float64Array;
  seatShare: Float64Array;
  headwayMinutes: Float64Array;
}

export function capacityOf(graph: TransitGraph, lines: Line[], vehicles: Vehicle[]): Capacity {
  const byCall = (of: (line: number) => number): Float64Array => Float64Array.from(graph.callLine, of);
  return {
    places: byCall((line) => lines[line].vehicleTrips * vehicles[line].places),
    seatShare: byCall((line) => vehicles[line].seats / vehicles[line].places),
    headwayMinutes: byCall((line) => lines[line].headwayMinutes),
  };
}
