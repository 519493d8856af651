import { createRequire } from 'node:module';
import { setImmediate } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import type { Tinypool } from 'tinypool';
import { sharedFloats } from '../strategy/shared-arrays.js';
import type { BatchMessage, Task } from './task.js';

/** A second batch waits on each worker, so that none idles while the main thread takes a result. */
const BATCHES_PER_WORKER = 2;

export interface Job<Input, Output> {
  task: Task<Input, Output>;
  input: Input;
  batches: number[];
  /** Called on the main thread for each batch, in order. Later batches wait for it, so memory stays bounded. */
  take(output: Output, batch: number, slot: number): void | Promise<void>;
  signal?: AbortSignal;
}

/** Spreads batches over worker threads. With one thread it works on the main one. */
export class Pool {
  readonly slotCount: number;
  private workers: Tinypool | undefined;
  private jobs: number = 0;
  private spareSlots: Float64Array[] = [];

  constructor(readonly threads: number) {
    this.slotCount = threads === 1 ? 1 : BATCHES_PER_WORKER * threads + 1;
  }

  async run<Input, Output>(job: Job<Input, Output>): Promise<void> {
    if (job.batches.length === 0) return;
    await (this.threads === 1 ? this.runHere(job) : this.runOnWorkers(job));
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
  async warmUp(): Promise<void> {
    if (this.threads > 1) await this.start();
  }

  async close(): Promise<void> {
    const { workers } = this;
    this.workers = undefined;
    await workers?.destroy();
  }

  private async runHere<Input, Output>({ task, input, batches, take, signal }: Job<Input, Output>): Promise<void> {
    const runBatch = task.createTask(input);
    for (const batch of batches) {
      // Lets a signal's handler run.
      await setImmediate();
      signal?.throwIfAborted();
      await take(runBatch(batch, 0), batch, 0);
    }
  }

  private async runOnWorkers<Input, Output>(job: Job<Input, Output>): Promise<void> {
    const { task, input, batches, take, signal } = job;
    const workers = await this.start();
    const number = this.jobs++;
    const underWay: Promise<Output>[] = [];
    for (let taken = 0, sent = 0; taken < batches.length; taken++) {
      for (; sent < Math.min(batches.length, taken + this.slotCount); sent++) {
        const slot = sent % this.slotCount;
        const message: BatchMessage = { job: number, module: task.module, input, batch: batches[sent], slot };
        underWay[slot] = workers.run(message);
        // A failure is reported when its turn comes, not as an unhandled rejection before then.
        underWay[slot].catch(() => {});
      }
      const slot = taken % this.slotCount;
      const output = await underWay[slot];
      signal?.throwIfAborted();
      await take(output, batches[taken], slot);
    }
  }

  private async start(): Promise<Tinypool> {
    if (this.workers) return this.workers;
    const { Tinypool } = await import('tinypool');
    this.workers = new Tinypool({
      filename: pathToFileURL(createRequire(import.meta.url).resolve('#dist/src/parallel/worker.js')).href,
      minThreads: this.threads,
      maxThreads: this.threads,
      concurrentTasksPerWorker: BATCHES_PER_WORKER,
      // A worker needs none of the caller's flags, and some of them, such as --input-type, would stop it.
      execArgv: [],
    });
    // Tinypool would wait for ever on a thread that ends without an error.
    for (const thread of this.workers.threads) {
      thread.once('exit', () => this.workers && thread.emit('error', new Error('A worker thread ended unexpectedly.')));
    }
    return this.workers;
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
