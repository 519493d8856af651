import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { connect } from '../db/driver.js';
import { addFeed, addFeedRows } from '../db/feeds.js';
import { saveNotices } from '../db/notices.js';
import type { Store } from '../db/store.js';
import { cleanFeed } from '../gtfs/clean-feed.js';
import type { Cleaning } from '../gtfs/cleaning.js';
import type { FeedFiles } from '../gtfs/feed-files.js';
import { readShapes } from '../gtfs/shapes.js';
import { stagedTables } from '../gtfs/staged-tables.js';
import { type Notice, NoticeLog } from '../model/notices.js';
import type { Supervision } from '../model/progress.js';
import type { FeedSettings } from '../model/settings/feeds.js';

/** A feed that is clean and in a staging database, ready to be stored. */
export interface StagedFeed {
  name: string;
  inputHash: string;
  stagingPath: string;
  timezone: string | null;
  calls: number;
  shapes: Map<string, string>;
  notices: Notice[];
}

/** The `gtfs` package makes a temporary folder of its own, and leaks it on failure. Here it lies within ours. */
function startWorker(folder: string): Worker {
  const script = createRequire(import.meta.url).resolve('#dist/src/workflows/import-worker.js');
  return new Worker(script, { execArgv: [], env: { TMPDIR: folder, TEMP: folder, TMP: folder } });
}

function endOf(worker: Worker, onCalls: (count: number) => void): Promise<void> {
  return new Promise((resolve, reject) => {
    worker.on('message', (message: number | 'done') => {
      try {
        if (message === 'done') resolve();
        else onCalls(message);
      } catch (error) {
        reject(error);
      }
    });
    worker.on('error', reject).on('exit', () => reject(new Error('The import thread stopped early.')));
  });
}

/** Cleans a feed on this thread, and has the `gtfs` package import it on another while this one reads the shapes. */
export async function stageFeed(
  feed: FeedFiles & { name: string; inputHash: string },
  settings: FeedSettings,
  tempFolder: string,
  { signal, onProgress }: Supervision,
): Promise<StagedFeed> {
  signal?.throwIfAborted();
  const { name, inputHash, tables } = feed;
  const home = await mkdtemp(join(tempFolder, 'feed-'));
  const [folder, stagingPath] = [join(home, 'clean'), join(home, 'staging.db')];
  await mkdir(folder);
  const total = Object.values(tables).reduce((sum, table) => sum + table.bytes, 0) - (tables.shapes?.bytes ?? 0);
  const checkSignal = (): void => signal?.throwIfAborted();
  let [done, calls] = [0, 0];
  const onBytes = (bytes: number): void => {
    checkSignal();
    done += bytes;
    onProgress?.({ step: `Reading ${name}`, done, total });
  };
  const { encoding, dateOrder } = settings;
  const cleaning: Cleaning = { feed, folder, encoding, dateOrder, notices: new NoticeLog(), onBytes };

  // Started first, so that it loads its packages meanwhile.
  const worker = startWorker(home);
  const staged = endOf(worker, (count) => onProgress?.({ step: `Importing ${name}`, done: count, total: calls }));
  staged.catch(() => undefined);
  const stop = (): void => void worker.terminate();
  signal?.addEventListener('abort', stop);
  try {
    const clean = await cleanFeed(cleaning);
    calls = clean.calls;
    worker.postMessage({ folder, stagingPath });
    const shapes = await readShapes({ ...cleaning, onBytes: checkSignal }, clean.shapeIds);
    await staged;
    await rm(folder, { recursive: true });
    const notices = [...feed.notices, ...cleaning.notices.list()];
    return { name, inputHash, stagingPath, timezone: clean.timezone, calls, shapes, notices };
  } catch (error) {
    checkSignal();
    throw error;
  } finally {
    signal?.removeEventListener('abort', stop);
    await worker.terminate();
  }
}

/** Copies a staged feed into the project's database, and returns its id. */
export async function storeFeed(store: Store, feed: StagedFeed, source: string, options: Supervision): Promise<number> {
  const feedId = await addFeed(store, { ...feed, source });
  const staging = connect(feed.stagingPath, { readonly: true });
  try {
    const shapes = { table: 'gtfs_shapes' as const, columns: ['shape_id', 'coordinates'], rows: feed.shapes };
    for (const rows of [...stagedTables(staging), shapes]) {
      await addFeedRows(store, feedId, rows, (done) => {
        options.signal?.throwIfAborted();
        if (rows.table === 'gtfs_stop_times')
          options.onProgress?.({ step: `Storing ${feed.name}`, done, total: feed.calls });
      });
    }
  } finally {
    staging.close();
  }
  await saveNotices(store, 'feed_id', feedId, feed.notices);
  return feedId;
}
