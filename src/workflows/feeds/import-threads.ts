import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { pathToFileURL } from 'node:url';
import pLimit, { type LimitFunction } from 'p-limit';
import { Tinypool } from 'tinypool';

/** With more, the one thread that cleans the files could not keep them busy. */
const MAX_THREADS = 4;
const SPARE_MILLISECONDS = 10_000;

/** Starting a thread takes longer than staging a town's feed, so a program that imports several keeps one for a while. */
let spare: { pool: Tinypool; expiry: NodeJS.Timeout } | undefined;
let hasImportedBefore: boolean = false;

function takeSpare(): Tinypool | undefined {
  const taken = spare;
  spare = undefined;
  clearTimeout(taken?.expiry);
  return taken?.pool;
}

function newPool(maxThreads: number): Tinypool {
  // The build bundles import-worker.ts, so that a thread starts quickly.
  const script = createRequire(import.meta.url).resolve('#dist/import-worker.js');
  return new Tinypool({
    filename: pathToFileURL(script).href,
    minThreads: 1,
    maxThreads,
    idleTimeout: 60_000,
    execArgv: [],
    env: {},
    // The rows of a part then die young, which spares most of the time spent collecting them.
    resourceLimits: { maxYoungGenerationSizeMb: 96 },
  });
}

/** The threads that run the `gtfs` package, shared by all the feeds of an import and started only when needed. */
export class StagingThreads {
  private readonly limit: LimitFunction = pLimit(Math.min(MAX_THREADS, availableParallelism()));
  private pool: Tinypool | undefined;
  private partCount: number = 0;

  /** Called early, it lets a thread load its packages while the first part is cleaned. */
  start(): Tinypool {
    this.pool ??= takeSpare() ?? newPool(this.limit.concurrency);
    return this.pool;
  }

  /** The part's staging database. A part takes under a second, so one that has begun is left to end. */
  stage(folder: string, signal: AbortSignal): Promise<string> {
    return this.limit(() => {
      signal.throwIfAborted();
      this.partCount++;
      return this.start().run(folder);
    });
  }

  async close(): Promise<void> {
    const { pool } = this;
    if (!pool) return;
    // After more parts than one, the threads hold memory that the next steps need.
    const keeps = hasImportedBefore && this.partCount <= 1 && !spare;
    hasImportedBefore = true;
    if (keeps) spare = { pool, expiry: setTimeout(() => takeSpare()?.destroy(), SPARE_MILLISECONDS).unref() };
    else await pool.destroy();
  }
}
