import { Total } from './codes.js';
import type { GraphValues } from './link-values.js';
import type { TransitCosts } from './transit-costs.js';
import { lastCallOf, type TransitGraph } from './transit-graph.js';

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
  onward: Float64Array;
  transfer: Float64Array;
  access: Float64Array;
  egress: Float64Array;
}

function lengthsOf(graph: TransitGraph): Record<Exclude<keyof Flows, 'all'>, number> {
  const boardings = graph.boardings.member.length;
  return {
    totals: Total.count,
    firstBoard: boardings,
    transferBoard: boardings,
    exposure: boardings,
    alight: graph.callCount,
    onward: graph.onward.link.length,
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

export function emptyFlows(graph: TransitGraph): Flows {
  return flowsOn(graph, new Float64Array(flowCountOf(graph)));
}

/** The entries of `Flows.all` that are not 0. A few destinations use few of the links. */
export interface SparseFlows {
  at: Int32Array;
  volume: Float64Array;
}

export function addSparseFlows({ all }: Flows, { at, volume }: SparseFlows, weight: number = 1): void {
  for (let entry = 0; entry < at.length; entry++) all[at[entry]] += weight * volume[entry];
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

/** By call: those who board there after a wait. */
function boardingsByCall(graph: TransitGraph, flows: Flows): Float64Array {
  const boardings = new Float64Array(graph.callCount);
  const { member } = graph.boardings;
  for (let at = 0; at < member.length; at++) boardings[member[at]] = flows.firstBoard[at] + flows.transferBoard[at];
  return boardings;
}

/** Of all who have boarded a line: what rounding leaves on board after everyone has alighted. */
const ROUNDING_SHARE = 1e-12;

/** By call: those who stay on board through it, and those who leave it on board. One running sum for each line. */
export function loadsOf(graph: TransitGraph, flows: Flows): { dwell: Float64Array; ride: Float64Array } {
  const boardings = boardingsByCall(graph, flows);
  const leaving = flows.alight.slice();
  const { from, to } = graph.onward;
  for (let link = 0; link < from.length; link++) {
    leaving[from[link]] += flows.onward[link];
    boardings[to[link]] += flows.onward[link];
  }
  const dwell = new Float64Array(graph.callCount);
  const ride = new Float64Array(graph.callCount);
  for (let line = 0; line + 1 < graph.firstCall.length; line++) {
    let load = 0;
    let boarded = 0;
    for (let call = graph.firstCall[line]; call < lastCallOf(graph, line); call++) {
      load -= leaving[call];
      if (leaving[call] > 0 && load < ROUNDING_SHARE * boarded) load = 0;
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
    [graph.onward.link, flows.onward],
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
  for (let at = 0; at < volumes.length; at++) if (volumes[at] !== 0) sum += volumes[at] * costs[at];
  return sum;
}

export function total(values: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < values.length; at++) sum += values[at];
  return sum;
}

/** Each link's volume times its value. */
export function sumOver(graph: TransitGraph, values: GraphValues, flows: Flows): number {
  const { dwell, ride } = loadsOf(graph, flows);
  return (
    weightedSum(ride, values.ride) +
    weightedSum(dwell, values.dwell) +
    weightedSum(flows.alight, values.alight) +
    weightedSum(flows.firstBoard, values.firstBoarding) +
    weightedSum(flows.transferBoard, values.laterBoarding) +
    weightedSum(flows.onward, values.onward) +
    weightedSum(flows.transfer, values.transfer) +
    weightedSum(flows.access, values.access) +
    weightedSum(flows.egress, values.egress)
  );
}

/** Σ c v: the cost of the flows without their waiting. */
export function travelCostOf(graph: TransitGraph, costs: TransitCosts, flows: Flows): number {
  return sumOver(graph, costs, flows) + flows.totals[Total.walkOnlyCost] + flows.totals[Total.tasteCost];
}

/** The relative difference between the cost added up from the flows and from the labels. */
export function relativeGap(flowCost: number, labelCost: number): number {
  return labelCost > 0 ? Math.abs(flowCost - labelCost) / labelCost : 0;
}
