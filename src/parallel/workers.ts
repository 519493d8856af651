import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { Tinypool } from 'tinypool';
import type { BatchMessage } from './task.js';

/** A second batch waits on each worker, so that none idles while the main thread is busy with its own. */
export const BATCHES_PER_WORKER = 2;

/** The threads beside the main one. None is given a batch before it has started, which takes longer than many a job. */
export class Workers {
  /** Settles when all have started. */
  readonly started: Promise<unknown>;
  private readyCount: number = 0;
  private busyCount: number = 0;
  private isClosed: boolean = false;
  private failure: Error | undefined;

  private constructor(private readonly pool: Tinypool) {
    for (const thread of pool.threads) {
      thread.once('error', (error) => {
        this.failure ??= error;
      });
      // Tinypool would wait for ever on a thread that ends without an error.
      thread.once('exit', () => {
        if (!this.isClosed) thread.emit('error', this.failure ?? new Error('A worker thread ended unexpectedly.'));
      });
    }
    // It repeats here the failure of a thread that had no batch, which the next batch reports.
    pool.on('error', () => {});
    this.started = Promise.all(pool.threads.map(() => pool.run(null).then(() => this.readyCount++)));
    // If one cannot start, the others and the main thread do its share.
    this.started.catch(() => {});
  }

  static async start(count: number): Promise<Workers> {
    const { Tinypool } = await import('tinypool');
    const pool = new Tinypool({
      filename: pathToFileURL(createRequire(import.meta.url).resolve('#dist/src/parallel/worker.js')).href,
      minThreads: count,
      maxThreads: count,
      concurrentTasksPerWorker: BATCHES_PER_WORKER,
      // A worker needs none of the caller's flags, and some of them, such as --input-type, would stop it.
      execArgv: [],
    });
    return new Workers(pool);
  }

  /** Whether to send another of a job's remaining batches. The last few wait behind no other. */
  haveRoom(remaining: number): boolean {
    return this.busyCount < this.readyCount * (remaining > this.readyCount ? BATCHES_PER_WORKER : 1);
  }

  run<Output>(message: BatchMessage): Promise<Output> {
    if (this.failure) return Promise.reject(this.failure);
    this.busyCount++;
    return this.pool.run(message).finally(() => this.busyCount--);
  }

  close(): Promise<void> {
    this.isClosed = true;
    return this.pool.destroy();
  }
}
