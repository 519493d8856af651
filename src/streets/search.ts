import FlatQueue from 'flatqueue';
import type { Point } from '../model/geography.js';
import { pointOf, type StreetGraph } from './graph.js';
import { NumberList } from './number-list.js';
import type { Join } from './snapping.js';

/** Dijkstra's search from one place, which goes on only as far as it is asked. Its arrays are allocated once. */
export class StreetSearch {
  private readonly meters: Float64Array;
  /** The block by which each junction was reached, or -1 for the ends of the first. */
  private readonly via: Int32Array;
  private readonly touched: NumberList<Int32Array> = new NumberList<Int32Array>(Int32Array);
  private readonly queue: FlatQueue<number> = new FlatQueue();
  private start!: Join;

  constructor(private readonly graph: StreetGraph) {
    this.meters = new Float64Array(graph.firstExit.length - 1).fill(Infinity);
    this.via = new Int32Array(this.meters.length);
  }

  startAt(start: Join): void {
    if (start === this.start) return;
    for (const junction of this.touched.finish()) this.meters[junction] = Infinity;
    this.touched.length = 0;
    this.queue.clear();
    this.start = start;
    const { tail, head } = this.graph;
    this.reach(tail[start.block], start.gapMeters + this.fromTail(start), -1);
    this.reach(head[start.block], start.gapMeters + this.fromHead(start), -1);
  }

  /** The shortest walk to a place, both gaps included, or Infinity if it is longer than the limit. */
  metersTo(end: Join, limitMeters: number): number {
    const { meters, queue } = this;
    const { firstExit, exitTo, exitMeters, exitBlock } = this.graph;
    const tail = this.graph.tail[end.block];
    const head = this.graph.head[end.block];
    const fromTail = this.fromTail(end);
    const fromHead = this.fromHead(end);
    const direct = this.directTo(end);
    for (;;) {
      const best = Math.min(direct, meters[tail] + fromTail, meters[head] + fromHead);
      const here = queue.peekValue() ?? Infinity;
      if (here >= best || here + end.gapMeters > limitMeters) {
        return best + end.gapMeters <= limitMeters ? best + end.gapMeters : Infinity;
      }
      const junction = queue.pop() as number;
      if (here > meters[junction]) continue;
      for (let exit = firstExit[junction]; exit < firstExit[junction + 1]; exit++) {
        this.reach(exitTo[exit], here + exitMeters[exit], exitBlock[exit]);
      }
    }
  }

  /** The bends of the walk that `metersTo` has just found, from where it joins the streets to where it leaves them. */
  pathTo(end: Join): Point[] {
    const { tail, head, along, firstPoint, lastPoint } = this.graph;
    const alongAt = (block: number, junction: number): number =>
      along[tail[block] === junction ? firstPoint[block] : lastPoint[block]];
    const byTail = this.meters[tail[end.block]] + this.fromTail(end);
    const byHead = this.meters[head[end.block]] + this.fromHead(end);
    const { start } = this;
    if (this.directTo(end) <= Math.min(byTail, byHead)) {
      return [start.at, ...this.bends(end.block, start.along, end.along), end.at];
    }
    const lastTurn = along[byTail <= byHead ? firstPoint[end.block] : lastPoint[end.block]];
    const backwards = [end.at, ...this.bends(end.block, end.along, lastTurn)];
    let junction = (byTail <= byHead ? tail : head)[end.block];
    for (let block = this.via[junction]; block >= 0; block = this.via[junction]) {
      const earlier = tail[block] === junction ? head[block] : tail[block];
      backwards.push(...this.bends(block, alongAt(block, junction), alongAt(block, earlier)).slice(1));
      junction = earlier;
    }
    // A loop has one junction at both ends.
    const isByTail = tail[start.block] === junction && this.meters[junction] === start.gapMeters + this.fromTail(start);
    const firstTurn = along[isByTail ? firstPoint[start.block] : lastPoint[start.block]];
    return [...backwards, ...this.bends(start.block, firstTurn, start.along).slice(1), start.at].reverse();
  }

  private bends(block: number, from: number, to: number): Point[] {
    const { along, firstPoint, lastPoint, map } = this.graph;
    const points: Point[] = [];
    for (let point = firstPoint[block]; point <= lastPoint[block]; point++) {
      if (along[point] >= Math.min(from, to) && along[point] <= Math.max(from, to)) points.push(pointOf(map, point));
    }
    return from <= to ? points : points.reverse();
  }

  private directTo(end: Join): number {
    const { start } = this;
    return end.block === start.block ? start.gapMeters + Math.abs(end.along - start.along) : Infinity;
  }

  private fromTail({ block, along }: Join): number {
    return along - this.graph.along[this.graph.firstPoint[block]];
  }

  private fromHead({ block, along }: Join): number {
    return this.graph.along[this.graph.lastPoint[block]] - along;
  }

  private reach(junction: number, meters: number, block: number): void {
    if (meters >= this.meters[junction]) return;
    if (this.meters[junction] === Infinity) this.touched.push(junction);
    this.meters[junction] = meters;
    this.via[junction] = block;
    const { firstExit } = this.graph;
    // Nothing lies beyond a dead end.
    if (firstExit[junction + 1] - firstExit[junction] > 1) this.queue.push(junction, meters);
  }
}
