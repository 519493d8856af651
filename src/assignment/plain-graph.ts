import { KIND, type Network } from '../model/network/network.js';
import { NodeNumbers } from '../model/network/node-numbers.js';
import type { GraphValues } from '../strategy/link-values.js';
import type { Graph } from '../strategy/textbook.js';
import { firstWaitsDiffer, type TransitCosts } from '../strategy/transit-costs.js';
import type { TransitGraph } from '../strategy/transit-graph.js';

/** A transit network as the textbook kernel takes it. Stored nodes and links keep their positions; copies follow. */
export interface PlainGraph extends Graph {
  /** By link: the stored link that it is, or is a copy of. */
  storedLink: Int32Array;
}

/** By link of a plain graph. A stored board link has the later boarding's value, and its copy the first's. */
export function plainValuesOf(graph: TransitGraph, storedLink: Int32Array, values: GraphValues): Float64Array {
  const boardLinks = graph.boardings.member.map((call) => graph.boardLink[call]);
  const byLink = (...parts: [Int32Array, Float64Array][]): Float64Array => {
    const all = new Float64Array(storedLink.length);
    for (const [links, of] of parts)
      for (let at = 0; at < links.length; at++) if (links[at] >= 0) all[links[at]] = of[at];
    return all;
  };
  const plain = byLink(
    [graph.rideLink, values.ride],
    [graph.dwellLink, values.dwell],
    [graph.alightLink, values.alight],
    [boardLinks, values.laterBoarding],
    [graph.onward.link, values.onward],
    [graph.transfers.link, values.transfer],
    [graph.access.link, values.access],
    [graph.egress.link, values.egress],
  );
  const first = byLink([boardLinks, values.firstBoarding]);
  for (let link = graph.linkCount; link < storedLink.length; link++) plain[link] = first[storedLink[link]];
  return plain;
}

/**
 * The graph at the mean taste. Where first and later waits cost differently, access links lead to a copy of each wait
 * node and its board links.
 */
export function plainGraphOf(network: Network, graph: TransitGraph, costs: TransitCosts): PlainGraph {
  const { kind, tail, head } = network.links;
  const nodes = new NodeNumbers(graph.stopCount, graph.zoneCount);
  const storedNodes = nodes.arrive(graph.callCount);
  const twice = firstWaitsDiffer(costs);
  const copied = twice ? graph.boardLink.filter((link) => link >= 0) : [];
  const storedLink = Int32Array.from([...kind.keys(), ...copied]);
  const isCopy = (link: number): boolean => link >= graph.linkCount;
  const firstWait = (node: number): number => storedNodes + nodes.ownerOf(node);
  const frequency = new Float64Array(graph.linkCount).fill(Infinity);
  for (const [at, call] of graph.boardings.member.entries()) frequency[graph.boardLink[call]] = costs.frequency[at];
  return {
    nodeCount: storedNodes + (twice ? graph.stopCount : 0),
    storedLink,
    tail: storedLink.map((stored, link) => (isCopy(link) ? firstWait(tail[stored]) : tail[stored])),
    head: storedLink.map((stored) => (twice && kind[stored] === KIND.access ? firstWait(head[stored]) : head[stored])),
    cost: plainValuesOf(graph, storedLink, costs),
    frequency: Float64Array.from(
      storedLink,
      (stored, link) => frequency[stored] / (isCopy(link) ? costs.firstWait : costs.transferWait),
    ),
  };
}
