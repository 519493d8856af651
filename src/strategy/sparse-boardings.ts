import type { LineSearch } from './line-search.js';
import type { Loader } from './loader.js';

/**
 * Those who board for each of a batch's destinations, where any do. An id is a boarding's position, plus the number
 * of boardings if it follows a transfer. A destination's ids rise, so those of one wait are together.
 */
export interface SparseBoardings {
  /** Destination d owns the entries from `first[d]` up to `first[d + 1]`. */
  first: Int32Array;
  id: Int32Array;
  riders: Float64Array;
}

/** Notes the boardings of each destination just loaded, and hands them over batch by batch. */
export class BoardingRecorder {
  private first: number[] = [0];
  private id: Int32Array = new Int32Array(0);
  private riders: Float64Array = new Float64Array(0);
  private count: number = 0;

  constructor(
    private readonly search: LineSearch,
    private readonly loader: Loader,
  ) {}

  record(): void {
    const { firstWaitLabel, waitLabel, graph } = this.search;
    const boardingCount = graph.boardings.member.length;
    this.makeRoom(2 * boardingCount);
    this.recordWaits(this.loader.firstFlow, firstWaitLabel, 0);
    this.recordWaits(this.loader.transferFlow, waitLabel, boardingCount);
    this.first.push(this.count);
  }

  take(): SparseBoardings {
    const { first, id, riders, count } = this;
    this.first = [0];
    this.count = 0;
    return { first: Int32Array.from(first), id: id.slice(0, count), riders: riders.slice(0, count) };
  }

  private makeRoom(more: number): void {
    if (this.count + more <= this.id.length) return;
    const { id, riders } = this;
    this.id = new Int32Array(2 * (this.count + more));
    this.riders = new Float64Array(this.id.length);
    this.id.set(id);
    this.riders.set(riders);
  }

  private recordWaits(flow: Float64Array, label: Float64Array, firstId: number): void {
    const { id, riders } = this;
    const { departLabel, tie, graph, costs } = this.search;
    const { first, member } = graph.boardings;
    let count = this.count;
    for (let stop = 0; stop < flow.length; stop++) {
      if (flow[stop] === 0) continue;
      const start = count;
      let combined = 0;
      for (let at = first[stop]; at < first[stop + 1]; at++) {
        if (!(departLabel[member[at]] < label[stop] - tie)) continue;
        combined += costs.frequency[at];
        id[count] = firstId + at;
        riders[count++] = costs.frequency[at];
      }
      for (let entry = start; entry < count; entry++) riders[entry] *= flow[stop] / combined;
    }
    this.count = count;
  }
}
