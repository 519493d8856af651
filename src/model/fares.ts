/** What riders pay, by call of a network, in the money of the scenario or feed. A trip's fare is the sum of its parts. */
export interface CallFares {
  /** For boarding at the call as the first boarding of a trip. */
  first: Float64Array;
  /** For boarding there after an earlier ride. */
  later: Float64Array;
  /** For the ride that leaves the call. */
  ride: Float64Array;
}

export function freeFares(callCount: number): CallFares {
  return { first: new Float64Array(callCount), later: new Float64Array(callCount), ride: new Float64Array(callCount) };
}

export interface OperatorRevenue {
  name: string;
  boardings: number;
  revenue: number;
}

/** The adult fares that a feed publishes. */
export interface FareOverview {
  /** Of GTFS Fares. */
  version: 1 | 2;
  currency: string | null;
  lowest: number;
  highest: number;
}
