import pLimit from 'p-limit';
import { markFeedUsed, saveSource } from '../../db/feeds/feeds.js';
import { inTransaction, writing } from '../../db/file/writer.js';
import { loadNotices } from '../../db/notices.js';
import type { Store } from '../../db/store.js';
import { refuseSharedNames, sourceNames } from '../../feeds/feed-names.js';
import { FEED_REPEATED, NOTHING_IN_AREA } from '../../feeds/notices.js';
import { readArea } from '../../feeds/read-area.js';
import { withTempFolder } from '../../formats/files/temp-folder.js';
import { InputError } from '../../model/errors.js';
import { type Notice, NoticeLog } from '../../model/notices.js';
import type { Supervision } from '../../model/progress.js';
import { type AreaSettings, type FeedSettings, publicSource } from '../../model/settings/feeds.js';
import { allEnded, type ImportJob, type ReadSource, readSource } from './import-source.js';
import { StagingThreads } from './import-threads.js';

/** A large one takes some hundreds of megabytes while it is cleaned. */
const MAX_FEEDS_AT_ONCE = 4;

/** A feed in the database, new or reused. */
export interface ImportedFeed {
  feedId: number;
  name: string;
  /** Where it was read from, without tokens. */
  source: string;
  inputHash: string;
  /** Whether the database held it already. */
  reused: boolean;
  /** The repairs, which are stored with the feed. */
  notices: Notice[];
  /** What holds for this import only, such as falling back on the last good feed. */
  sourceNotices: Notice[];
}

/** Reads the sources side by side. The first to fail stops the others. */
async function readSources(job: ImportJob, feeds: FeedSettings[]): Promise<ReadSource[]> {
  const names = sourceNames(feeds);
  const failure = new AbortController();
  const signal = AbortSignal.any([failure.signal, ...(job.signal ? [job.signal] : [])]);
  const limit = pLimit(MAX_FEEDS_AT_ONCE);
  const tasks = feeds.map((settings, index) =>
    limit(async () => {
      const name = names[index];
      const prefix = settings.name || feeds.length > 1 ? `${name}-` : '';
      try {
        signal.throwIfAborted();
        return await readSource({ ...job, signal }, { settings, name, prefix });
      } catch (error) {
        failure.abort(error);
        throw signal.reason;
      }
    }),
  );
  return allEnded(tasks);
}

async function storeSource(job: ImportJob, read: ReadSource, source: string): Promise<ImportedFeed[]> {
  const imported: ImportedFeed[] = [];
  for (const feed of read.feeds) {
    const reused = 'feedId' in feed;
    const feedId = reused
      ? feed.feedId
      : await (await import('./store-feed.js')).storeFeed(job.store, feed, source, job);
    if (reused) await markFeedUsed(job.store, feedId);
    const notices = await loadNotices(job.store, 'feed_id', feedId);
    const sourceNotices = [...read.sourceNotices];
    imported.push({ feedId, name: feed.name, source, inputHash: feed.inputHash, reused, notices, sourceNotices });
  }
  if (read.version)
    await saveSource(
      job.store,
      read.key,
      read.version,
      imported.map((feed) => feed.feedId),
    );
  return imported;
}

async function importAll(job: ImportJob, feeds: FeedSettings[]): Promise<ImportedFeed[]> {
  const sources = await readSources(job, feeds).finally(() => job.threads.close());
  refuseSharedNames(sources.flatMap((source) => source.feeds.map((feed) => feed.name)));
  const imported: ImportedFeed[] = [];
  for (const [index, source] of sources.entries()) {
    imported.push(...(await storeSource(job, source, publicSource(feeds[index].source))));
  }
  for (const feed of imported) {
    const first = imported.find((other) => other.inputHash === feed.inputHash);
    if (first === feed) continue;
    feed.sourceNotices.push({ ...FEED_REPEATED, count: 1, examples: [{ text: `${first?.name} and ${feed.name}` }] });
  }
  return imported;
}

export interface ImportOptions extends Supervision {
  area?: AreaSettings | null;
}

function refuseEmptyArea(feeds: ImportedFeed[]): void {
  const empty = feeds.flatMap((feed) => feed.notices.filter(({ code }) => code === NOTHING_IN_AREA.code));
  if (empty.length === 0 || empty.length < feeds.length) return;
  throw new InputError(`No trip calls twice within the area. ${empty[0].examples[0].text}.`, {
    remedy: 'Check `area`. A box is [west, south, east, north], with the longitude before the latitude.',
  });
}

/** Stores all the feeds or none, and reuses those that the database holds. One source may hold several feeds. */
export async function importFeeds(
  store: Store,
  feeds: FeedSettings[],
  { signal, onProgress, area: areaSettings }: ImportOptions = {},
): Promise<ImportedFeed[]> {
  const areaNotices = new NoticeLog();
  const area = areaSettings ? await readArea(areaSettings, areaNotices) : undefined;
  return withTempFolder((tempFolder) => {
    const [threads, limit] = [new StagingThreads(), pLimit(MAX_FEEDS_AT_ONCE)];
    return inTransaction(store, async () => {
      const imported = await importAll({ store, area, tempFolder, threads, limit, signal, onProgress }, feeds);
      refuseEmptyArea(imported);
      imported[0]?.sourceNotices.push(...areaNotices.list());
      return imported;
    });
  });
}

export function importStep(db: string, feeds: FeedSettings[], options: ImportOptions): Promise<ImportedFeed[]> {
  return writing(db, (store) => importFeeds(store, feeds, options));
}
