import { InputError } from '../../model/errors.js';
import type { NamedPlace, WhyNot } from '../../model/explain/explanation.js';
import { sumOf } from '../../model/grouping.js';
import type { LinkTable } from '../../model/link-table.js';
import { mostSimilar } from '../../model/text/similar.js';
import { TextbookSearch } from '../../strategy/textbook.js';
import { ShortestPaths } from '../games/shortest-paths.js';
import { graphOfTable, reasonFinder } from '../link-tables/link-graph.js';
import type { SolvedPair } from './explain-pair.js';
import type { LinkUse, Pair, PairFlow } from './pair-flow.js';

/** Bell's Hyperstar: the textbook search, led by the time from the origin, and stopped once the origin is sure. */
export function hyperstar({ graph, origin, destination }: Pair): PairFlow {
  const search = new TextbookSearch(graph);
  search.solve(destination, { origin, lowerBound: new ShortestPaths(graph, 'forward').solve(origin, graph.cost) });
  const [flow, volume] = [new Float64Array(graph.nodeCount), new Float64Array(graph.tail.length)];
  flow[origin] = 1;
  search.load(flow, volume);
  const uses = [...volume.keys()]
    .filter((link) => volume[link] > 0)
    .map((link) => ({
      link,
      tail: graph.tail[link],
      head: graph.head[link],
      probability: volume[link],
      demonProbability: search.demonProbability(link),
    }));
  return { costMinutes: search.label[origin], uses };
}

function nodeOf({ nodeIds }: LinkTable, id: string): number {
  const node = nodeIds.indexOf(id.trim());
  if (node >= 0) return node;
  throw new InputError(`The link table has no node "${id}".`, {
    remedy: `Did you mean "${mostSimilar(id, nodeIds)}"?`,
  });
}

function whyNot(table: LinkTable, origin: number, destination: number): WhyNot {
  if (origin === destination) return { reason: 'intrazonal', why: 'The origin is the destination.' };
  const [from, to] = [table.nodeIds[origin], table.nodeIds[destination]];
  const reason = reasonFinder(table)(origin, destination);
  const causes = {
    origin_not_connected: `No link leaves ${from}.`,
    destination_not_connected: `No link leads to ${to}.`,
    no_path: `No chain of links leads from ${from} to ${to}.`,
  };
  return { reason, why: `${causes[reason]} Each row of the table goes one way only.` };
}

/** `firstLink` is the id of the table's first link, if it is stored. */
export function solveOnLinkTable(table: LinkTable & { firstLink?: number }, from: string, to: string): SolvedPair {
  const graph = graphOfTable(table);
  const { tail, head, cost, frequency } = graph;
  const pair = { graph, origin: nodeOf(table, from), destination: nodeOf(table, to) };
  const flow = hyperstar(pair);
  const placeOf = (node: number): NamedPlace => ({ id: table.nodeIds[node], name: table.nodeIds[node], at: null });
  const timeOf = (uses: LinkUse[], minutesOf: (use: LinkUse) => number): { minutes: number; costMinutes: number } => {
    const minutes = sumOf(uses, (use) => use.probability * minutesOf(use));
    return { minutes, costMinutes: minutes };
  };
  return {
    ...pair,
    from: placeOf(pair.origin),
    to: placeOf(pair.destination),
    ordinary: flow.uses.length > 0 ? flow : whyNot(table, pair.origin, pair.destination),
    describeLink: (link) => ({
      linkId: table.firstLink === undefined ? null : table.firstLink + link,
      kind: 'link',
      from: table.nodeIds[tail[link]],
      to: table.nodeIds[head[link]],
      lineId: null,
      routeId: null,
      minutes: cost[link],
    }),
    legsOf: (uses) =>
      uses.map(({ link, ...use }) => ({
        kind: 'link',
        from: placeOf(use.tail),
        to: placeOf(use.head),
        minutes: cost[link],
        lines: [],
        course: [],
        loneWaitMinutes: 1 / frequency[link],
        ...use,
      })),
    travelCosts: (uses) => [{ name: 'ride', ...timeOf(uses, ({ link }) => cost[link]) }],
    waitCosts: (uses) => [{ name: 'wait', ...timeOf(uses, (use) => use.demonProbability / frequency[use.link]) }],
  };
}
