import { headwaysByLink } from '../../assignment/headways.js';
import { sumOf } from '../../model/grouping.js';
import type { Network } from '../../model/network/network.js';
import type { Results, RouteResult, Totals } from '../../model/runs/results.js';
import type { CostSettings } from '../../model/settings/cost.js';
import { type FleetRoute, keyOfRoute } from './routes.js';
import type { Outcome } from './trials.js';

/** All classes' results on one network. */
export interface Assessment {
  results: Results;
  /** By line: the rate at which its riders' cost of crowding falls with the logarithm of its vehicles. */
  crowdingRelief?: number[];
}

export interface RouteOutcome extends Outcome {
  totals: Totals;
  routes: Map<string, RouteResult>;
}

/** By board link: how much of a change in its headway riders feel. */
function feltShares(network: Network, longHeadway: CostSettings['longHeadway']): Float64Array | undefined {
  if (!longHeadway) return undefined;
  const { aboveMinutes, slope } = longHeadway;
  return headwaysByLink(network).map((minutes) =>
    minutes > aboveMinutes ? (slope * minutes) / (aboveMinutes + slope * (minutes - aboveMinutes)) : 1,
  );
}

/** Keeps what the search needs of an assignment, which is small beside its links' volumes. */
export function outcomeOf(
  network: Network,
  { results, crowdingRelief }: Assessment,
  allocation: { free: FleetRoute[]; vehicles: number[] },
  { cost, maxLoadFactor = Infinity }: { cost: CostSettings; maxLoadFactor?: number },
): RouteOutcome {
  const { calls, lines } = network;
  const { totals, links } = results;
  const felt = feltShares(network, cost.longHeadway);
  const reliefOf = (line: number): number => {
    const boardings = calls.boardLink.subarray(calls.firstOfLine[line], calls.firstOfLine[line + 1]);
    const exposure = sumOf(boardings, (link) => (link < 0 ? 0 : links.exposureMinutes[link] * (felt?.[link] ?? 1)));
    // Where a model of waiting gives no exposure, that of a line on its own stands in for it.
    const lone = results.lines[line].boardings * lines[line].headwayMinutes * cost.headwayFraction * cost.waitWeight;
    return Math.max(0, Number.isFinite(exposure) ? exposure : lone) + (crowdingRelief?.[line] ?? 0);
  };
  const routes = new Map(results.routes.map((route) => [keyOfRoute(route), route]));
  const loadOf = (route: FleetRoute): number => Number(routes.get(keyOfRoute(route))?.maxLoadFactor);
  return {
    cost: totals.costMinutes,
    relief: allocation.free.map((route) => sumOf(route.lines, reliefOf)),
    needed: allocation.free.map((route, at) => (allocation.vehicles[at] * loadOf(route)) / maxLoadFactor),
    totals,
    routes,
  };
}
