import type { PlainGraph } from '../../assignment/plain-graph.js';
import { Information, WALKS } from '../../strategy/codes.js';
import { Search } from '../../strategy/search.js';
import type { Strategy } from '../../strategy/strategy.js';
import type { LinkUse } from './pair-flow.js';
import type { PricedNetwork } from './priced-network.js';

/** Mean waits over the headway fraction, summed over those who wait. */
export interface Headways {
  first: number;
  later: number;
  /** The parts of these that full vehicles cause. */
  firstCrowding: number;
  laterCrowding: number;
}

/** One trip between two zones, as the mean over its tastes. It follows the kernel, so ties fall as they do in a run. */
export class TransitTrip {
  /** Infinity if it does not travel. */
  costMinutes: number = 0;
  /** The share that walks all the way, and the minutes of that walk. */
  walkShare: number = 0;
  walkMinutes: number = 0;
  /** By link of the plain graph. */
  readonly uses: Map<number, LinkUse> = new Map();
  readonly headways: Headways = { first: 0, later: 0, firstCrowding: 0, laterCrowding: 0 };
  /** By wait node of the plain graph. */
  readonly waits: Map<number, { riders: number; headways: number }> = new Map();
  readonly search: Search;
  /** By stored board link: its copy for a first wait, where the plain graph has one. */
  private readonly copies: Map<number, number> = new Map();

  constructor(
    private readonly priced: PricedNetwork,
    private readonly plain: PlainGraph,
    origin: number,
    destination: number,
  ) {
    const { graph } = priced;
    for (let link = graph.linkCount; link < plain.storedLink.length; link++)
      this.copies.set(plain.storedLink[link], link);
    this.search = new Search(graph, priced);
    const pair = { destinations: Int32Array.of(destination), origins: Int32Array.of(origin) };
    this.search.sweep(pair, [0], { destination: (_, share) => this.addTaste(share) });
  }

  private addTaste(share: number): void {
    const { originChoice, originWalk } = this.search.workspace.arrays;
    this.costMinutes += share * this.search.costs()[0];
    if (originChoice[0] === WALKS) [this.walkShare, this.walkMinutes] = [this.walkShare + share, originWalk[0]];
    if (originChoice[0] < 0) return;
    this.take(this.priced.graph.access.link[originChoice[0]], share);
    const strategy = this.search.trace();
    const { firstLeg } = strategy.arrays;
    for (const [node, riders] of strategy.follow(strategy.starters([share])).entries()) {
      for (let leg = firstLeg[node]; leg < firstLeg[node + 1]; leg++) this.addRide(strategy, leg, riders);
      if (strategy.onwardOf(node) < 0) this.addWait(strategy, node, riders);
    }
  }

  private addWait(strategy: Strategy, node: number, riders: number): void {
    const { firstLeg, legFrom, legShare, legExposure, nodeHeadway, nodeCrowding } = strategy.arrays;
    const { graph, costs } = this.priced;
    const which = strategy.isFirstWait(node) ? 'first' : 'later';
    this.headways[which] += riders * nodeHeadway[node];
    this.headways[`${which}Crowding`] += riders * nodeCrowding[node];
    let tail = 0;
    for (let leg = firstLeg[node]; leg < firstLeg[node + 1]; leg++) {
      const stored = graph.boardLink[legFrom[leg]];
      const board = (which === 'first' ? this.copies.get(stored) : undefined) ?? stored;
      const demon = (legExposure[leg] / legShare[leg]) * this.plain.frequency[board];
      this.take(board, riders * legShare[leg], costs.information === Information.None ? demon : 0);
      tail = this.plain.tail[board];
    }
    const wait = this.waits.get(tail) ?? { riders: 0, headways: 0 };
    this.waits.set(tail, { riders: wait.riders + riders, headways: wait.headways + riders * nodeHeadway[node] });
  }

  private addRide(strategy: Strategy, leg: number, atNode: number): void {
    const { legFrom, legTo, legShare, legNext, legExit } = strategy.arrays;
    const { graph } = this.priced;
    const riders = atNode * legShare[leg];
    for (let call = legFrom[leg]; call < legTo[leg]; call++) {
      if (call > legFrom[leg]) this.take(graph.dwellLink[call], riders);
      this.take(graph.rideLink[call], riders);
    }
    const onward = strategy.onwardOf(legNext[leg]);
    this.take(onward < 0 ? graph.alightLink[legTo[leg]] : graph.onward.link[onward], riders);
    if (onward < 0) this.take((legNext[leg] < 0 ? graph.egress : graph.transfers).link[legExit[leg]], riders);
  }

  /** Where tastes differ, the demon's probability is the mean that the link's riders meet. */
  private take(link: number, riders: number, demon: number = 0): void {
    if (riders === 0) return;
    const { tail, head } = this.plain;
    const use = this.uses.get(link) ?? {
      link,
      tail: tail[link],
      head: head[link],
      probability: 0,
      demonProbability: 0,
    };
    use.probability += riders;
    use.demonProbability += (demon - use.demonProbability) * (riders / use.probability);
    this.uses.set(link, use);
  }
}
