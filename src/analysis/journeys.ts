import type { LineSearch } from '../strategy/line-search.js';
import { lastCallOf } from '../strategy/transit-graph.js';

/** Reads off a solved search what riders do from a stop: each attractive boarding, and where it takes them. */
export class Journeys {
  /** By journey: a position among the graph's boardings, and its call. */
  readonly boarding: Int32Array;
  readonly boardCall: Int32Array;
  readonly share: Float64Array;
  /** On a later line, for those who stay seated. */
  readonly alightCall: Int32Array;
  /** The transfer then taken, or the complement of the egress. */
  readonly exit: Int32Array;
  /** The stop at which they wait next, or -1. */
  readonly nextStop: Int32Array;

  constructor(readonly search: LineSearch) {
    const size = search.graph.boardings.member.length;
    this.boarding = new Int32Array(size);
    this.boardCall = new Int32Array(size);
    this.share = new Float64Array(size);
    this.alightCall = new Int32Array(size);
    this.exit = new Int32Array(size);
    this.nextStop = new Int32Array(size);
  }

  /** Fills the arrays for a first or a later wait at a stop, and returns how many journeys there are. */
  from(stop: number, isFirst: boolean): number {
    const { graph, costs, departLabel, alightCall, exitChoice, firstWaitLabel, waitLabel, tie } = this.search;
    const { first, member } = graph.boardings;
    const limit = (isFirst ? firstWaitLabel : waitLabel)[stop] - tie;
    let count = 0;
    let combined = 0;
    for (let at = first[stop]; at < first[stop + 1]; at++) {
      if (!(departLabel[member[at]] < limit) || costs.frequency[at] === 0) continue;
      let call = alightCall[member[at]];
      while (call < 0) call = alightCall[graph.firstCall[graph.nextLine[~call]]];
      const exit = exitChoice[graph.callStop[call]];
      this.boarding[count] = at;
      this.boardCall[count] = member[at];
      this.alightCall[count] = call;
      this.exit[count] = exit;
      this.nextStop[count] = exit < 0 ? -1 : graph.transferHead[exit];
      this.share[count++] = costs.frequency[at];
      combined += costs.frequency[at];
    }
    for (let journey = 0; journey < count; journey++) this.share[journey] /= combined;
    return count;
  }

  /** Visits a journey's ride on each line. `seatedOn` is that line if riders stay on past its end, and else -1. */
  forEachRide(journey: number, visit: (from: number, to: number, seatedOn: number) => void): void {
    const { graph, alightCall } = this.search;
    let call = this.boardCall[journey];
    while (alightCall[call] < 0) {
      const line = ~alightCall[call];
      visit(call, lastCallOf(graph, line), line);
      call = graph.firstCall[graph.nextLine[line]];
    }
    visit(call, alightCall[call], -1);
  }

  /** Visits each journey of those who start at each stop, with its riders, after all journeys that lead to it. */
  follow(
    firstFlow: Float64Array,
    visit: (journey: number, riders: number, stop: number, isFirst: boolean) => void,
  ): void {
    const { reached, reachedCount } = this.search;
    const transferFlow = new Float64Array(firstFlow.length);
    for (const isFirst of [true, false]) {
      const waiting = isFirst ? firstFlow : transferFlow;
      for (let at = reachedCount - 1; at >= 0; at--) {
        const stop = reached[at];
        if (waiting[stop] === 0) continue;
        for (let journey = 0, count = this.from(stop, isFirst); journey < count; journey++) {
          const riders = waiting[stop] * this.share[journey];
          if (this.nextStop[journey] >= 0) transferFlow[this.nextStop[journey]] += riders;
          visit(journey, riders, stop, isFirst);
        }
      }
    }
  }
}
