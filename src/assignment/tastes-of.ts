import type { Network, Stop } from '../model/network/network.js';
import { NodeNumbers } from '../model/network/node-numbers.js';
import type { CostSettings } from '../model/settings/cost.js';
import { gather, shareInts } from '../strategy/shared-arrays.js';
import {
  excessesOf,
  hashOfText,
  ORDER_COUNT,
  orderOf,
  shuffledQuantiles,
  type TastedCosts,
  type Tastes,
} from '../strategy/tastes.js';
import type { TransitGraph } from '../strategy/transit-graph.js';

/** By stop: the stop of its waiting place that has the least id. The first by number may differ in a variant. */
function namesakesOf({ stops, waitOfStop }: Network): Stop[] {
  const waitOf = (stop: number): number => waitOfStop?.[stop] ?? stop;
  const least = [...stops];
  stops.forEach((stop, at) => {
    if (stop.id < least[waitOf(at)].id) least[waitOf(at)] = stop;
  });
  return stops.map((_, at) => least[waitOf(at)]);
}

/** Orders come from the feed's and the zones' own ids, so that variants, dates and classes share their draws. */
export function tastesOf(
  network: Network,
  graph: TransitGraph,
  timeCosts: Float64Array,
  { spread, draws }: CostSettings,
): Tastes {
  const { stops, zones, lines, links } = network;
  const namesakes = namesakesOf(network);
  const nodes = new NodeNumbers(stops.length, zones.length);
  const routes = lines.map(({ routeId }) => orderOf(hashOfText(`route ${routeId}`)));
  const stations = namesakes.map(
    ({ id, parentStation }) => ORDER_COUNT + orderOf(hashOfText(`station ${parentStation ?? id}`)),
  );
  const [stopHashes, zoneHashes] = [namesakes, zones].map((places) => places.map(({ id }) => hashOfText(id)));
  const tasted = (of: Int32Array, factorOf: (link: number, at: number) => number): TastedCosts => ({
    part: gather(timeCosts, of),
    factor: shareInts(of.map(factorOf)),
  });
  const ofRoute = (_: number, call: number): number => routes[graph.callLine[call]];
  const ofWalk = (zoneNode: number, stopNode: number): number =>
    ORDER_COUNT + orderOf(zoneHashes[nodes.ownerOf(zoneNode)], stopHashes[nodes.ownerOf(stopNode)]);
  const { to, isTimed } = graph.onward;
  return {
    draws,
    quantile: shuffledQuantiles(draws),
    excess: excessesOf(spread, draws),
    ride: tasted(graph.rideLink, ofRoute),
    dwell: tasted(graph.dwellLink, ofRoute),
    onward: tasted(graph.onward.link, (link, at) =>
      isTimed[at] ? stations[graph.callStop[to[at]]] : ofRoute(link, to[at]),
    ),
    transfer: tasted(graph.transfers.link, (link) => stations[nodes.ownerOf(links.head[link])]),
    access: tasted(graph.access.link, (link) => ofWalk(links.tail[link], links.head[link])),
    egress: tasted(graph.egress.link, (link) => ofWalk(links.head[link], links.tail[link])),
  };
}
