import type { Supervision } from '../model/progress.js';
import type { Pool } from '../parallel/pool.js';
import type { Task } from '../parallel/task.js';
import type { Riders } from '../strategy/assignment-task.js';
import { type Congestion, congested } from '../strategy/transit-costs.js';
import type { TransitGraph } from '../strategy/transit-graph.js';
import { batchCountOf } from '../strategy/trips.js';

export interface PassInput extends Riders {
  graph: TransitGraph;
}

/** One class of a stored run. Its flows are the sum of the passes of `mix`, each times its share. */
export interface Retracing extends Supervision {
  pool: Pool;
  empty: PassInput;
  mix: { share: number; congestion: Congestion }[];
  step: string;
}

/** Does a task for every destination of every pass. `take` sees the batches in order, each with its pass's share. */
export async function retrace<Extra, Output>(
  { pool, empty, mix, step, onProgress, signal }: Retracing,
  task: Task<PassInput & Extra, Output>,
  extra: Extra,
  take: (output: Output, share: number, batch: number, slot: number) => void,
): Promise<void> {
  const batchCount = batchCountOf(empty.trips.destinations.length);
  for (const [pass, { share, congestion }] of mix.entries()) {
    await pool.run({
      task,
      input: { ...empty, costs: congested(empty.costs, congestion), ...extra },
      batchCount,
      signal,
      take: (output, batch, slot) => {
        take(output, share, batch, slot);
        onProgress?.({ step, done: pass * batchCount + batch + 1, total: mix.length * batchCount });
      },
    });
  }
}
