import { setImmediate } from 'node:timers/promises';
import type { CountSite } from '../../model/counts.js';
import { sumOf } from '../../model/grouping.js';
import type { Network } from '../../model/network/network.js';
import type { Pool } from '../../parallel/pool.js';
import type { Task } from '../../parallel/task.js';
import { laneBatchesOf } from '../../strategy/batches.js';
import type { Pass } from '../../strategy/pass-task.js';
import type { LinearModel } from '../targets.js';
import { createTask, type Recording } from './record-task.js';
import { replayLoading, replaySkim } from './replay.js';
import { countsOfRides, emptyRideEnds, ridesOfCounts } from './ride-ends.js';

const RECORD: Task<Pass, Recording[]> = { module: 'src/estimation/replay/record-task.js', createTask };
const MOST_BYTES = 800 * 2 ** 20;

/** A share of one class at some costs. The class's cells start at `firstCell` among all. */
export interface SharedPass {
  pass: Pass;
  share: number;
  firstCell: number;
}

export interface ModelSetting {
  network: Network;
  sites: CountSite[];
  pool: Pool;
  signal?: AbortSignal;
}

function bytesOf({ originNode, firstRide, rides, rideShare }: Recording): number {
  return 1000 + originNode.byteLength + firstRide.byteLength + rides.byteLength + rideShare.byteLength;
}

/**
 * Following a strategy costs a small part of finding it, so strategies are found once and kept. Those that do not fit
 * in memory are found again each time, with the same result.
 */
export class RecordedModel implements LinearModel {
  /** By pass: the recordings of its first batches. */
  private readonly kept: Recording[][][];
  private sums: Float64Array | undefined;

  constructor(
    private readonly setting: ModelSetting,
    private readonly passes: SharedPass[],
    private readonly cellCount: number,
    private bytesLeft: number = MOST_BYTES,
  ) {
    this.kept = passes.map(() => []);
  }

  async load(trips: Float64Array): Promise<Float64Array> {
    const { network, sites } = this.setting;
    const riders = emptyRideEnds(network);
    await this.visit((recording, first, share) => replayLoading(recording, trips.subarray(first), share, riders));
    return countsOfRides(network, sites, riders);
  }

  async skim(weights: Float64Array): Promise<Float64Array> {
    const values = ridesOfCounts(this.setting.network, this.setting.sites, weights);
    const sums = this.sums?.fill(0) ?? new Float64Array(this.cellCount);
    this.sums = sums;
    await this.visit((recording, first, share) => replaySkim(recording, values, share, sums.subarray(first)));
    return sums;
  }

  private async visit(work: (recording: Recording, firstCell: number, share: number) => void): Promise<void> {
    const { pool, signal } = this.setting;
    for (const [at, { pass, share, firstCell }] of this.passes.entries()) {
      const kept = this.kept[at];
      const replay = (recordings: Recording[]): void => {
        for (const each of recordings) work(each, firstCell + pass.pairs.firstCell[each.position], share * each.share);
      };
      const take = (recordings: Recording[]): void => {
        replay(recordings);
        this.bytesLeft -= sumOf(recordings, bytesOf);
        if (this.bytesLeft >= 0) kept.push(recordings);
      };
      kept.forEach(replay);
      await pool.run({
        task: RECORD,
        input: pass,
        batches: laneBatchesOf(pass.order).slice(kept.length),
        signal,
        take,
      });
    }
    // Lets the handler of a signal run.
    await setImmediate();
    signal?.throwIfAborted();
  }
}
