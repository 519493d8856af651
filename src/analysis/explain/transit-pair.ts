import { type PlainGraph, plainGraphOf } from '../../assignment/plain-graph.js';
import type { Network } from '../../model/network/network.js';
import { NodeNumbers } from '../../model/network/node-numbers.js';
import type { Riders } from '../../strategy/assignment-task.js';
import { LineSearch } from '../../strategy/line-search.js';
import { OriginChoices, WALKS } from '../../strategy/origins.js';
import type { TransitGraph } from '../../strategy/transit-graph.js';
import { Journeys } from '../journeys.js';
import type { SolvedPair } from './explain-pair.js';
import type { LinkUse } from './pair-flow.js';
import { componentsOf } from './transit-components.js';
import { type StoredIds, TransitTerms } from './transit-terms.js';
import { whyNot } from './why-not.js';

/** A network as one class of riders meets it. */
export interface PricedNetwork extends Omit<Riders, 'trips'> {
  network: Network;
  graph: TransitGraph;
}

/** Follows one trip down the fast kernel's choices, so that ties fall as they do in a run. */
function usesOf(search: LineSearch, plain: PlainGraph, access: number): LinkUse[] {
  const { graph, departLabel, firstWaitLabel, waitLabel } = search;
  const copies = new Map<number, number>();
  for (let link = graph.linkCount; link < plain.storedLink.length; link++) copies.set(plain.storedLink[link], link);
  const uses = new Map<number, LinkUse>();
  const take = (link: number, riders: number, demonProbability: number = 0): void => {
    const probability = (uses.get(link)?.probability ?? 0) + riders;
    uses.set(link, { link, tail: plain.tail[link], head: plain.head[link], probability, demonProbability });
  };
  const firstFlow = new Float64Array(graph.stopCount);
  firstFlow[graph.access.stop[access]] = 1;
  take(graph.access.link[access], 1);
  const journeys = new Journeys(search);
  journeys.follow(firstFlow, (journey, riders, stop, isFirst) => {
    const [call, exit] = [journeys.boardCall[journey], journeys.exit[journey]];
    const board = (isFirst ? copies.get(graph.boardLink[call]) : undefined) ?? graph.boardLink[call];
    take(board, riders, ((isFirst ? firstWaitLabel : waitLabel)[stop] - departLabel[call]) * plain.frequency[board]);
    journeys.forEachRide(journey, (from, to, seatedOn) => {
      for (let at = from; at < to; at++) {
        if (at > from) take(graph.dwellLink[at], riders);
        take(graph.rideLink[at], riders);
      }
      take(seatedOn < 0 ? graph.alightLink[to] : graph.seatedLink[seatedOn], riders);
    });
    take(exit < 0 ? graph.egress.link[~exit] : graph.transfers.link[exit], riders);
  });
  return [...uses.values()];
}

/** The graph with one more link, the last, for a walk all the way. It stands for no stored link but itself. */
function withWalk(plain: PlainGraph, tail: number, head: number, cost: number): PlainGraph {
  return {
    nodeCount: plain.nodeCount,
    storedLink: Int32Array.from([...plain.storedLink, plain.storedLink.length]),
    tail: Int32Array.from([...plain.tail, tail]),
    head: Int32Array.from([...plain.head, head]),
    cost: Float64Array.from([...plain.cost, cost]),
    frequency: Float64Array.from([...plain.frequency, Infinity]),
  };
}

/** Solves one pair of zones on the fast kernel. */
export function solveOnTransit(priced: PricedNetwork, ids: StoredIds, fromZone: number, toZone: number): SolvedPair {
  const { network, graph, costs, walks } = priced;
  const search = new LineSearch(graph, costs);
  const origins = new OriginChoices(search, walks);
  search.solve(toZone);
  origins.choose(toZone, Int32Array.of(fromZone));
  const [choice, costMinutes] = [origins.choice[0], origins.cost[0]];
  const nodes = new NodeNumbers(graph.stopCount, graph.zoneCount);
  const [origin, destination] = [nodes.origin(fromZone), nodes.destination(toZone)];

  let plain = plainGraphOf(network, graph, costs);
  let uses = choice >= 0 ? usesOf(search, plain, choice) : [];
  if (choice === WALKS) {
    uses = [{ link: plain.tail.length, tail: origin, head: destination, probability: 1, demonProbability: 0 }];
    plain = withWalk(plain, origin, destination, costMinutes);
  }
  const terms = new TransitTerms(priced, ids, plain, origins.walkMinutes[0]);
  const pair = { graph: plain, storedLink: plain.storedLink, origin, destination };
  return {
    ...pair,
    from: terms.placeOf(origin),
    to: terms.placeOf(destination),
    ordinary: uses.length > 0 ? { costMinutes, uses } : whyNot(priced, search, fromZone, toZone),
    describeLink: (link) => terms.describeLink(link),
    legsOf: (used) => terms.legsOf(used),
    ...componentsOf(priced, terms),
  };
}
