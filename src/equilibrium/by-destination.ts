import type { SparseBoardings } from '../strategy/sparse-boardings.js';
import type { TransitCosts } from '../strategy/transit-costs.js';
import type { TransitGraph } from '../strategy/transit-graph.js';

const NO_MORE = 0x7fffffff;

/** One class's boardings for each destination, batch by batch, as trials are mixed in. */
export class BoardingsByDestination {
  /** By id: the wait that it belongs to. */
  private readonly waitOf: Int32Array;
  /** By block of destinations, then by batch. */
  private readonly batches: SparseBoardings[][] = [];
  private spareId: Int32Array = new Int32Array(0);
  private spareRiders: Float64Array = new Float64Array(0);

  constructor(graph: TransitGraph) {
    const stops = graph.boardings.member.map((call) => graph.callStop[call]);
    this.waitOf = new Int32Array(2 * stops.length);
    this.waitOf.set(stops);
    this.waitOf.set(
      stops.map((stop) => stop + graph.stopCount),
      stops.length,
    );
  }

  /** A block's first trial is taken whole. */
  move(block: number, trial: SparseBoardings[], step: number): void {
    this.batches[block] = this.batches[block]?.map((old, batch) => this.merged(old, trial[batch], step)) ?? trial;
  }

  /** Σ over destinations and stops of max v / f: the headways waited through, before and after a first boarding. */
  headwaysWaited({ frequency }: TransitCosts): { first: number; transfer: number } {
    const { waitOf } = this;
    const count = frequency.length;
    const headway = Float64Array.from(waitOf, (_, id) => 1 / frequency[id % count]);
    const sums = new Float64Array(2);
    for (const { first, id, riders } of this.batches.flat()) {
      for (let destination = 0; destination + 1 < first.length; destination++) {
        const end = first[destination + 1];
        for (let entry = first[destination]; entry < end; ) {
          const wait = waitOf[id[entry]];
          const copy = id[entry] < count ? 0 : 1;
          let longest = 0;
          for (; entry < end && waitOf[id[entry]] === wait; entry++) {
            const waited = riders[entry] * headway[id[entry]];
            if (waited > longest) longest = waited;
          }
          sums[copy] += longest;
        }
      }
    }
    return { first: sums[0], transfer: sums[1] };
  }

  private merged(old: SparseBoardings, trial: SparseBoardings, step: number): SparseBoardings {
    const most = old.id.length + trial.id.length;
    if (this.spareId.length < most) {
      this.spareId = new Int32Array(2 * most);
      this.spareRiders = new Float64Array(2 * most);
    }
    const { spareId: id, spareRiders: riders } = this;
    const first = new Int32Array(old.first.length);
    let [count, atOld, atTrial] = [0, 0, 0];
    for (let destination = 1; destination < first.length; destination++) {
      const [oldEnd, trialEnd] = [old.first[destination], trial.first[destination]];
      while (atOld < oldEnd || atTrial < trialEnd) {
        const oldId = atOld < oldEnd ? old.id[atOld] : NO_MORE;
        const trialId = atTrial < trialEnd ? trial.id[atTrial] : NO_MORE;
        let mixed = 0;
        if (oldId <= trialId) mixed += (1 - step) * old.riders[atOld++];
        if (trialId <= oldId) mixed += step * trial.riders[atTrial++];
        id[count] = Math.min(oldId, trialId);
        riders[count++] = mixed;
      }
      first[destination] = count;
    }
    return { first, id: id.slice(0, count), riders: riders.slice(0, count) };
  }
}
