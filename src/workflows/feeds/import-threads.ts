import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { pathToFileURL } from 'node:url';
import pLimit, { type LimitFunction } from 'p-limit';
import { Tinypool } from 'tinypool';

/** With more, the one thread that cleans the files could not keep them busy. */
const MAX_THREADS = 4;
/** With less to stage, a thread of its own is not worth starting. */
const BYTES_PER_THREAD = 4_000_000;

/** The threads that run the `gtfs` package, shared by all the feeds of an import and started only when needed. */
export class StagingThreads {
  private readonly limit: LimitFunction = pLimit(Math.min(MAX_THREADS, availableParallelism()));
  private pool: Tinypool | undefined;

  constructor(private readonly tempFolder: string) {}

  /** Lets the threads that a large feed will need load their packages while its first part is cleaned. */
  prepareFor(feedBytes: number): void {
    if (feedBytes > BYTES_PER_THREAD) this.started(Math.ceil(feedBytes / BYTES_PER_THREAD));
  }

  private started(threads: number): Tinypool {
    // The build bundles import-worker.ts, so that a thread starts quickly.
    const script = createRequire(import.meta.url).resolve('#dist/import-worker.js');
    this.pool ??= new Tinypool({
      filename: pathToFileURL(script).href,
      minThreads: Math.min(this.limit.concurrency, threads),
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

  /** The file of the part's staged rows. A part takes under a second, so one that has begun is left to end. */
  stage(folder: string, signal: AbortSignal): Promise<string> {
    return this.limit(() => {
      signal.throwIfAborted();
      return this.started(1).run(folder);
    });
  }

  async close(): Promise<void> {
    await this.pool?.destroy();
  }
}
