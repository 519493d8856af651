import { VERSION } from '../../model/version.js';
import { BulkInsert } from '../bulk.js';
import type { FeedTables } from '../schema/feeds.js';
import { now, type Store } from '../store.js';

export interface StoredFeed {
  feedId: number;
  name: string;
  inputHash: string;
}

export type FeedRowsTable = keyof FeedTables & (`gtfs_${string}` | `stored_${string}`);

/** What tells whether a file or URL has changed since it was last read. */
export interface SourceVersion {
  fileHash: string;
  requestTag: string | null;
  etag: string | null;
  lastModified: string | null;
  issuer: string | null;
}

export interface KnownSource extends SourceVersion {
  feeds: StoredFeed[];
}

export async function findFeed(store: Store, name: string, inputHash: string): Promise<StoredFeed | undefined> {
  return store.db
    .selectFrom('feeds')
    .select(['feed_id as feedId', 'name', 'input_hash as inputHash'])
    .where('input_hash', '=', inputHash)
    .where('name', '=', name)
    .executeTakeFirst();
}

export async function holdsFeedNamed({ db }: Store, name: string): Promise<boolean> {
  return (await db.selectFrom('feeds').select('feed_id').where('name', '=', name).executeTakeFirst()) !== undefined;
}

export async function markFeedUsed(store: Store, feedId: number): Promise<void> {
  await store.db.updateTable('feeds').set({ last_used_at: now() }).where('feed_id', '=', feedId).execute();
}

export async function addFeed(
  store: Store,
  feed: { name: string; source: string; inputHash: string; timezone: string | null },
): Promise<number> {
  const { name, source, inputHash, timezone } = feed;
  const time = now();
  const row = await store.db
    .insertInto('feeds')
    .values({ name, source, input_hash: inputHash, timezone, created_at: time, last_used_at: time, version: VERSION })
    .returning('feed_id')
    .executeTakeFirstOrThrow();
  return row.feed_id;
}

/** The rows come without their `feed_id`. */
export function addFeedRows(
  store: Store,
  feedId: number,
  table: FeedRowsTable,
  columns: string[],
  rows: Iterable<(string | number | null)[]>,
): void {
  const insert = new BulkInsert(store, table, ['feed_id', ...columns] as 'feed_id'[]);
  for (const row of rows) insert.add(feedId, ...row);
  insert.finish();
}

/** Nothing if the source is new, or if one of its feeds has been pruned since. */
export async function findSource(store: Store, sourceKey: string): Promise<KnownSource | undefined> {
  const rows = await store.db
    .selectFrom('stored_feed_sources')
    .innerJoin('feeds', 'feeds.feed_id', 'stored_feed_sources.feed_id')
    .select([
      'feeds.feed_id',
      'name',
      'input_hash',
      'feed_count',
      'file_hash',
      'request_tag',
      'etag',
      'last_modified',
      'issuer_tag',
    ])
    .where('source_key', '=', sourceKey)
    .orderBy('position')
    .execute();
  const [first] = rows;
  if (first?.feed_count !== rows.length) return undefined;
  return {
    fileHash: first.file_hash,
    requestTag: first.request_tag,
    etag: first.etag,
    lastModified: first.last_modified,
    issuer: first.issuer_tag,
    feeds: rows.map((row) => ({ feedId: row.feed_id, name: row.name, inputHash: row.input_hash })),
  };
}

export async function saveSource(
  store: Store,
  sourceKey: string,
  version: SourceVersion,
  feedIds: number[],
): Promise<void> {
  await store.db.deleteFrom('stored_feed_sources').where('source_key', '=', sourceKey).execute();
  const rows = feedIds.map((feedId, position) => ({
    source_key: sourceKey,
    position,
    feed_count: feedIds.length,
    feed_id: feedId,
    file_hash: version.fileHash,
    request_tag: version.requestTag,
    etag: version.etag,
    last_modified: version.lastModified,
    issuer_tag: version.issuer,
  }));
  await store.db.insertInto('stored_feed_sources').values(rows).execute();
}
