import type { PlainGraph } from '../../assignment/plain-graph.js';
import type { LegLine, NamedPlace, StrategyLink } from '../../model/explain/explanation.js';
import { groupBy, sumOf } from '../../model/grouping.js';
import { LINK_KINDS, type Network, type NetworkZone, type Stop } from '../../model/network/network.js';
import { NodeNumbers } from '../../model/network/node-numbers.js';
import { lastCallOf, type TransitGraph } from '../../strategy/transit-graph.js';
import type { LegArc, SolvedPair } from './explain-pair.js';
import { type LinkUse, sharesAmong } from './pair-flow.js';
import type { PricedNetwork } from './priced-network.js';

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

  /** The mean wait of a timed transfer, and 0 for any other link. */
  timedWaitOf(link: number): number {
    const { onward } = this.graph;
    return this.kindOf(link) === 'timed' ? onward.waitMinutes[onward.link.indexOf(link)] : 0;
  }

  /** The call of a link that boards, rides or alights; for an onward link, the call that it leads to. */
  callOf(link: number): number {
    return this.nodes.ownerOf(
      (['ride', 'alight'].includes(this.kindOf(link)) ? this.plain.tail : this.plain.head)[link],
    );
  }

  /** The position of a board link among the graph's boardings. */
  boardingOf(link: number): number {
    const { first, member } = this.graph.boardings;
    const call = this.callOf(link);
    return member.indexOf(call, first[this.graph.callWait[call]]);
  }

  placeOf(node: number): NamedPlace {
    const { nodes, network, graph } = this;
    const firstCopy = nodes.arrive(graph.callCount);
    if (node >= firstCopy) return namedPlace(network.stops[node - firstCopy]);
    if (node >= nodes.arrive(0)) return namedPlace(network.stops[graph.callStop[nodes.ownerOf(node)]]);
    return namedPlace((node >= nodes.origin(0) ? network.zones : network.stops)[nodes.ownerOf(node)]);
  }

  /** Several stops may share a wait, and a boarding is at its line's own. */
  private startOf(link: number): NamedPlace {
    return this.placeOf((this.kindOf(link) === 'board' ? this.plain.head : this.plain.tail)[link]);
  }

  describeLink(link: number): ReturnType<SolvedPair['describeLink']> {
    const [kind, stored] = [this.kindOf(link), this.plain.storedLink[link]];
    const line = ['access', 'transfer', 'egress', 'walk'].includes(kind) ? undefined : this.lineOf(link);
    return {
      linkId: stored < this.ids.linkCount ? this.ids.firstLink + stored : null,
      kind,
      from: this.startOf(link).id,
      to: this.placeOf(this.plain.head[link]).id,
      lineId: line?.lineId ?? null,
      routeId: line?.routeId ?? null,
      minutes: this.minutesOf(link),
    };
  }

  /** Joins the links from each boarding to each alighting into a ride. A timed transfer ends one and starts the next. */
  legsOf(uses: LinkUse[]): LegArc[] {
    const leaving = groupBy(uses, (use) => use.tail);
    const shareOf = sharesAmong(uses);
    const ridesFrom = (start: LinkUse): LegArc[] => {
      const rides: LegArc[] = [];
      const toFollow = [{ taken: [start], riders: start.probability }];
      for (const { taken, riders } of toFollow) {
        for (const next of leaving.get(taken[taken.length - 1].head) ?? []) {
          const [kind, going] = [this.kindOf(next.link), riders * shareOf(next)];
          if (kind === 'alight') rides.push(this.rideOf([...taken, next], going));
          else if (kind === 'timed') rides.push({ ...this.rideOf(taken, going), head: this.changeOf(next.link) });
          else toFollow.push({ taken: [...taken, next], riders: going });
        }
      }
      return rides;
    };
    return uses.flatMap((use) => {
      const kind = this.kindOf(use.link);
      if (kind === 'access' || kind === 'transfer' || kind === 'egress' || kind === 'walk') {
        return [this.legOf(kind, [use], use.probability)];
      }
      if (kind !== 'timed') return kind === 'board' ? ridesFrom(use) : [];
      const change = this.changeOf(use.link);
      return [
        { ...this.legOf('transfer', [use], use.probability), lines: [], tail: change, head: change + 1 },
        ...ridesFrom(use),
      ];
    });
  }

  /** A timed transfer's walk goes between two nodes of its own, so that only its riders are led on by it. */
  private changeOf(link: number): number {
    return this.plain.nodeCount + 2 * link;
  }

  private rideOf(taken: LinkUse[], probability: number): LegArc {
    const { link, head } = taken[0];
    const ride = this.legOf('ride', taken, probability);
    const { headwayFraction, frequency } = this.priced.costs;
    if (this.kindOf(link) === 'board')
      return { ...ride, loneWaitMinutes: headwayFraction / frequency[this.boardingOf(link)] };
    const minutes = ride.minutes - this.minutesOf(link);
    return {
      ...ride,
      tail: this.changeOf(link) + 1,
      from: this.placeOf(head),
      minutes,
      loneWaitMinutes: this.timedWaitOf(link),
    };
  }

  private legOf(kind: LegArc['kind'], taken: LinkUse[], probability: number): LegArc {
    const [first, { head }] = [taken[0], taken[taken.length - 1]];
    const { tail, link, demonProbability } = first;
    const ofKind = (...kinds: string[]): LinkUse[] => taken.filter((use) => kinds.includes(this.kindOf(use.link)));
    const passed = kind === 'ride' ? [first, ...ofKind('ride')].map((use) => use.head) : [tail, head];
    return {
      kind,
      tail,
      head,
      from: this.startOf(link),
      to: this.placeOf(head),
      minutes: sumOf(taken, (use) => this.minutesOf(use.link)),
      lines: ofKind('board', 'timed', 'seated').map((use) => this.lineOf(use.link)),
      course: passed.map((node) => this.placeOf(node).at).filter((at) => at !== null),
      probability,
      demonProbability,
      loneWaitMinutes: 0,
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
