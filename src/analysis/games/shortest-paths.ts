import FlatQueue from 'flatqueue';
import { type Groups, groupsOf } from '../../strategy/groups.js';
import type { Graph } from '../../strategy/textbook.js';

/** Dijkstra's algorithm, without waits, from a node or back from one. */
export class ShortestPaths {
  readonly distance: Float64Array;
  private readonly via: Int32Array;
  private readonly near: Int32Array;
  private readonly far: Int32Array;
  private readonly linksAt: Groups;
  /** The nodes of the last search, nearest first. */
  private reached: number[] = [];

  constructor({ nodeCount, tail, head, frequency }: Graph, direction: 'forward' | 'backward') {
    [this.near, this.far] = direction === 'forward' ? [tail, head] : [head, tail];
    this.distance = new Float64Array(nodeCount);
    this.via = new Int32Array(nodeCount);
    this.linksAt = groupsOf(tail.length, nodeCount, (link) => (frequency[link] > 0 ? this.near[link] : -1));
  }

  /** With a goal, and a lower bound on the way from each node to it, only that node's distance is sure. */
  solve(start: number, cost: Float64Array, goal?: { node: number; lowerBound: Float64Array }): Float64Array {
    const { distance, via, far, linksAt } = this;
    const settled = new Uint8Array(distance.length);
    const heap = new FlatQueue<number>();
    this.reached = [];
    distance.fill(Infinity);
    distance[start] = 0;
    via[start] = -1;
    heap.push(start, 0);
    for (let node = heap.pop(); node !== undefined && node !== goal?.node; node = heap.pop()) {
      if (settled[node]) continue;
      settled[node] = 1;
      this.reached.push(node);
      for (let at = linksAt.first[node]; at < linksAt.first[node + 1]; at++) {
        const link = linksAt.member[at];
        const next = far[link];
        const key = distance[node] + cost[link];
        if (settled[next] || !(key < distance[next])) continue;
        distance[next] = key;
        via[next] = link;
        heap.push(next, goal ? key + goal.lowerBound[next] : key);
      }
    }
    return distance;
  }

  /** After a search with no goal: adds to `volume` the trips between some nodes and the start, if they have a path. */
  load(nodes: Int32Array, trips: Float64Array, volume: Float64Array): void {
    const flow = new Float64Array(this.distance.length);
    for (const [at, node] of nodes.entries()) flow[node] += trips[at];
    for (let at = this.reached.length - 1; at > 0; at--) {
      const node = this.reached[at];
      volume[this.via[node]] += flow[node];
      flow[this.near[this.via[node]]] += flow[node];
    }
  }

  /** The links between a node that was reached and the start. */
  pathTo(node: number): number[] {
    const links: number[] = [];
    for (let link = this.via[node]; link >= 0; link = this.via[this.near[link]]) links.push(link);
    return links;
  }
}
