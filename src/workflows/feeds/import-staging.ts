import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { addFeed, addFeedRows, type FeedRows } from '../../db/feeds/feeds.js';
import { saveNotices } from '../../db/notices.js';
import type { Store } from '../../db/store.js';
import { type Cleaning, Parts } from '../../feeds/clean/cleaning.js';
import { cleanFeed } from '../../feeds/clean/feed.js';
import type { FeedFiles } from '../../feeds/feed-files.js';
import { readShapes } from '../../feeds/shapes.js';
import { type Notice, NoticeLog } from '../../model/notices.js';
import type { Supervision } from '../../model/progress.js';
import type { FeedSettings } from '../../model/settings/feeds.js';
import type { StagingThreads } from './import-threads.js';

/** A feed that has been cleaned and staged, ready to be stored. */
export interface StagedFeed {
  name: string;
  inputHash: string;
  partFiles: string[];
  timezone: string | null;
  shapes: Map<string, string>;
  notices: Notice[];
}

/** Cleans a feed on this thread, while others have the `gtfs` package import the parts that are ready. */
export async function stageFeed(
  feed: FeedFiles & { name: string; inputHash: string },
  { encoding, dateOrder }: FeedSettings,
  job: Supervision & { tempFolder: string; threads: StagingThreads },
): Promise<StagedFeed> {
  const { name, inputHash, tables } = feed;
  const failure = new AbortController();
  const signal = AbortSignal.any([failure.signal, ...(job.signal ? [job.signal] : [])]);
  const total = Object.values(tables).reduce((sum, table) => sum + table.bytes, 0) - (tables.shapes?.bytes ?? 0);
  const bytes = { read: 0, handedOn: 0, staged: 0 };
  const staging: Promise<string>[] = [];
  const parts = new Parts(await mkdtemp(join(job.tempFolder, 'feed-')), (folder) => {
    const size = bytes.read - bytes.handedOn;
    bytes.handedOn = bytes.read;
    const staged = job.threads.stage(folder, signal).then((path) => {
      bytes.staged += size;
      job.onProgress?.({ step: `Importing ${name}`, done: bytes.staged, total });
      return path;
    });
    staged.catch((error) => failure.abort(error));
    staging.push(staged);
  });
  const onBytes = (count: number): void => {
    signal.throwIfAborted();
    bytes.read += count;
  };
  const cleaning: Cleaning = { feed, parts, encoding, dateOrder, notices: new NoticeLog(), onBytes };
  try {
    job.threads.prepareFor(total);
    job.onProgress?.({ step: `Importing ${name}`, done: 0, total });
    const { timezone, shapeIds } = await cleanFeed(cleaning);
    const shapes = await readShapes(cleaning, shapeIds);
    const partFiles = await Promise.all(staging);
    return { name, inputHash, partFiles, timezone, shapes, notices: [...feed.notices, ...cleaning.notices.list()] };
  } catch (error) {
    failure.abort(error);
    await Promise.allSettled(staging);
    throw signal.reason;
  }
}

/** Copies a staged feed into the project's database, and returns its id. */
export async function storeFeed(store: Store, feed: StagedFeed, source: string, options: Supervision): Promise<number> {
  const feedId = await addFeed(store, { ...feed, source });
  for (const [index, path] of feed.partFiles.entries()) {
    options.signal?.throwIfAborted();
    for (const rows of JSON.parse(await readFile(path, 'utf8')) as FeedRows[]) addFeedRows(store, feedId, rows);
    await rm(path);
    if (index > 0)
      options.onProgress?.({ step: `Storing ${feed.name}`, done: index + 1, total: feed.partFiles.length });
  }
  addFeedRows(store, feedId, { table: 'gtfs_shapes', columns: ['shape_id', 'coordinates'], rows: [...feed.shapes] });
  await saveNotices(store, 'feed_id', feedId, feed.notices);
  return feedId;
}
