import type { PricedNetwork } from '../../analysis/explain/transit-pair.js';
import { createTask, type SkimsInput } from '../../analysis/skims/skims-task.js';
import { withPool } from '../../parallel/pool.js';
import type { Task } from '../../parallel/task.js';
import { sharedFloats, shareInts } from '../../strategy/shared-arrays.js';
import { SKIM } from '../../strategy/skimmer.js';
import { batchesOf, batchRange, batchSizeOf } from '../../strategy/trips.js';
import { type Effort, threadsOf } from '../runs/analysed-run.js';

const TASK: Task<SkimsInput, number> = { module: 'src/analysis/skims/skims-task.js', createTask };
const PARTS = [
  SKIM.rideMinutes,
  SKIM.firstWaitMinutes,
  SKIM.transferWaitMinutes,
  SKIM.accessMinutes,
  SKIM.transferWalkMinutes,
  SKIM.egressMinutes,
];

/** Hands over each destination's door-to-door minutes from the origins, NaN where there is no path, in any order. */
export async function streamClockMinutes(
  { network, graph, costs, walks }: PricedNetwork,
  pairs: { origins: number[]; destinations: number[] },
  effort: Effort,
  take: (destination: number, minutes: Float64Array) => void,
): Promise<void> {
  const zones = shareInts([...network.zones.keys()]);
  const size = zones.length;
  const wanted = new Set(pairs.destinations);
  const matrices = PARTS.map((skim) => ({ skim, factor: 1 }));
  const groups = { count: 1, ofLine: shareInts(network.lines.map(() => 0)) };
  const minutes = new Float64Array(pairs.origins.length);
  await withPool(threadsOf(effort, graph.linkCount, size), (pool) => {
    const slots = Array.from({ length: pool.slotCount }, () => sharedFloats(batchSizeOf(size) * size * PARTS.length));
    return pool.run({
      task: TASK,
      input: { graph, costs, walks, zones, groups, matrices, missing: Number.NaN, slots },
      batches: batchesOf(size),
      signal: effort.signal,
      take: (_, batch, slot) => {
        const [from, to] = batchRange(size, batch);
        for (let destination = from; destination < to; destination++) {
          if (!wanted.has(destination)) continue;
          minutes.fill(0);
          for (let part = 0; part < PARTS.length; part++) {
            const first = ((destination - from) * PARTS.length + part) * size;
            for (let at = 0; at < minutes.length; at++) minutes[at] += slots[slot][first + pairs.origins[at]];
          }
          take(destination, minutes);
        }
        effort.onProgress?.({ step: 'Timing journeys', done: to, total: size });
      },
    });
  });
}
