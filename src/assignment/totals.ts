import { sumOf } from '../model/grouping.js';
import { KIND, type Links } from '../model/network/network.js';
import type { LinkLoads, Totals } from '../model/runs/results.js';
import {
  type Flows,
  linkVolumesOf,
  loadsOf,
  relativeGap,
  TOTAL,
  travelCostOf,
  weightedSum,
} from '../strategy/flows.js';
import type { TransitCosts } from '../strategy/transit-costs.js';
import type { TransitGraph } from '../strategy/transit-graph.js';

export function linkLoadsOf(graph: TransitGraph, flows: Flows): LinkLoads {
  const exposureMinutes = new Float64Array(graph.linkCount);
  const transferVolume = new Float64Array(graph.linkCount);
  graph.boardings.member.forEach((call, at) => {
    exposureMinutes[graph.boardLink[call]] = flows.exposure[at];
    transferVolume[graph.boardLink[call]] = flows.transferBoard[at];
  });
  return { volume: linkVolumesOf(graph, flows), exposureMinutes, transferVolume };
}

/** One class's totals. `tripsSkipped` are those of unknown zones, which never reach the kernel. */
export function totalsOf(
  links: Links,
  graph: TransitGraph,
  costs: TransitCosts,
  flows: Flows,
  tripsSkipped: number,
): Totals {
  const volume = linkVolumesOf(graph, flows);
  const minutes = new Float64Array(Object.keys(KIND).length);
  let [boardings, passengerKm] = [0, 0];
  for (let link = 0; link < volume.length; link++) {
    minutes[links.kind[link]] += volume[link] * links.minutes[link];
    if (links.kind[link] === KIND.board) boardings += volume[link];
    if (links.kind[link] === KIND.ride) passengerKm += volume[link] * links.km[link];
  }
  const of = (name: keyof typeof TOTAL): number => flows.totals[TOTAL[name]];
  const trips = {
    tripsAssigned: of('tripsAssigned'),
    tripsIntrazonal: of('tripsIntrazonal'),
    tripsWalkOnly: of('tripsWalkOnly'),
    tripsUnassigned: of('tripsUnassigned') + tripsSkipped,
  };
  const costMinutes = travelCostOf(graph, costs, flows) + of('waitCost');
  const extraRide = costs.ride.map((cost, call) => cost - costs.emptyRide[call]);
  return {
    tripsTotal: sumOf(Object.values(trips), (count) => count),
    ...trips,
    boardings,
    costMinutes,
    rideMinutes: minutes[KIND.ride] + minutes[KIND.dwell] + minutes[KIND.seated],
    waitMinutes: of('waitMinutes'),
    walkMinutes: minutes[KIND.access] + minutes[KIND.transfer] + minutes[KIND.egress] + of('walkOnlyMinutes'),
    waitCostMinutes: of('waitCost'),
    crowdingCostMinutes: weightedSum(loadsOf(graph, flows).ride, extraRide),
    crowdingWaitMinutes: of('crowdingWaitMinutes'),
    passengerKm,
    gap: relativeGap(costMinutes, of('labelCost')),
  };
}

export function sumOfTotals(classes: Totals[], gap: number): Totals {
  const names = Object.keys(classes[0]) as (keyof Totals)[];
  const sums = names.map((name) => [name, sumOf(classes, (totals) => totals[name])]);
  return { ...Object.fromEntries(sums), gap };
}
