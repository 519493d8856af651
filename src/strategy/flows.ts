import { sharedFloats } from './shared-arrays.js';
import type { TransitCosts } from './transit-costs.js';
import { lastCallOf, type TransitGraph } from './transit-graph.js';

/** Positions in `Flows.totals`. Costs are generalised minutes. */
export const TOTAL = {
  tripsAssigned: 0,
  tripsIntrazonal: 1,
  tripsWalkOnly: 2,
  tripsUnassigned: 3,
  /** Trips that ride although a straight walk would cost less. */
  tripsBetterOnFoot: 4,
  /** Trips times their origins' labels, walkers included. */
  labelCost: 5,
  waitCost: 6,
  waitMinutes: 7,
  /** The part of `waitMinutes` that full vehicles cause. */
  crowdingWaitMinutes: 8,
  walkOnlyCost: 9,
  walkOnlyMinutes: 10,
} as const;

/** Where riders went, in a TransitGraph's order. Every part is a view of `all`, so flows add and mix as one vector. */
export interface Flows {
  all: Float64Array;
  totals: Float64Array;
  /** By boarding. */
  firstBoard: Float64Array;
  transferBoard: Float64Array;
  exposure: Float64Array;
  /** By call. */
  alight: Float64Array;
  /** By line. */
  seated: Float64Array;
  transfer: Float64Array;
  access: Float64Array;
  egress: Float64Array;
}

function lengthsOf(graph: TransitGraph): Record<Exclude<keyof Flows, 'all'>, number> {
  const boardings = graph.boardings.member.length;
  return {
    totals: Object.keys(TOTAL).length,
    firstBoard: boardings,
    transferBoard: boardings,
    exposure: boardings,
    alight: graph.callCount,
    seated: graph.nextLine.length,
    transfer: graph.transfers.link.length,
    access: graph.access.link.length,
    egress: graph.egress.link.length,
  };
}

export function flowCountOf(graph: TransitGraph): number {
  return Object.values(lengthsOf(graph)).reduce((sum, length) => sum + length);
}

export function flowsOn(graph: TransitGraph, all: Float64Array): Flows {
  let end = 0;
  const parts = Object.entries(lengthsOf(graph)).map(([name, length]) => {
    end += length;
    return [name, all.subarray(end - length, end)];
  });
  return { all, ...Object.fromEntries(parts) };
}

/** For another thread to fill, pass `shared`. Other flows are freed sooner. */
export function emptyFlows(graph: TransitGraph, shared: boolean = false): Flows {
  return flowsOn(graph, shared ? sharedFloats(flowCountOf(graph)) : new Float64Array(flowCountOf(graph)));
}

export function addFlows(sum: Flows, flows: Flows, weight: number = 1): void {
  const [to, from] = [sum.all, flows.all];
  for (let at = 0; at < to.length; at++) to[at] += weight * from[at];
}

/** Writes the sum of the parts over `sum`, and returns it. */
export function setToSum(sum: Flows, parts: Flows[]): Flows {
  sum.all.fill(0);
  for (const part of parts) addFlows(sum, part);
  return sum;
}

/** Moves flows a step of the way towards others. */
export function moveFlows(flows: Flows, towards: Flows, step: number): void {
  const [from, to] = [flows.all, towards.all];
  for (let at = 0; at < from.length; at++) from[at] = (1 - step) * from[at] + step * to[at];
}

/** By call: those who board there. */
export function boardingsByCall(graph: TransitGraph, flows: Flows): Float64Array {
  const boardings = new Float64Array(graph.callCount);
  graph.boardings.member.forEach((call, at) => {
    boardings[call] = flows.firstBoard[at] + flows.transferBoard[at];
  });
  return boardings;
}

/** Of all who have boarded a line: what rounding leaves on board after everyone has alighted. */
const ROUNDING_SHARE = 1e-12;

/** By call: those who stay on board through it, and those who leave it on board. One running sum for each line. */
export function loadsOf(graph: TransitGraph, flows: Flows): { dwell: Float64Array; ride: Float64Array } {
  const boardings = boardingsByCall(graph, flows);
  graph.nextLine.forEach((next, line) => {
    if (next >= 0) boardings[graph.firstCall[next]] += flows.seated[line];
  });
  const dwell = new Float64Array(graph.callCount);
  const ride = new Float64Array(graph.callCount);
  for (let line = 0; line < graph.nextLine.length; line++) {
    let load = 0;
    let boarded = 0;
    for (let call = graph.firstCall[line]; call < lastCallOf(graph, line); call++) {
      load -= flows.alight[call];
      if (flows.alight[call] > 0 && load < ROUNDING_SHARE * boarded) load = 0;
      dwell[call] = load;
      boarded += boardings[call];
      load += boardings[call];
      ride[call] = load;
    }
  }
  return { dwell, ride };
}

/** The volume on each stored link. */
export function linkVolumesOf(graph: TransitGraph, flows: Flows): Float64Array {
  const volumes = new Float64Array(graph.linkCount);
  const { dwell, ride } = loadsOf(graph, flows);
  const parts: [Int32Array, Float64Array][] = [
    [graph.boardLink, boardingsByCall(graph, flows)],
    [graph.alightLink, flows.alight],
    [graph.dwellLink, dwell],
    [graph.rideLink, ride],
    [graph.seatedLink, flows.seated],
    [graph.transfers.link, flows.transfer],
    [graph.access.link, flows.access],
    [graph.egress.link, flows.egress],
  ];
  for (const [links, values] of parts) {
    for (let at = 0; at < links.length; at++) if (links[at] >= 0) volumes[links[at]] = values[at];
  }
  return volumes;
}

/** Skips what carries no one, since that may cost Infinity. */
export function weightedSum(volumes: Float64Array, costs: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < volumes.length; at++) if (volumes[at] > 0) sum += volumes[at] * costs[at];
  return sum;
}

export function total(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value, 0);
}

/** Σ c v: the cost of the flows without their waiting. */
export function travelCostOf(graph: TransitGraph, costs: TransitCosts, flows: Flows): number {
  const { dwell, ride } = loadsOf(graph, flows);
  return (
    weightedSum(ride, costs.ride) +
    weightedSum(dwell, costs.dwell) +
    weightedSum(flows.seated, costs.seated) +
    weightedSum(flows.transfer, costs.transfer) +
    weightedSum(flows.access, costs.access) +
    weightedSum(flows.egress, costs.egress) +
    (total(flows.firstBoard) + total(flows.transferBoard)) * costs.boardingPenalty +
    flows.totals[TOTAL.walkOnlyCost]
  );
}

/** The relative difference between the cost added up from the flows and from the labels. */
export function relativeGap(flowCost: number, labelCost: number): number {
  return labelCost > 0 ? Math.abs(flowCost - labelCost) / labelCost : 0;
}
