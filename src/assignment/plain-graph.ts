import { KIND, type Network } from '../model/network/network.js';
import { NodeNumbers } from '../model/network/node-numbers.js';
import type { Graph } from '../strategy/textbook.js';
import type { TransitCosts } from '../strategy/transit-costs.js';
import type { TransitGraph } from '../strategy/transit-graph.js';
import type { LinkPrices } from './pricing.js';

/** A transit network as the textbook kernel takes it. Stored nodes and links keep their positions; copies follow. */
export interface PlainGraph extends Graph {
  /** By link: the stored link that it is, or is a copy of. */
  storedLink: Int32Array;
}

/** The prices of a pass, congestion included, by stored link. */
export function pricesOf(graph: TransitGraph, costs: TransitCosts): LinkPrices {
  const cost = new Float64Array(graph.linkCount);
  const frequency = new Float64Array(graph.linkCount).fill(Infinity);
  const parts: [Int32Array, Float64Array][] = [
    [graph.rideLink, costs.ride],
    [graph.dwellLink, costs.dwell],
    [graph.seatedLink, costs.seated],
    [graph.transfers.link, costs.transfer],
    [graph.access.link, costs.access],
    [graph.egress.link, costs.egress],
  ];
  for (const [links, values] of parts) {
    for (let at = 0; at < links.length; at++) if (links[at] >= 0) cost[links[at]] = values[at];
  }
  graph.boardings.member.forEach((call, at) => {
    cost[graph.boardLink[call]] = costs.boardingPenalty;
    frequency[graph.boardLink[call]] = costs.frequency[at];
  });
  return { cost, frequency };
}

/** Where first and later waits are weighted apart, access links lead to a copy of each wait node and its board links. */
export function plainGraphOf(network: Network, graph: TransitGraph, costs: TransitCosts): PlainGraph {
  const { kind, tail, head } = network.links;
  const { cost, frequency } = pricesOf(graph, costs);
  const nodes = new NodeNumbers(graph.stopCount, graph.zoneCount);
  const storedNodes = nodes.arrive(graph.callCount);
  const twice = costs.firstWait !== costs.transferWait;
  const copied = twice ? graph.boardLink.filter((link) => link >= 0) : [];
  const storedLink = Int32Array.from([...kind.keys(), ...copied]);
  const isCopy = (link: number): boolean => link >= graph.linkCount;
  const firstWait = (node: number): number => storedNodes + nodes.ownerOf(node);
  return {
    nodeCount: storedNodes + (twice ? graph.stopCount : 0),
    storedLink,
    tail: storedLink.map((stored, link) => (isCopy(link) ? firstWait(tail[stored]) : tail[stored])),
    head: storedLink.map((stored) => (twice && kind[stored] === KIND.access ? firstWait(head[stored]) : head[stored])),
    cost: Float64Array.from(storedLink, (stored) => cost[stored]),
    frequency: Float64Array.from(
      storedLink,
      (stored, link) => frequency[stored] / (isCopy(link) ? costs.firstWait : costs.transferWait),
    ),
  };
}
