import type { PlainGraph } from '../../assignment/plain-graph.js';
import type { LegLine, NamedPlace, StrategyLink } from '../../model/explain/explanation.js';
import { groupBy, sumOf } from '../../model/grouping.js';
import { LINK_KINDS, type Network, type NetworkZone, type Stop } from '../../model/network/network.js';
import { NodeNumbers } from '../../model/network/node-numbers.js';
import { lastCallOf, type TransitGraph } from '../../strategy/transit-graph.js';
import type { LegArc, SolvedPair } from './explain-pair.js';
import { type LinkUse, sharesAmong } from './pair-flow.js';
import type { PricedNetwork } from './transit-pair.js';

/** Links past `linkCount` were added for the occasion. */
export interface StoredIds {
  firstLine: number;
  firstLink: number;
  linkCount: number;
}

export function namedPlace({ id, name, lat, lon }: Stop | NetworkZone): NamedPlace {
  return { id, name: name || id, at: lat === null || lon === null ? null : [lon, lat] };
}

/** Puts the links of a plain graph in terms of stops, lines and legs. */
export class TransitTerms {
  private readonly network: Network;
  private readonly graph: TransitGraph;
  private readonly nodes: NodeNumbers;

  constructor(
    private readonly priced: PricedNetwork,
    private readonly ids: StoredIds,
    readonly plain: PlainGraph,
    private readonly walkMinutes: number,
  ) {
    this.network = priced.network;
    this.graph = priced.graph;
    this.nodes = new NodeNumbers(this.graph.stopCount, this.graph.zoneCount);
  }

  kindOf(link: number): StrategyLink['kind'] {
    return LINK_KINDS[this.network.links.kind[this.plain.storedLink[link]]] ?? 'walk';
  }

  minutesOf(link: number): number {
    return this.network.links.minutes[this.plain.storedLink[link]] ?? this.walkMinutes;
  }

  /** The call of a link that boards, rides or alights; for staying seated, the call that it leads to. */
  callOf(link: number): number {
    return this.nodes.ownerOf(
      (['ride', 'alight'].includes(this.kindOf(link)) ? this.plain.tail : this.plain.head)[link],
    );
  }

  /** The position of a board link among the graph's boardings. */
  boardingOf(link: number): number {
    const { first, member } = this.graph.boardings;
    const call = this.callOf(link);
    return member.indexOf(call, first[this.graph.callStop[call]]);
  }

  placeOf(node: number): NamedPlace {
    const { nodes, network, graph } = this;
    const firstCopy = nodes.arrive(graph.callCount);
    if (node >= firstCopy) return namedPlace(network.stops[node - firstCopy]);
    if (node >= nodes.arrive(0)) return namedPlace(network.stops[graph.callStop[nodes.ownerOf(node)]]);
    return namedPlace((node >= nodes.origin(0) ? network.zones : network.stops)[nodes.ownerOf(node)]);
  }

  describeLink(link: number): ReturnType<SolvedPair['describeLink']> {
    const [kind, stored] = [this.kindOf(link), this.plain.storedLink[link]];
    const line = ['access', 'transfer', 'egress', 'walk'].includes(kind) ? undefined : this.lineOf(link);
    return {
      linkId: stored < this.ids.linkCount ? this.ids.firstLink + stored : null,
      kind,
      from: this.placeOf(this.plain.tail[link]).id,
      to: this.placeOf(this.plain.head[link]).id,
      lineId: line?.lineId ?? null,
      routeId: line?.routeId ?? null,
      minutes: this.minutesOf(link),
    };
  }

  /** Joins the links from each boarding to each alighting into a ride. */
  legsOf(uses: LinkUse[]): LegArc[] {
    const leaving = groupBy(uses, (use) => use.tail);
    const shareOf = sharesAmong(uses);
    return uses.flatMap((use) => {
      const kind = this.kindOf(use.link);
      if (kind === 'access' || kind === 'transfer' || kind === 'egress' || kind === 'walk') {
        return [this.legOf(kind, [use], use.probability)];
      }
      const rides: LegArc[] = [];
      const taken: LinkUse[] = [];
      for (let step = kind === 'board' ? use : undefined, riders = use.probability; step; ) {
        taken.push(step);
        const choices: LinkUse[] = leaving.get(step.head) ?? [];
        const alight = choices.find(({ link }) => this.kindOf(link) === 'alight');
        if (alight) rides.push(this.legOf('ride', [...taken, alight], riders * shareOf(alight)));
        step = choices.find((choice) => choice !== alight);
        if (step) riders *= shareOf(step);
      }
      return rides;
    });
  }

  private legOf(kind: LegArc['kind'], taken: LinkUse[], probability: number): LegArc {
    const [{ tail, link, demonProbability }, { head }] = [taken[0], taken[taken.length - 1]];
    const ofKind = (...kinds: string[]): LinkUse[] => taken.filter((use) => kinds.includes(this.kindOf(use.link)));
    const passed = [tail, ...(kind === 'ride' ? ofKind('ride') : taken).map((use) => use.head)];
    const { headwayFraction, frequency } = this.priced.costs;
    return {
      kind,
      tail,
      head,
      from: this.placeOf(tail),
      to: this.placeOf(head),
      minutes: sumOf(taken, (use) => this.minutesOf(use.link)),
      lines: ofKind('board', 'seated').map((use) => this.lineOf(use.link)),
      course: passed.map((node) => this.placeOf(node).at).filter((at) => at !== null),
      probability,
      demonProbability,
      loneWaitMinutes: kind === 'ride' ? headwayFraction / frequency[this.boardingOf(link)] : 0,
    };
  }

  private lineOf(link: number): LegLine {
    const { network, graph } = this;
    const line = graph.callLine[this.callOf(link)];
    const { feed, routeId, routeName, routeColor: color, headsign, headwayMinutes } = network.lines[line];
    const towards = headsign || namedPlace(network.stops[graph.callStop[lastCallOf(graph, line)]]).name;
    return { lineId: this.ids.firstLine + line, feed, routeId, routeName, color, towards, headwayMinutes };
  }
}
