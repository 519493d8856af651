// Nearly every job is a pass, so its module loads while the thread starts.
import '../strategy/pass-task.js';
import { kernelOfThread } from '../strategy/kernel-instance.js';
import type { BatchMessage, BatchRunner, Task } from './task.js';

let current: { job: number; run: BatchRunner<unknown> } | undefined;

/** A worker keeps the job in hand from one batch to the next. With no message, it only shows that it has started. */
export default async function runBatch(message: BatchMessage | null): Promise<unknown> {
  if (message === null) {
    // A worker that is refused memory fails here, where the other threads can still do its share.
    kernelOfThread();
    return null;
  }
  const { job, module, input, batch, slot } = message;
  const task: Task<unknown, unknown> = await import(`#dist/${module}`);
  if (current?.job !== job) current = { job, run: task.createTask(input) };
  return current.run(batch, slot);
}
