import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { pathToFileURL } from 'node:url';
import pLimit, { type LimitFunction } from 'p-limit';
import { Tinypool } from 'tinypool';

/** With more, the one thread that cleans the files could not keep them busy. */
const MAX_THREADS = 4;

/** The threads that run the `gtfs` package, shared by all the feeds of an import and started only when needed. */
export class StagingThreads {
  private readonly limit: LimitFunction = pLimit(Math.min(MAX_THREADS, availableParallelism()));
  private pool: Tinypool | undefined;

  constructor(private readonly tempFolder: string) {}

  /** Called early, it lets a thread load its packages while the first part is cleaned. */
  start(): Tinypool {
    // The build bundles import-worker.ts, so that a thread starts quickly.
    const script = createRequire(import.meta.url).resolve('#dist/import-worker.js');
    this.pool ??= new Tinypool({
      filename: pathToFileURL(script).href,
      minThreads: 1,
      maxThreads: this.limit.concurrency,
      idleTimeout: 60_000,
      execArgv: [],
      // The package makes temporary folders of its own, and leaks them on failure. So they go inside ours.
      env: { TMPDIR: this.tempFolder, TEMP: this.tempFolder, TMP: this.tempFolder },
      // The rows of a part then die young, which spares most of the time spent collecting them.
      resourceLimits: { maxYoungGenerationSizeMb: 96 },
    });
    return this.pool;
  }

  /** The part's staging database. A part takes under a second, so one that has begun is left to end. */
  stage(folder: string, signal: AbortSignal): Promise<string> {
    return this.limit(() => {
      signal.throwIfAborted();
      return this.start().run(folder);
    });
  }

  async close(): Promise<void> {
    await this.pool?.destroy();
  }
}
