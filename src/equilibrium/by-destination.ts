import { LANES } from '../strategy/codes.js';
import type { Flows } from '../strategy/flows.js';
import type { GroupBoardings } from '../strategy/search.js';
import type { TransitCosts } from '../strategy/transit-costs.js';
import type { TransitGraph } from '../strategy/transit-graph.js';

const NO_MORE = 0x7fffffff;

function idsOfBoth(a: Int32Array, b: Int32Array): Int32Array {
  const ids = new Int32Array(a.length + b.length);
  let count = 0;
  for (let inA = 0, inB = 0; inA < a.length || inB < b.length; count++) {
    ids[count] = Math.min(inA < a.length ? a[inA] : NO_MORE, inB < b.length ? b[inB] : NO_MORE);
    if (inA < a.length && a[inA] === ids[count]) inA++;
    if (inB < b.length && b[inB] === ids[count]) inB++;
  }
  return count === a.length ? a : ids.slice(0, count);
}

function addRiders(sum: GroupBoardings, { id, riders }: GroupBoardings, weight: number): void {
  for (let entry = 0, place = 0; entry < id.length; entry++) {
    while (sum.id[place] !== id[entry]) place++;
    for (let lane = 0; lane < LANES; lane++) sum.riders[LANES * place + lane] += weight * riders[LANES * entry + lane];
  }
}

function mixed(old: GroupBoardings, trial: GroupBoardings, step: number): GroupBoardings {
  const id = idsOfBoth(old.id, trial.id);
  const mix = id === old.id ? old : { id, riders: new Float64Array(LANES * id.length) };
  if (mix === old) for (let at = 0; at < old.riders.length; at++) old.riders[at] *= 1 - step;
  else addRiders(mix, old, 1 - step);
  addRiders(mix, trial, step);
  return mix;
}

/** One class's boardings for each destination, as trials are mixed in. Only waits with several lines need them. */
export class BoardingsByDestination {
  /** By id: the wait that it belongs to, first and later ones apart. */
  private readonly waitOf: Int32Array;
  /** By block of destinations, then by group. */
  private readonly groups: GroupBoardings[][] = [];

  constructor(private readonly graph: TransitGraph) {
    const waits = graph.boardings.member.map((call) => graph.callWait[call]);
    this.waitOf = Int32Array.from([...waits, ...waits.map((wait) => wait + graph.stopCount)]);
  }

  /** A block's first trial is taken whole. */
  move(block: number, trial: GroupBoardings[], step: number): void {
    this.groups[block] = this.groups[block]?.map((old, group) => mixed(old, trial[group], step)) ?? trial;
  }

  /** Σ over destinations and stops of max v / f: the headways waited through, before and after a first boarding. */
  headwaysWaited({ frequency }: TransitCosts, flows: Flows): { first: number; transfer: number } {
    const { waitOf } = this;
    const count = frequency.length;
    const headway = Float64Array.from(waitOf, (_, id) => 1 / frequency[id % count]);
    const sums = new Float64Array(2);
    const { first } = this.graph.boardings;
    for (let at = 0; at < count; at++) {
      if (first[waitOf[at] + 1] - first[waitOf[at]] > 1 || frequency[at] === 0) continue;
      sums[0] += flows.firstBoard[at] * headway[at];
      sums[1] += flows.transferBoard[at] * headway[at];
    }
    for (const { id, riders } of this.groups.flat()) {
      for (let start = 0, end = 0; start < id.length; start = end) {
        while (end < id.length && waitOf[id[end]] === waitOf[id[start]]) end++;
        let sum = 0;
        for (let lane = 0; lane < LANES; lane++) {
          let longest = 0;
          for (let entry = start; entry < end; entry++) {
            const waited = riders[LANES * entry + lane] * headway[id[entry]];
            if (waited > longest) longest = waited;
          }
          sum += longest;
        }
        sums[id[start] < count ? 0 : 1] += sum;
      }
    }
    return { first: sums[0], transfer: sums[1] };
  }
}
