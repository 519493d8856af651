import FlatQueue from 'flatqueue';
import { type Groups, groupsOf } from './groups.js';

/** Costs closer than this are a tie, so that rounding does not choose between equals. */
export const TIE_MINUTES = 1e-10;

/** Any directed graph. A link's frequency is one over its weighted delay (f / W), and Infinity if it has no wait. */
export interface Graph {
  nodeCount: number;
  tail: Int32Array;
  head: Int32Array;
  cost: Float64Array;
  frequency: Float64Array;
}

/** Hyperstar's early stop: only the strategy from `origin` is wanted. */
export interface OnePair {
  origin: number;
  /** For each node, the least cost of reaching it from the origin without waiting. */
  lowerBound: Float64Array;
}

/**
 * Spiess and Florian's algorithm as the textbooks give it: every link goes through a heap, cheapest first.
 * In the paper's symbols a label is λ, a link's key (its cost plus its head's label) is u, and its frequency is 1 / d.
 */
export class TextbookSearch {
  /** The expected cost from each node; Infinity where there is no strategy. */
  readonly label: Float64Array;
  /** Of those who reach a link's tail, the share that takes it. */
  readonly share: Float64Array;
  private readonly totalFrequency: Float64Array;
  /** The no-wait link that takes everyone at a node, or -1. */
  private readonly direct: Int32Array;
  private readonly settled: Uint8Array;
  private readonly into: Groups;
  private readonly outOf: Groups;
  private readonly heap: FlatQueue<number> = new FlatQueue();

  constructor(readonly graph: Graph) {
    const { nodeCount, tail, head } = graph;
    this.label = new Float64Array(nodeCount);
    this.share = new Float64Array(tail.length);
    this.totalFrequency = new Float64Array(nodeCount);
    this.direct = new Int32Array(nodeCount);
    this.settled = new Uint8Array(nodeCount);
    this.into = groupsOf(tail.length, nodeCount, (link) => head[link]);
    this.outOf = groupsOf(tail.length, nodeCount, (link) => tail[link]);
  }

  /** Finds the optimal strategy to a node, and returns how many links it looked at. */
  solve(destination: number, pair?: OnePair): number {
    const { label, share, settled, heap, into, direct, totalFrequency } = this;
    const { tail, cost, frequency } = this.graph;
    const bound = (node: number): number => (pair ? pair.lowerBound[node] : 0);
    label.fill(Infinity);
    direct.fill(-1);
    for (const scratch of [share, settled, totalFrequency]) scratch.fill(0);
    heap.clear();
    label[destination] = 0;
    // The heap holds links, and nodes as their complement: a node's links enter once its label is final.
    heap.push(~destination, bound(destination));
    let examined = 0;
    while (heap.length > 0 && !(pair && Number(heap.peekValue()) > label[pair.origin] + TIE_MINUTES)) {
      const entry = heap.pop() as number;
      if (entry >= 0) {
        examined++;
        if (tail[entry] !== destination && this.offer(entry)) {
          heap.push(~tail[entry], label[tail[entry]] + bound(tail[entry]));
        }
      } else if (!settled[~entry]) {
        settled[~entry] = 1;
        for (let at = into.first[~entry]; at < into.first[~entry + 1]; at++) {
          const link = into.member[at];
          const key = label[~entry] + cost[link] + bound(tail[link]);
          if (key < Infinity && frequency[link] > 0) heap.push(link, key);
        }
      }
    }
    for (let link = 0; link < share.length; link++) {
      const node = tail[link];
      if (direct[node] >= 0) share[link] = Number(direct[node] === link);
      else if (share[link] > 0) share[link] /= totalFrequency[node];
    }
    return examined;
  }

  /** Adds a link to its tail's strategy if it is attractive, and says whether the label fell. */
  private offer(link: number): boolean {
    const { label, direct, totalFrequency } = this;
    const { tail, head, cost, frequency } = this.graph;
    const node = tail[link];
    const key = cost[link] + label[head[link]];
    const improves = key < label[node] - TIE_MINUTES;
    if (frequency[link] === Infinity) {
      const winsTie = direct[node] < 0 && key <= label[node] + TIE_MINUTES && !this.leadsBack(link);
      if (improves || winsTie) direct[node] = link;
      if (improves) label[node] = key;
    } else if (improves) {
      const before = totalFrequency[node] > 0 ? totalFrequency[node] * label[node] : 1;
      totalFrequency[node] += frequency[link];
      label[node] = (before + frequency[link] * key) / totalFrequency[node];
      this.share[link] = frequency[link];
    }
    return improves;
  }

  private leadsBack(link: number): boolean {
    const { tail, head } = this.graph;
    let node = head[link];
    while (node !== tail[link] && this.direct[node] >= 0) node = head[this.direct[node]];
    return node === tail[link];
  }

  /** The chance that the demon at a link's tail delays it. */
  demonProbability(link: number): number {
    const { tail, head, cost, frequency } = this.graph;
    if (this.share[link] === 0 || frequency[link] === Infinity) return 0;
    return (this.label[tail[link]] - cost[link] - this.label[head[link]]) * frequency[link];
  }

  /**
   * Sends the trips that start at each node down the strategy, and adds them to `volume`. On return `flow` holds
   * everyone who passes each node. Returns their cost of waiting.
   */
  load(flow: Float64Array, volume: Float64Array): number {
    const { share, outOf, direct, totalFrequency } = this;
    const { head, nodeCount } = this.graph;
    const linksToCome = new Int32Array(nodeCount);
    for (let link = 0; link < share.length; link++) if (share[link] > 0) linksToCome[head[link]]++;
    const ready: number[] = [];
    for (let node = 0; node < nodeCount; node++) if (linksToCome[node] === 0) ready.push(node);
    let waitCost = 0;
    for (const node of ready) {
      if (direct[node] < 0 && totalFrequency[node] > 0) waitCost += flow[node] / totalFrequency[node];
      for (let at = outOf.first[node]; at < outOf.first[node + 1]; at++) {
        const link = outOf.member[at];
        if (share[link] === 0) continue;
        volume[link] += flow[node] * share[link];
        flow[head[link]] += flow[node] * share[link];
        if (--linksToCome[head[link]] === 0) ready.push(head[link]);
      }
    }
    return waitCost;
  }
}
