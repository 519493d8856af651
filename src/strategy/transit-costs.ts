import { placed } from './kernel-memory.js';
import { gather, sharedFloats } from './shared-arrays.js';
import type { TransitGraph } from './transit-graph.js';

export interface WaitWeights {
  /** The mean wait as a share of the combined headway: the paper's α. */
  headwayFraction: number;
  /** The paper's W, which is α times the wait weight, before and after the first boarding. */
  firstWait: number;
  transferWait: number;
}

/** What one class of riders pays on a TransitGraph, in generalised minutes and in the graph's own order. */
export interface TransitCosts extends WaitWeights {
  /** By call. Infinity at a line's last call, and on lines that the class may not use. */
  ride: Float64Array;
  dwell: Float64Array;
  /** By line. */
  seated: Float64Array;
  /** By boarding, in vehicles a minute. 0 where the class may not board. */
  frequency: Float64Array;
  boardingPenalty: number;
  transfer: Float64Array;
  access: Float64Array;
  egress: Float64Array;
  /** The cost of a minute on board, which sets the scale of the search's queue. */
  rideWeight: number;
  /** `ride` and `frequency` with empty vehicles. */
  emptyRide: Float64Array;
  emptyFrequency: Float64Array;
}

/** What full vehicles do to a pass. The same for every class, since they share the vehicles. */
export interface Congestion {
  /** By call: multiplies the cost of the ride from it. */
  rideFactor?: Float64Array;
  /** By boarding: multiplies its frequency. */
  frequencyFactor?: Float64Array;
}

export function transitCosts(
  graph: TransitGraph,
  linkCost: Float64Array,
  linkFrequency: Float64Array,
  weights: WaitWeights & Pick<TransitCosts, 'boardingPenalty' | 'rideWeight'>,
): TransitCosts {
  const ofLinks = (values: Float64Array, links: Int32Array): Float64Array =>
    placed(graph.memory, gather(values, links, Infinity));
  const ride = ofLinks(linkCost, graph.rideLink);
  const frequency = ofLinks(
    linkFrequency,
    graph.boardings.member.map((call) => graph.boardLink[call]),
  );
  return {
    ...weights,
    ride,
    dwell: ofLinks(linkCost, graph.dwellLink),
    seated: ofLinks(linkCost, graph.seatedLink),
    frequency,
    transfer: ofLinks(linkCost, graph.transfers.link),
    access: ofLinks(linkCost, graph.access.link),
    egress: ofLinks(linkCost, graph.egress.link),
    emptyRide: ride,
    emptyFrequency: frequency,
  };
}

function scaled(values: Float64Array, factors: Float64Array | undefined): Float64Array {
  if (!factors) return values;
  const product = sharedFloats(values.length);
  for (let at = 0; at < values.length; at++) product[at] = values[at] * factors[at];
  return product;
}

export function congested(costs: TransitCosts, { rideFactor, frequencyFactor }: Congestion): TransitCosts {
  return {
    ...costs,
    ride: scaled(costs.emptyRide, rideFactor),
    frequency: scaled(costs.emptyFrequency, frequencyFactor),
  };
}
