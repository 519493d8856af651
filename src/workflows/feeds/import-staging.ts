import { mkdtemp } from 'node:fs/promises';
import { join } from 'node:path';
import type { Area } from '../../feeds/area.js';
import type { Cleaning, ColumnsBeside } from '../../feeds/clean/cleaning.js';
import { type CleanFeed, cleanFeed } from '../../feeds/clean/feed.js';
import type { FeedFiles } from '../../feeds/feed-files.js';
import { Parts } from '../../feeds/staging/parts.js';
import { type Notice, NoticeLog } from '../../model/notices.js';
import type { Supervision } from '../../model/progress.js';
import type { FeedSettings } from '../../model/settings/feeds.js';
import type { StagingThreads } from './import-threads.js';

/** A feed that has been cleaned and staged, ready to be stored. */
export interface StagedFeed extends CleanFeed {
  name: string;
  inputHash: string;
  partFiles: string[];
  beside: ColumnsBeside;
  notices: Notice[];
}

/** Cleans a feed on this thread, while others have the `gtfs` package import the parts that are ready. */
export async function stageFeed(
  feed: FeedFiles & { name: string },
  { encoding, dateOrder }: FeedSettings,
  job: Supervision & { tempFolder: string; threads: StagingThreads; area?: Area },
): Promise<Omit<StagedFeed, 'inputHash'>> {
  const { name, tables } = feed;
  const failure = new AbortController();
  const signal = AbortSignal.any([failure.signal, ...(job.signal ? [job.signal] : [])]);
  const total = Object.values(tables).reduce((sum, table) => sum + table.bytes, 0);
  const staging: Promise<string>[] = [];
  const parts = new Parts(await mkdtemp(join(job.tempFolder, 'feed-')), (folder) => {
    const staged = job.threads.stage(folder, signal);
    staged.catch((error) => failure.abort(error));
    staging.push(staged);
  });
  let done = 0;
  const onBytes = (count: number): void => {
    signal.throwIfAborted();
    done = Math.min(total, done + count);
    job.onProgress?.({ step: `Importing ${name}`, done, total });
  };
  const cleaning: Cleaning = { feed, parts, beside: {}, encoding, dateOrder, notices: new NoticeLog(), onBytes };
  try {
    job.threads.start();
    onBytes(0);
    const clean = await cleanFeed(cleaning, job.area);
    const partFiles = await Promise.all(staging);
    onBytes(total);
    return {
      ...clean,
      name,
      partFiles,
      beside: cleaning.beside,
      notices: [...feed.notices, ...cleaning.notices.list()],
    };
  } catch (error) {
    failure.abort(error);
    await Promise.allSettled(staging);
    throw signal.reason;
  }
}
