import { type MixedPass, partsOfMix } from '../equilibrium/mix.js';
import type { Supervision } from '../model/progress.js';
import type { Pool } from '../parallel/pool.js';
import type { Task } from '../parallel/task.js';
import { inLaneOrder, laneBatchesOf, positionsOfBatch } from '../strategy/batches.js';
import type { Pass } from '../strategy/pass-task.js';
import type { Riders } from '../strategy/riders.js';
import type { TransitGraph } from '../strategy/transit-graph.js';
import { positionsOfBlock } from '../strategy/trips.js';

/** One class of a run, ready to be followed through every pass of its mix. */
export interface Retracing extends Supervision {
  pool: Pool;
  graph: TransitGraph;
  riders: Riders;
  mix: MixedPass[];
  step: string;
}

/** Does a task for every destination of every pass. `take` sees the batches in a fixed order, each with its pass's share. */
export async function retrace<Extra, Output>(
  { pool, graph, riders, mix, step, onProgress, signal }: Retracing,
  task: Task<Pass & Extra, Output>,
  extra: Extra,
  take: (output: Output, share: number, positions: Int32Array) => void,
): Promise<void> {
  const { walks, trips } = riders;
  const total = mix.length * trips.destinations.length;
  let done = 0;
  for (const { share, block, costs } of partsOfMix(riders.costs, mix)) {
    const order = inLaneOrder(graph, trips.destinations, positionsOfBlock(trips.destinations.length, block));
    await pool.run({
      task,
      input: { graph, prices: { costs, walks }, pairs: trips, order, ...extra },
      batches: laneBatchesOf(order),
      signal,
      take: (output, batch) => {
        const positions = positionsOfBatch(order, batch);
        take(output, share, positions);
        done += positions.length;
        onProgress?.({ step, done, total });
      },
    });
  }
}
