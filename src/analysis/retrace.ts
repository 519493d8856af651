import type { Supervision } from '../model/progress.js';
import type { Pool } from '../parallel/pool.js';
import type { Task } from '../parallel/task.js';
import type { Riders } from '../strategy/assignment-task.js';
import { type Congestion, congested } from '../strategy/transit-costs.js';
import type { TransitGraph } from '../strategy/transit-graph.js';
import { batchCountOf, batchesOf } from '../strategy/trips.js';

export interface PassInput extends Riders {
  graph: TransitGraph;
}

/** One of the passes that a run's flows are a mix of. */
export interface MixedPass {
  share: number;
  /** By block of destinations. */
  solvedAt(): Congestion[];
}

/** One class of a stored run. Its flows are the sum of the passes of `mix`, each times its share. */
export interface Retracing extends Supervision {
  pool: Pool;
  empty: PassInput;
  mix: MixedPass[];
  step: string;
}

/** Does a task for every destination of every pass. `take` sees the batches in a fixed order, each with its pass's share. */
export async function retrace<Extra, Output>(
  { pool, empty, mix, step, onProgress, signal }: Retracing,
  task: Task<PassInput & Extra, Output>,
  extra: Extra,
  take: (output: Output, share: number, batch: number, slot: number) => void,
): Promise<void> {
  const destinationCount = empty.trips.destinations.length;
  const total = mix.length * batchCountOf(destinationCount);
  let done = 0;
  for (const { share, solvedAt } of mix) {
    const blocks = solvedAt();
    for (const [index, congestion] of blocks.entries()) {
      await pool.run({
        task,
        input: { ...empty, costs: congested(empty.costs, congestion), ...extra },
        batches: batchesOf(destinationCount, { index, count: blocks.length }),
        signal,
        take: (output, batch, slot) => {
          take(output, share, batch, slot);
          onProgress?.({ step, done: ++done, total });
        },
      });
    }
  }
}
