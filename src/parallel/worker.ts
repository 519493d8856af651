import type { BatchMessage, BatchRunner, Task } from './task.js';

let current: { job: number; run: BatchRunner<unknown> } | undefined;

/** A worker keeps the scratch space of the job in hand from one batch to the next. */
export default async function runBatch({ job, module, input, batch, slot }: BatchMessage): Promise<unknown> {
  const task: Task<unknown, unknown> = await import(`#dist/${module}`);
  if (current?.job !== job) current = { job, run: task.createTask(input) };
  return current.run(batch, slot);
}
