// The arrays in the kernel's memory, under the names that `kernel/state.ts` describes.

import { LANES, Skim } from './codes.js';
import { flowCountOf } from './flows.js';
import type { TransitGraph } from './transit-graph.js';

/** How many groups of lines a skim can split its time on board into. */
export const MOST_LINE_GROUPS = 16;

/** Each array of a table of lengths. */
type Named<Lengths, Numbers> = Record<keyof Lengths, Numbers>;

export function graphArraysOf(graph: TransitGraph): Record<string, Int32Array | Float64Array> {
  const { boardings, alightings, onward, onwardInto, transfers, access, egress } = graph;
  return {
    callWait: graph.callWait,
    callExit: graph.callExit,
    firstBoarding: boardings.first,
    boardingCall: boardings.member,
    firstAlighting: alightings.first,
    alightingCall: alightings.member,
    firstOnward: onward.first,
    onwardFrom: onward.from,
    onwardTo: onward.to,
    onwardIsTimed: onward.isTimed,
    onwardWaitMinutes: onward.waitMinutes,
    firstOnwardInto: onwardInto.first,
    onwardInto: onwardInto.member,
    firstTransfer: transfers.first,
    transferWait: transfers.stop,
    firstInbound: graph.inbound.first,
    inboundTransfer: graph.inbound.member,
    inboundExit: graph.inboundExit,
    firstAccess: access.first,
    accessWait: access.stop,
    firstEgress: egress.first,
    egressExit: egress.stop,
    zonePosition: graph.zonePosition,
  };
}

const COUNTED = {
  stops: (graph: TransitGraph): number => graph.stopCount + 1,
  calls: (graph: TransitGraph): number => graph.callCount,
  zones: (graph: TransitGraph): number => graph.zoneCount,
  boardings: (graph: TransitGraph): number => graph.boardings.member.length,
  onward: (graph: TransitGraph): number => graph.onward.link.length,
  transfers: (graph: TransitGraph): number => graph.transfers.link.length,
  access: (graph: TransitGraph): number => graph.access.link.length,
  egress: (graph: TransitGraph): number => graph.egress.link.length,
};
const { stops, calls, zones, boardings, onward, transfers, access, egress } = COUNTED;

type Length = (graph: TransitGraph) => number;

const times =
  (factor: number, length: Length): Length =>
  (graph) =>
    factor * length(graph);
const inLanes = (length: Length): Length => times(LANES, length);
const bytesOfSet =
  (length: Length): Length =>
  (graph) =>
    8 * ((length(graph) >> 6) + 1);
const queue: Length = (graph) => stops(graph) + 64;
const flows: Length = (graph) => flowCountOf(graph) + LANES;
const nodes: Length = (graph) => 2 * stops(graph) + onward(graph);
const legs: Length = (graph) => 2 * boardings(graph) + onward(graph) + 1;
const offers: Length = (graph) => boardings(graph) + 2;
const SKIM_ROW: number = Skim.count + MOST_LINE_GROUPS + 1;

export const FLOATS = {
  rideCost: calls,
  dwellCost: calls,
  firstBoardingCost: boardings,
  laterBoardingCost: boardings,
  frequency: boardings,
  emptyFrequency: boardings,
  onwardCost: onward,
  transferCost: transfers,
  accessCost: access,
  egressCost: egress,
  leastWait: calls,
  hopCost: calls,
  alightingRide: calls,
  usefulCost: transfers,
  rivalCost: stops,
  walkCostTo: stops,
  listedWalk: zones,
  departLabel: inLanes(calls),
  exitLabel: inLanes(stops),
  laterLabel: inLanes(stops),
  firstLabel: inLanes(stops),
  originLabel: inLanes(zones),
  originTrips: zones,
  originCost: zones,
  originWalk: zones,
  waiting: times(2, inLanes(stops)),
  haveWaited: times(2, inLanes(stops)),
  recordedRiders: inLanes(legs),
  flows,
  drainedVolume: flows,
  offerKey: offers,
  offerSpan: offers,
  offerEnd: offers,
  offerShare: offers,
  offerExposure: offers,
  survival: offers,
  relief: offers,
  nodeHeadway: nodes,
  nodeCrowding: nodes,
  legShare: legs,
  legExposure: legs,
  runningSums: times(8, calls),
  onwardMinutes: onward,
  transferMinutes: transfers,
  accessMinutes: access,
  egressMinutes: egress,
  firstBoardValue: boardings,
  laterBoardValue: boardings,
  alightValue: calls,
  onwardValue: onward,
  transferValue: transfers,
  accessValue: access,
  egressValue: egress,
  plainWeights: (): number => Skim.count,
  nodeSkims: times(SKIM_ROW, nodes),
  originSkims: times(SKIM_ROW, zones),
} satisfies Record<string, Length>;

export const INTS = {
  destinations: (): number => LANES,
  firstUseful: stops,
  usefulExit: transfers,
  boardingOfCall: calls,
  rivalStop: stops,
  offeredInSweep: stops,
  waitAtRank: times(2, stops),
  rankOfWait: stops,
  stopsInHand: stops,
  callsInHand: calls,
  boardingsInHand: offers,
  improved: (graph: TransitGraph): number => transfers(graph) + 1,
  onwardChoice: inLanes(onward),
  exitChoice: inLanes(stops),
  accessChoice: inLanes(zones),
  origins: zones,
  originChoice: zones,
  takenLanes: offers,
  recordedId: legs,
  drainedAt: flows,
  offerBoarding: offers,
  originNode: zones,
  nodeId: nodes,
  nodeOrder: nodes,
  firstLeg: nodes,
  legBoarding: legs,
  legFrom: legs,
  legTo: legs,
  legExit: legs,
  legNext: legs,
  nodeOfId: nodes,
  nextLegToFollow: nodes,
  nodeStack: nodes,
  callColumn: calls,
} satisfies Record<string, Length>;

export const BYTES = {
  exitQueue: queue,
  waitQueue: queue,
  callsToScan: bytesOfSet(calls),
  waitsToRevisit: bytesOfSet(stops),
  firstWaitsToLoad: bytesOfSet(stops),
  ranksToLoad: bytesOfSet(times(2, stops)),
  lanesLeaving: (graph: TransitGraph): number => calls(graph) + 16,
  leavingCalls: inLanes(bytesOfSet((graph) => calls(graph) + 64)),
  isNeedless: transfers,
  isLaterCandidate: calls,
  isFirstCandidate: calls,
  isStale: stops,
  isUnoffered: stops,
  exitIsChosen: stops,
  accessIsChosen: zones,
} satisfies Record<string, Length>;

export type KernelArrays = Named<typeof FLOATS, Float64Array> &
  Named<typeof INTS, Int32Array> &
  Named<typeof BYTES, Uint8Array>;
