import { sortByLabel } from './sort-by-label.js';
import { TIE_MINUTES } from './textbook.js';
import type { TransitCosts } from './transit-costs.js';
import { lastCallOf, type TransitGraph } from './transit-graph.js';

const LAST_BUCKET = 1023;

/**
 * The fast kernel. Only stops are queued, in buckets of cost; lines are scanned upstream over consecutive calls.
 *
 * A stop is queued as an exit and as a place to wait. Each bucket first scans the lines into its exits, then settles
 * its waits and offers them to the exits that can walk there. Where every transfer costs at least a bucket's width,
 * that settles each stop once. Otherwise a bucket is repeated until no label falls, so any width is exact.
 *
 * Ties: a rider stays on board rather than alight, and leaves the network rather than transfer.
 */
export class LineSearch {
  /** By stop: the expected cost from its exit. */
  readonly exitLabel: Float64Array;
  /** By stop: the transfer taken from its exit, or the complement of the egress. */
  readonly exitChoice: Int32Array;
  /** By stop: the expected cost of waiting there after a transfer, less the boarding penalty. */
  readonly waitLabel: Float64Array;
  /** The same at the start of a trip. */
  readonly firstWaitLabel: Float64Array;
  /** By call: the expected cost on leaving it on board. A boarding is attractive if this is below its stop's label. */
  readonly departLabel: Float64Array;
  /** By call: the later call at which a rider then alights, or the complement of the line on which they stay seated. */
  readonly alightCall: Int32Array;
  /** The first `reachedCount` are the stops with a strategy, each after all those to which its riders transfer. */
  readonly reached: Int32Array;
  reachedCount: number = 0;
  /** Costs closer than this are a tie. */
  readonly tie: number;

  private readonly width: number;
  private readonly words: number;
  private readonly exitQueue: Int32Array;
  private readonly waitQueue: Int32Array;
  private readonly exitsQueued: Uint8Array = new Uint8Array(LAST_BUCKET + 1);
  private readonly waitsQueued: Uint8Array = new Uint8Array(LAST_BUCKET + 1);
  private readonly scannedLabel: Float64Array;
  private readonly settledLabel: Float64Array;
  private readonly requeueBelow: Float64Array;
  private readonly leastWait: Float64Array;
  private readonly through: Float64Array;
  private readonly boardStop: Int32Array;
  private readonly hasSeated: boolean;
  private inOrder: boolean = true;

  constructor(
    readonly graph: TransitGraph,
    readonly costs: TransitCosts,
  ) {
    const { stopCount, callCount, boardings } = graph;
    this.exitLabel = new Float64Array(stopCount);
    this.exitChoice = new Int32Array(stopCount);
    this.waitLabel = new Float64Array(stopCount);
    this.firstWaitLabel = costs.firstWait === costs.transferWait ? this.waitLabel : new Float64Array(stopCount);
    this.departLabel = new Float64Array(callCount);
    this.alightCall = new Int32Array(callCount);
    this.reached = new Int32Array(stopCount);
    this.words = (stopCount + 31) >> 5;
    this.exitQueue = new Int32Array((LAST_BUCKET + 1) * this.words);
    this.waitQueue = new Int32Array((LAST_BUCKET + 1) * this.words);
    this.scannedLabel = new Float64Array(stopCount);
    this.settledLabel = new Float64Array(stopCount);
    this.requeueBelow = new Float64Array(stopCount + 1);
    this.leastWait = new Float64Array(stopCount);
    this.through = costs.ride.map((ride, call) => ride + (costs.dwell[call + 1] ?? Infinity));
    this.boardStop = new Int32Array(callCount).fill(stopCount);
    this.hasSeated = graph.previousLines.member.length > 0;
    let mostFrequent = 0;
    for (let stop = 0; stop < stopCount; stop++) {
      let total = 0;
      for (let at = boardings.first[stop]; at < boardings.first[stop + 1]; at++) {
        total += costs.frequency[at];
        if (costs.frequency[at] > 0) this.boardStop[boardings.member[at]] = stop;
      }
      this.leastWait[stop] = costs.transferWait / total;
      mostFrequent = Math.max(mostFrequent, total);
    }
    this.tie = Math.min(TIE_MINUTES, Math.min(costs.firstWait, costs.transferWait) / mostFrequent / 1000);
    const leastTransfer =
      costs.transfer.reduce((least, cost) => Math.min(least, cost), Infinity) + costs.boardingPenalty;
    this.width = Math.min(Math.max(leastTransfer * (1 - 1e-9), 2 * costs.rideWeight), 8 * costs.rideWeight);
  }

  solve(destination: number): void {
    const { egress, stopCount } = this.graph;
    for (const labels of [
      this.exitLabel,
      this.waitLabel,
      this.departLabel,
      this.scannedLabel,
      this.settledLabel,
      this.requeueBelow,
    ])
      labels.fill(Infinity);
    this.requeueBelow[stopCount] = -1;
    this.reachedCount = 0;
    this.inOrder = true;
    for (let at = egress.first[destination]; at < egress.first[destination + 1]; at++) {
      const stop = egress.stop[at];
      this.exitLabel[stop] = this.costs.egress[at];
      this.exitChoice[stop] = ~at;
      const bucket = Math.min(this.costs.egress[at] * (1 / this.width), LAST_BUCKET) | 0;
      this.exitQueue[bucket * this.words + (stop >> 5)] |= 1 << stop;
      this.exitsQueued[bucket] = 1;
    }
    for (let bucket = 0; bucket <= LAST_BUCKET; bucket++) {
      while (this.exitsQueued[bucket] || this.waitsQueued[bucket]) {
        if (this.exitsQueued[bucket]) this.scanExits(bucket);
        if (this.waitsQueued[bucket]) this.settleWaits(bucket);
        if (this.exitsQueued[bucket]) this.inOrder = false;
      }
    }
    if (!this.inOrder) sortByLabel(this.reached.subarray(0, this.reachedCount), this.waitLabel);
    if (this.firstWaitLabel !== this.waitLabel) {
      for (let stop = 0; stop < stopCount; stop++)
        this.firstWaitLabel[stop] = this.labelOfWait(stop, this.costs.firstWait, Infinity);
    }
  }

  private scanExits(bucket: number): void {
    const { exitQueue, words, exitLabel, scannedLabel, departLabel, tie } = this;
    const { first, member } = this.graph.alightings;
    const { ride } = this.costs;
    this.exitsQueued[bucket] = 0;
    for (let word = 0; word < words; word++) {
      let bits = exitQueue[bucket * words + word];
      if (bits === 0) continue;
      exitQueue[bucket * words + word] = 0;
      for (; bits !== 0; bits &= bits - 1) {
        const stop = (word << 5) + 31 - Math.clz32(bits & -bits);
        const label = exitLabel[stop];
        if (label >= scannedLabel[stop]) continue;
        scannedLabel[stop] = label;
        for (let at = first[stop], end = first[stop + 1]; at < end; at++) {
          const call = member[at];
          const key = label + ride[call - 1];
          if (key < departLabel[call - 1] - tie) {
            const stoppedAt = this.scanLine(call - 1, key, call, tie, bucket);
            if (this.hasSeated) this.scanSeated(stoppedAt, bucket);
          }
        }
      }
    }
  }

  private scanLine(from: number, fromLabel: number, alight: number, slack: number, bucket: number): number {
    const {
      departLabel,
      alightCall,
      boardStop,
      requeueBelow,
      through,
      waitLabel,
      leastWait,
      waitQueue,
      waitsQueued,
      words,
      width,
    } = this;
    const perWidth = 1 / width;
    let label = fromLabel;
    for (let call = from; ; call--) {
      departLabel[call] = label;
      alightCall[call] = alight;
      const stop = boardStop[call];
      if (label < requeueBelow[stop]) {
        const lead = waitLabel[stop] === Infinity ? leastWait[stop] : 0;
        const scaled = (label + lead) * perWidth;
        let due = scaled < LAST_BUCKET ? scaled | 0 : LAST_BUCKET;
        if (due < bucket) due = bucket;
        waitQueue[due * words + (stop >> 5)] |= 1 << stop;
        waitsQueued[due] = 1;
        requeueBelow[stop] = due * width - lead;
      }
      if (call === 0) return call;
      label += through[call - 1];
      if (!(label < departLabel[call - 1] + slack)) return call;
    }
  }

  private scanSeated(call: number, bucket: number): void {
    const { graph, costs, departLabel, tie } = this;
    const { previousLines, callLine, firstCall } = graph;
    const starts = [call];
    for (const start of starts) {
      const line = callLine[start];
      if (start !== firstCall[line]) continue;
      for (let at = previousLines.first[line]; at < previousLines.first[line + 1]; at++) {
        const previous = previousLines.member[at];
        const from = lastCallOf(graph, previous) - 1;
        const label = departLabel[start] + costs.seated[previous] + costs.ride[from];
        if (label < departLabel[from] - tie) starts.push(this.scanLine(from, label, ~previous, -tie, bucket));
      }
    }
  }

  private settleWaits(bucket: number): void {
    const {
      waitQueue,
      waitsQueued,
      exitQueue,
      exitsQueued,
      words,
      width,
      waitLabel,
      settledLabel,
      requeueBelow,
      exitLabel,
      exitChoice,
      tie,
    } = this;
    const { first, stop: from } = this.graph.transfers;
    const { transfer, transferWait, boardingPenalty } = this.costs;
    const perWidth = 1 / width;
    waitsQueued[bucket] = 0;
    for (let word = 0; word < words; word++) {
      let bits = waitQueue[bucket * words + word];
      if (bits === 0) continue;
      waitQueue[bucket * words + word] = 0;
      for (; bits !== 0; bits &= bits - 1) {
        const stop = (word << 5) + 31 - Math.clz32(bits & -bits);
        if (requeueBelow[stop] === settledLabel[stop]) continue;
        const label = this.labelOfWait(stop, transferWait, waitLabel[stop]);
        waitLabel[stop] = label;
        const scaled = label * perWidth;
        const due = scaled < LAST_BUCKET ? scaled | 0 : LAST_BUCKET;
        if (due > bucket) {
          waitQueue[due * words + word] |= 1 << stop;
          waitsQueued[due] = 1;
          requeueBelow[stop] = due * width;
          continue;
        }
        requeueBelow[stop] = label;
        if (settledLabel[stop] === Infinity) this.reached[this.reachedCount++] = stop;
        else this.inOrder = false;
        settledLabel[stop] = label;
        const base = label + boardingPenalty;
        for (let at = first[stop], end = first[stop + 1]; at < end; at++) {
          const exit = from[at];
          const key = base + transfer[at];
          if (key + tie < exitLabel[exit]) {
            exitLabel[exit] = key;
            exitChoice[exit] = at;
            const scaledKey = key * perWidth;
            let exitDue = scaledKey < LAST_BUCKET ? scaledKey | 0 : LAST_BUCKET;
            if (exitDue < bucket) exitDue = bucket;
            exitQueue[exitDue * words + (exit >> 5)] |= 1 << exit;
            exitsQueued[exitDue] = 1;
          }
        }
      }
    }
  }

  /** Averages the keys below the label, again and again, until none drops out. */
  private labelOfWait(stop: number, weight: number, known: number): number {
    const { departLabel } = this;
    const { first, member } = this.graph.boardings;
    const { frequency } = this.costs;
    const start = first[stop];
    const end = first[stop + 1];
    let label = known;
    for (;;) {
      let total = 0;
      let sum = weight;
      let dearest = 0;
      for (let at = start; at < end; at++) {
        const key = departLabel[member[at]];
        if (key < label) {
          total += frequency[at];
          sum += frequency[at] * key;
          if (key > dearest) dearest = key;
        }
      }
      const next = sum / total;
      if (!(next < label)) return label;
      if (dearest < next) return next;
      label = next;
    }
  }
}
