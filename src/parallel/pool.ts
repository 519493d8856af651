import { setImmediate } from 'node:timers/promises';
import { sharedFloats } from '../strategy/shared-arrays.js';
import type { BatchRunner, Task } from './task.js';
import { BATCHES_PER_WORKER, Workers } from './workers.js';

export interface Job<Input, Output> {
  task: Task<Input, Output>;
  input: Input;
  batches: number[];
  /** Called on the main thread for each batch, in order. Later batches wait for it, so memory stays bounded. */
  take(output: Output, batch: number, slot: number): void | Promise<void>;
  signal?: AbortSignal;
}

/** A batch that is under way, or waits for its turn to be taken. */
interface Started<Output> {
  output: Output | Promise<Output>;
  hasEnded: boolean;
}

/** Spreads batches over threads, of which the main one is the first. */
export class Pool {
  readonly slotCount: number;
  private workers: Promise<Workers> | undefined;
  private jobs: number = 0;
  private spareSlots: Float64Array[] = [];

  constructor(readonly threads: number) {
    this.slotCount = threads === 1 ? 1 : BATCHES_PER_WORKER * threads + 2;
  }

  async run<Input, Output>({ task, input, batches, take, signal }: Job<Input, Output>): Promise<void> {
    const workers = await this.warmUp();
    const { slotCount } = this;
    const job = this.jobs++;
    const started: Started<Output>[] = [];
    let runHere: BatchRunner<Output> | undefined;
    for (let taken = 0, next = 0; taken < batches.length; ) {
      // Lets in the workers' results, and a signal's handler.
      await setImmediate();
      signal?.throwIfAborted();
      const end = Math.min(batches.length, taken + slotCount);
      for (; next < end && workers?.haveRoom(batches.length - next); next++) {
        const slot = next % slotCount;
        const output = workers.run<Output>({ job, module: task.module, input, batch: batches[next], slot });
        const sent = { output, hasEnded: false };
        // A failure is reported when its turn comes, not as an unhandled rejection before then.
        void output.catch(() => {}).then(() => Object.assign(sent, { hasEnded: true }));
        started[slot] = sent;
      }
      if (next < end && !(next > taken && started[taken % slotCount].hasEnded)) {
        runHere ??= task.createTask(input);
        started[next % slotCount] = { output: runHere(batches[next], next % slotCount), hasEnded: true };
        next++;
        continue;
      }
      await take(await started[taken % slotCount].output, batches[taken], taken % slotCount);
      taken++;
    }
    signal?.throwIfAborted();
  }

  /** Lends a job a shared array for each slot. They are used again, since workers are slow to let go of such memory. */
  async withSlots(length: number, work: (slots: Float64Array[]) => Promise<void>): Promise<void> {
    const spare = this.spareSlots;
    this.spareSlots = [];
    const slots =
      spare[0]?.length >= length ? spare : Array.from({ length: this.slotCount }, () => sharedFloats(length));
    await work(slots);
    // Not after a failure, when batches may still be under way.
    this.spareSlots = slots;
  }

  /** Lets the workers get ready while their first job is prepared. */
  async warmUp(): Promise<Workers | undefined> {
    if (this.threads > 1) this.workers ??= Workers.start(this.threads - 1);
    return this.workers;
  }

  async close(): Promise<void> {
    const { workers } = this;
    this.workers = undefined;
    await (await workers)?.close();
  }
}

export async function withPool<T>(threads: number, work: (pool: Pool) => Promise<T>): Promise<T> {
  const pool = new Pool(threads);
  try {
    await pool.warmUp();
    return await work(pool);
  } finally {
    // A failure to close would hide the failure that caused it.
    await pool.close().catch(() => {});
  }
}
