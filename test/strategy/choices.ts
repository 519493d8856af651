// Random networks with every option of route choice, and their expanded graph, priced here from the model's own words.
import { costsOf } from '../../src/assignment/pricing.js';
import { transitGraphOf } from '../../src/assignment/transit-graph-of.js';
import { emptyLinks, KIND, LINK_KINDS, type Network } from '../../src/model/network/network.js';
import { NodeNumbers } from '../../src/model/network/node-numbers.js';
import { type CostOverrides, costSettings } from '../../src/model/settings/cost.js';
import { TextbookSearch } from '../../src/strategy/textbook.js';
import { columnOf } from '../../src/strategy/trips.js';
import { randomNetwork, type Shape } from '../support/random-network.js';

/** Joins random arrivals to random departures by timed transfers, and lets random stops share a wait. */
function withChoices(network: Network, random: () => number): Network {
  const { stops, zones, calls } = network;
  const nodes = new NodeNumbers(stops.length, zones.length);
  const any = (links: Int32Array) => [...links.keys()].filter((call) => links[call] >= 0 && random() < 0.15);
  const [from, to] = [any(calls.alightLink), any(calls.boardLink).reverse()];
  const first = network.links.kind.length;
  const links = emptyLinks(first + Math.min(from.length, to.length));
  for (const [name, values] of Object.entries(network.links)) links[name].set(values);
  const timedTransfers = Array.from(links.kind.subarray(first), (_, at) => {
    const link = first + at;
    [links.kind[link], links.tail[link], links.head[link]] = [KIND.timed, nodes.arrive(from[at]), nodes.depart(to[at])];
    [links.minutes[link], links.frequencyPerHour[link]] = [random(), Infinity];
    return { link, waitMinutes: 3 * random() };
  });
  const waitOfStop = Int32Array.from(stops.keys(), (stop) => network.waitOfStop?.[stop] ?? stop);
  const [kept, merged] = [waitOfStop[0], waitOfStop[stops.length - 1]];
  for (const ends of [links.tail, links.head])
    ends.set(ends.map((node) => (node === nodes.wait(merged) ? nodes.wait(kept) : node)));
  return { ...network, links, timedTransfers, waitOfStop: waitOfStop.map((wait) => (wait === merged ? kept : wait)) };
}

export function randomChoices(seed: number, shape: Shape, more: CostOverrides = {}) {
  const { network: plain, ridersOf, random } = randomNetwork(seed, shape);
  const network = withChoices(plain, random);
  const graph = transitGraphOf(network);
  const some = <T>(items: T[]) => items.filter(() => random() < 0.3);
  const cost = costSettings(
    {
      waitWeight: 1 + random(),
      transferWaitWeight: random() < 0.5 ? undefined : 1 + random(),
      walkWeight: 0.5 + random(),
      boardingPenaltyMinutes: random(),
      transferPenaltyMinutes: 3 * random(),
      valueOfTimePerHour: random() < 0.3 ? null : 10 + 50 * random(),
      lines: some(network.lines).map(({ routeId }) => ({
        route: routeId,
        ...(random() < 0.5 ? { rideWeight: 0.5 + random() } : { boardingPenaltyMinutes: 4 * random() }),
      })),
      stops: some(network.stops).map(({ id }) => ({ stop: id, transferPenaltyMinutes: 9 * random() })),
    },
    more,
  );
  const money = () => Float64Array.from(network.calls.stop, () => (random() < 0.3 ? 0 : random()));
  const fares = { first: money(), later: money(), ride: money() };
  const riders = { ...ridersOf(), costs: costsOf(network, graph, cost, null, fares) };
  return { network, graph, cost, fares, riders, random };
}

export type Choices = ReturnType<typeof randomChoices>;

/** One link of the expanded graph. Taste multiplies `tasted`, which is part of `cost`. */
export interface Arc {
  stored: number;
  tail: number;
  head: number;
  cost: number;
  tasted: number;
  fare: number;
  /** Those of a board link. */
  headway?: number;
  waitWeight?: number;
}

/** Each wait and its board links twice: the copy that access leads to is numbered after all stored nodes. */
export function expanded({ network, graph, cost, fares }: Choices) {
  const { stops, zones, lines, calls, links, timedTransfers = [], waitOfStop = [] } = network;
  const nodes = new NodeNumbers(stops.length, zones.length);
  const copy = nodes.arrive(calls.stop.length);
  const ofLine = (call: number, key: 'rideWeight' | 'boardingPenaltyMinutes') =>
    cost.lines.findLast((row) => row.route === lines[graph.callLine[call]].routeId && key in row)?.[key] ?? cost[key];
  const penaltyAt = (stop: number) =>
    (
      cost.stops.findLast((row) => waitOfStop[stops.findIndex(({ id }) => id === row.stop)] === waitOfStop[stop]) ??
      cost
    ).transferPenaltyMinutes;
  const arcs = [...links.kind.keys()].flatMap((stored): Arc[] => {
    const [tail, head, minutes] = [links.tail[stored], links.head[stored], links.minutes[stored]];
    const [from, to, walk] = [nodes.ownerOf(tail), nodes.ownerOf(head), cost.walkWeight * minutes];
    const arc = (tasted: number, fare = 0, fixed = 0, rest = {}) => {
      const paid = cost.valueOfTimePerHour ? (60 * fare) / cost.valueOfTimePerHour : 0;
      return { stored, tail, head, tasted, fare, cost: tasted + fixed + paid, ...rest };
    };
    const kind = LINK_KINDS[links.kind[stored]];
    if (kind === 'access') return [arc(walk, 0, 0, { head: copy + to })];
    if (kind === 'egress' || kind === 'alight') return [arc(walk)];
    if (kind === 'transfer') return [arc(walk + penaltyAt(to))];
    if (kind !== 'board' && kind !== 'timed')
      return [arc(minutes * ofLine(to, 'rideWeight'), kind === 'ride' ? fares.ride[from] : 0)];
    const boarding = ofLine(to, 'boardingPenaltyMinutes');
    const timed = timedTransfers.find(({ link }) => link === stored);
    if (timed)
      return [
        arc(walk + penaltyAt(calls.stop[to]), fares.later[to], boarding + cost.transferWaitWeight * timed.waitMinutes),
      ];
    const headway = 60 / links.frequencyPerHour[stored];
    return [
      arc(0, fares.later[to], boarding, { headway, waitWeight: cost.transferWaitWeight }),
      arc(0, fares.first[to], boarding, { headway, waitWeight: cost.waitWeight, tail: copy + from }),
    ];
  });
  return { arcs, nodes, nodeCount: copy + stops.length };
}

/** The textbook kernel on the expanded graph: each cell's cost, each stored link's volume, and all fares paid. */
export function textbookChoices(choices: Choices, costOf = (arc: Arc) => arc.cost) {
  const { arcs, nodes, nodeCount } = expanded(choices);
  const { trips } = choices.riders;
  const search = new TextbookSearch({
    nodeCount,
    tail: Int32Array.from(arcs, ({ tail }) => tail),
    head: Int32Array.from(arcs, ({ head }) => head),
    cost: Float64Array.from(arcs, costOf),
    frequency: Float64Array.from(
      arcs,
      ({ headway = 0, waitWeight = 0 }) => 1 / (choices.cost.headwayFraction * waitWeight * headway),
    ),
  });
  const onArc = new Float64Array(arcs.length);
  const labels = [...trips.destinations.keys()].flatMap((position) => {
    const { destination, origins, trips: counts } = columnOf(trips, position);
    search.solve(nodes.destination(destination));
    const costs = Array.from(origins, (origin) =>
      origin === destination ? Infinity : search.label[nodes.origin(origin)],
    );
    const flow = new Float64Array(nodeCount);
    for (const [at, origin] of origins.entries()) flow[nodes.origin(origin)] = costs[at] < Infinity ? counts[at] : 0;
    search.load(flow, onArc);
    return costs;
  });
  const volume = new Float64Array(choices.graph.linkCount);
  for (const [at, { stored }] of arcs.entries()) volume[stored] += onArc[at];
  return { labels, volume, revenue: arcs.reduce((sum, { fare }, at) => sum + fare * onArc[at], 0) };
}
