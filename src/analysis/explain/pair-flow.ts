import type { CostComponent } from '../../model/explain/explanation.js';
import { groupBy, sumOf } from '../../model/grouping.js';
import type { Graph } from '../../strategy/textbook.js';

/** One trip between two nodes of any graph. */
export interface Pair {
  graph: Graph;
  origin: number;
  destination: number;
  /** By link, where some are copies: the link that it stands for. The single demon delays all copies at once. */
  storedLink?: Int32Array;
}

export interface Arc {
  tail: number;
  head: number;
  probability: number;
}

export interface LinkUse extends Arc {
  link: number;
  demonProbability: number;
}

/** A solution of either game. */
export interface PairFlow {
  costMinutes: number;
  uses: LinkUse[];
  /** What the links alone do not tell, since riders may differ, see the waits, or come round to a stop again. */
  means?: { components: CostComponent[]; boardings: number; waitMinutes: Map<number, number> };
}

/** Each arc after all that lead to it, as far as no cycle is in the way. */
function sorted<T extends Arc>(arcs: T[]): T[] {
  const outOf = groupBy(arcs, (arc) => arc.tail);
  const toCome = new Map([...groupBy(arcs, (arc) => arc.head)].map(([node, into]) => [node, into.length]));
  const order = arcs.filter((arc) => !toCome.has(arc.tail));
  for (const { head } of order) {
    toCome.set(head, Number(toCome.get(head)) - 1);
    if (toCome.get(head) === 0) order.push(...(outOf.get(head) ?? []));
  }
  return order;
}

/** Takes away the flow round one cycle. Every one of `stuck` follows another of them. */
function cancelCycle(stuck: Arc[]): void {
  const into = new Map(stuck.map((arc) => [arc.head, arc]));
  const trail = new Set<Arc>();
  let arc = stuck[0];
  for (; !trail.has(arc); arc = into.get(arc.tail) as Arc) trail.add(arc);
  const cycle = [...trail].slice([...trail].indexOf(arc));
  const least = cycle.reduce((low, { probability }) => Math.min(low, probability), Infinity);
  for (const each of cycle) each.probability -= least;
}

/** From the origin on, each node's arcs together. A linear program may send flow round a free cycle; that is dropped. */
export function inTravelOrder<T extends Arc>(given: T[]): T[] {
  for (let arcs = given; ; arcs = arcs.filter((arc) => arc.probability > 0)) {
    const order = new Set(sorted(arcs));
    if (order.size === arcs.length) return [...order];
    cancelCycle(arcs.filter((arc) => !order.has(arc)));
  }
}

/** The same order with every arc kept as it is. Those that lie only on cycles come last. */
export function withCyclesLast(uses: LinkUse[], order: LinkUse[]): LinkUse[] {
  const place = new Map(order.map(({ link }, at) => [link, at]));
  return uses.toSorted((a, b) => (place.get(a.link) ?? order.length) - (place.get(b.link) ?? order.length));
}

/** Gives the share that takes an arc, of those who reach its tail. */
export function sharesAmong(arcs: Arc[]): (arc: Arc) => number {
  const leaving = [...groupBy(arcs, (arc) => arc.tail)];
  const totals = new Map(leaving.map(([node, out]) => [node, sumOf(out, (arc) => arc.probability)]));
  return (arc) => arc.probability / Number(totals.get(arc.tail));
}
