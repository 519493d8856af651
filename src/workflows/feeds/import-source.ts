import { mkdtemp } from 'node:fs/promises';
import { join } from 'node:path';
import type { LimitFunction } from 'p-limit';
import {
  findFeed,
  findSource,
  holdsFeedNamed,
  type KnownSource,
  type SourceVersion,
  type StoredFeed,
} from '../../db/feeds/feeds.js';
import { connect } from '../../db/file/driver.js';
import type { Store } from '../../db/store.js';
import type { Area } from '../../feeds/area.js';
import { innerNames } from '../../feeds/feed-names.js';
import { LAST_GOOD_FEED } from '../../feeds/notices.js';
import { requestFor } from '../../formats/download/request.js';
import { codePageNamed } from '../../formats/encoding/legacy.js';
import { hashFile } from '../../formats/files/hash.js';
import { InputError } from '../../model/errors.js';
import { hashOf } from '../../model/hash.js';
import type { Notice } from '../../model/notices.js';
import type { Supervision } from '../../model/progress.js';
import { type FeedSettings, isUrl, publicSource } from '../../model/settings/feeds.js';
import { VERSION } from '../../model/version.js';
import type { StagedFeed } from './import-staging.js';
import type { StagingThreads } from './import-threads.js';

const DEFAULT_TIMEOUT_SECONDS = 60;
const DEFAULT_RETRIES = 2;

export interface ImportJob extends Supervision {
  store: Store;
  area?: Area;
  tempFolder: string;
  threads: StagingThreads;
  /** Bounds how many feeds are staged at once, over all sources. */
  limit: LimitFunction;
}

export interface Source {
  settings: FeedSettings;
  name: string;
  /** What goes before the names of its feeds, if it holds several. */
  prefix: string;
}

export interface ReadSource {
  key: string;
  /** To be remembered; absent if there is nothing new to remember. */
  version?: SourceVersion;
  feeds: (StoredFeed | StagedFeed)[];
  sourceNotices: Notice[];
}

/** Like `Promise.all`, but it lets every task end before it fails, so that none outlives the temporary folder. */
export async function allEnded<T>(tasks: Promise<T>[]): Promise<T[]> {
  await Promise.allSettled(tasks);
  return Promise.all(tasks);
}

/** Everything besides the bytes that decides what is read from them. A new release may read them better. */
function readingOf({ encoding, dateOrder }: FeedSettings, { area }: ImportJob): unknown {
  return { encoding: codePageNamed(encoding), dateOrder, area: area?.hash, version: VERSION };
}

async function readFeeds(job: ImportJob, source: Source, path: string, folder: string): Promise<ReadSource['feeds']> {
  const { FeedFinder } = await import('../../feeds/find-feeds.js');
  const finder = new FeedFinder(folder, connect, job.signal);
  try {
    const found = await finder.find(path, publicSource(source.settings.source));
    const names =
      found.length > 1
        ? innerNames(
            found.map((feed) => feed.place),
            source.prefix,
          )
        : [source.name];
    return await allEnded(
      found.map(async (files, index) => {
        const name = names[index];
        const inputHash = async (): Promise<string> =>
          hashOf([await files.contentHash(), readingOf(source.settings, job)]);
        // A first import reads its tables only once, and hashes them on the way.
        const stored = (await holdsFeedNamed(job.store, name)) && (await findFeed(job.store, name, await inputHash()));
        if (stored) return stored;
        const { stageFeed } = await import('./import-staging.js');
        const staged = await job.limit(stageFeed, { ...files, name }, source.settings, job);
        return { ...staged, inputHash: await inputHash() };
      }),
    );
  } finally {
    finder.close();
  }
}

async function readUrl(
  job: ImportJob,
  source: Source,
  key: string,
  folder: string,
  known?: KnownSource,
): Promise<ReadSource> {
  const { settings } = source;
  const request = requestFor(settings.source, settings.headers);
  const requestTag = hashOf([request.tag, readingOf(settings, job)]).slice(0, 16);
  const path = join(folder, 'download');
  const { download } = await import('../../formats/download/download.js');
  try {
    const validators = await download(request, path, {
      ...job,
      timeoutSeconds: settings.timeoutSeconds ?? DEFAULT_TIMEOUT_SECONDS,
      retries: settings.retries ?? DEFAULT_RETRIES,
      held: known?.requestTag === requestTag ? known : undefined,
    });
    if (!validators) return { key, feeds: known?.feeds ?? [], sourceNotices: [] };
    const fileHash = hashOf([await hashFile(path), readingOf(settings, job)]);
    const feeds = known?.fileHash === fileHash ? known.feeds : await readFeeds(job, source, path, folder);
    return { key, version: { ...validators, requestTag, fileHash }, feeds, sourceNotices: [] };
  } catch (error) {
    if (!(error instanceof InputError) || !settings.allowLastGood || job.signal?.aborted) throw error;
    const [cause] = error.message.split('\n');
    if (!known)
      throw new InputError(cause, { remedy: 'The database holds no earlier feed from this address to fall back on.' });
    return { key, feeds: known.feeds, sourceNotices: [{ ...LAST_GOOD_FEED, count: 1, examples: [{ text: cause }] }] };
  }
}

/** The feeds of a file, folder or URL: found in the database if their content is there, and otherwise staged. */
export async function readSource(job: ImportJob, source: Source): Promise<ReadSource> {
  const { settings } = source;
  const reading = readingOf(settings, job);
  // The last good feed of one area is no stand-in for that of another.
  const key = hashOf([publicSource(settings.source), source.name, source.prefix, ...(job.area ? [job.area.hash] : [])]);
  const folder = await mkdtemp(join(job.tempFolder, 'source-'));
  const known = await findSource(job.store, key);
  if (isUrl(settings.source)) return readUrl(job, source, key, folder, known);

  // Hashing a zip is far quicker than unpacking it to hash its tables.
  const zipHash = /\.zip$/i.test(settings.source) && (await hashFile(settings.source).catch(() => undefined));
  const fileHash = zipHash && hashOf([zipHash, reading]);
  if (known && known.fileHash === fileHash) return { key, feeds: known.feeds, sourceNotices: [] };
  const feeds = await readFeeds(job, source, settings.source, folder);
  const version = fileHash ? { fileHash, requestTag: null, etag: null, lastModified: null, issuer: null } : undefined;
  return { key, version, feeds, sourceNotices: [] };
}
