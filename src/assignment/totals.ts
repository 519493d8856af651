import { sumOf } from '../model/grouping.js';
import { KIND, type Links } from '../model/network/network.js';
import type { LinkLoads, TotalsWithRevenue } from '../model/runs/results.js';
import { Total } from '../strategy/codes.js';
import {
  type Flows,
  linkVolumesOf,
  loadsOf,
  relativeGap,
  sumOver,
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
): TotalsWithRevenue {
  const volume = linkVolumesOf(graph, flows);
  const minutes = new Float64Array(Object.keys(KIND).length);
  let [boardings, passengerKm] = [0, 0];
  for (let link = 0; link < volume.length; link++) {
    minutes[links.kind[link]] += volume[link] * links.minutes[link];
    if (links.kind[link] === KIND.board) boardings += volume[link];
    if (links.kind[link] === KIND.ride) passengerKm += volume[link] * links.km[link];
  }
  const of = (name: keyof typeof Total): number => flows.totals[Total[name]];
  const { link: onwardLink, isTimed, waitMinutes } = graph.onward;
  const timed = flows.onward.map((riders, at) => riders * isTimed[at]);
  const timedWait = weightedSum(timed, waitMinutes);
  const timedWalk = sumOf(timed.keys(), (at) => timed[at] * links.minutes[onwardLink[at]]);
  const walked = minutes[KIND.access] + minutes[KIND.transfer] + minutes[KIND.egress];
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
    boardings: boardings + sumOf(timed, (riders) => riders),
    costMinutes,
    rideMinutes: minutes[KIND.ride] + minutes[KIND.dwell] + minutes[KIND.seated],
    waitMinutes: of('waitMinutes') + timedWait,
    walkMinutes: walked + timedWalk + of('walkOnlyMinutes'),
    waitCostMinutes: of('waitCost') + (timedWait * costs.transferWait) / costs.headwayFraction,
    crowdingCostMinutes: weightedSum(loadsOf(graph, flows).ride, extraRide),
    crowdingWaitMinutes: of('crowdingWaitMinutes'),
    passengerKm,
    revenue: costs.fares ? sumOver(graph, costs.fares, flows) : null,
    gap: relativeGap(costMinutes, of('labelCost')),
  };
}

export function sumOfTotals(classes: TotalsWithRevenue[], gap: number): TotalsWithRevenue {
  const names = Object.keys(classes[0]) as (keyof TotalsWithRevenue)[];
  const sums = names.map((name) => [
    name,
    classes.every((totals) => totals[name] === null) ? null : sumOf(classes, (totals) => totals[name] ?? 0),
  ]);
  return { ...Object.fromEntries(sums), gap };
}
