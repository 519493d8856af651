import { type PlainGraph, plainGraphOf } from '../../assignment/plain-graph.js';
import { sumOf } from '../../model/grouping.js';
import { NodeNumbers } from '../../model/network/node-numbers.js';
import { Information } from '../../strategy/codes.js';
import type { SolvedPair } from './explain-pair.js';
import type { PairFlow } from './pair-flow.js';
import type { PricedNetwork } from './priced-network.js';
import { componentsOfTrip, travelCostsOf } from './transit-components.js';
import { type StoredIds, TransitTerms } from './transit-terms.js';
import { TransitTrip } from './transit-trip.js';
import { whyNot } from './why-not.js';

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
  const nodes = new NodeNumbers(graph.stopCount, graph.zoneCount);
  const [origin, destination] = [nodes.origin(fromZone), nodes.destination(toZone)];
  let plain = plainGraphOf(network, graph, costs);
  const trip = new TransitTrip(priced, plain, fromZone, toZone);
  const uses = [...trip.uses.values()];
  if (trip.walkShare > 0) {
    uses.push({
      link: plain.tail.length,
      tail: origin,
      head: destination,
      probability: trip.walkShare,
      demonProbability: 0,
    });
    plain = withWalk(plain, origin, destination, trip.walkMinutes * walks.weight);
  }
  const terms = new TransitTerms(priced, ids, plain, trip.walkMinutes);
  const waits = [...trip.waits].map(
    ([node, wait]) => [node, (costs.headwayFraction * wait.headways) / wait.riders] as const,
  );
  const flow: PairFlow = {
    costMinutes: trip.costMinutes,
    uses,
    means: {
      components: componentsOfTrip(priced, trip, travelCostsOf(priced, terms, uses)),
      boardings: sumOf(uses, (use) => (['board', 'timed'].includes(terms.kindOf(use.link)) ? use.probability : 0)),
      waitMinutes: new Map(waits),
    },
  };
  const isInformed = costs.information !== Information.None;
  return {
    graph: plain,
    storedLink: plain.storedLink,
    origin,
    destination,
    from: terms.placeOf(origin),
    to: terms.placeOf(destination),
    ordinary: uses.length > 0 ? flow : whyNot(priced, trip.search, fromZone, toZone),
    barsGames: isInformed ? 'cost.information' : costs.tastes && 'cost.spread',
    describeLink: (link) => terms.describeLink(link),
    legsOf: (used) => terms.legsOf(used),
    travelCosts: (used) => travelCostsOf(priced, terms, used),
  };
}
