import { rm } from 'node:fs/promises';
import { addFareRows } from '../../db/feeds/fares.js';
import { addFeed, addFeedRows, type FeedRowsTable } from '../../db/feeds/feeds.js';
import { type Connection, connect } from '../../db/file/driver.js';
import { saveNotices } from '../../db/notices.js';
import type { Store } from '../../db/store.js';
import { PATTERN_COLUMNS, TIMING_COLUMNS } from '../../feeds/calls/timings.js';
import { type CopiedTable, stagedDates, stagedFares, stagedRows } from '../../feeds/staging/staged-rows.js';
import { FARE_TABLE_NAMES, type FareTables } from '../../model/feeds/fare-tables.js';
import type { Supervision } from '../../model/progress.js';
import type { StagedFeed } from './import-staging.js';

const STORED_AS: Record<CopiedTable, FeedRowsTable> = {
  agency: 'gtfs_agency',
  stops: 'stored_feed_stops',
  routes: 'stored_feed_routes',
  trips: 'stored_feed_trips',
  calendar: 'gtfs_calendar',
  frequencies: 'stored_feed_frequencies',
  transfers: 'stored_feed_transfers',
  pathways: 'stored_feed_pathways',
};

/** Copies a feed's staging databases, in their order. */
class PartCopier {
  /** By service. Its dates may lie in several parts. */
  readonly dates: Map<string, string[]> = new Map();
  private readonly rowsCopied: Partial<Record<CopiedTable, number>> = {};

  constructor(
    private readonly store: Store,
    private readonly feedId: number,
    private readonly feed: StagedFeed,
  ) {}

  async copy(staging: Connection): Promise<void> {
    for (const table of Object.keys(STORED_AS) as CopiedTable[]) this.copyTable(staging, table);
    for (const [service, dates] of stagedDates(staging))
      this.dates.set(service, [...(this.dates.get(service) ?? []), dates]);
    for (const name of FARE_TABLE_NAMES) {
      if (name !== 'fare_leg_join_rules') await addFareRows(this.store, this.feedId, name, stagedFares(staging, name));
    }
  }

  private copyTable(staging: Connection, table: CopiedTable): void {
    const { columns, rows } = stagedRows(staging, table);
    const first = this.rowsCopied[table] ?? 0;
    this.rowsCopied[table] = first + rows.length;
    for (const [column, values] of Object.entries(this.feed.beside[table] ?? {})) {
      columns.push(column);
      for (let at = 0; at < rows.length; at++) rows[at].push(values[first + at]);
    }
    if (rows.length > 0) addFeedRows(this.store, this.feedId, STORED_AS[table], columns, rows);
  }
}

/** Copies a staged feed into the project's database, and returns its id. */
export async function storeFeed(store: Store, feed: StagedFeed, source: string, options: Supervision): Promise<number> {
  const feedId = await addFeed(store, { ...feed, source });
  addFeedRows(store, feedId, 'stored_feed_patterns', PATTERN_COLUMNS, feed.timings.patternRows());
  addFeedRows(store, feedId, 'stored_feed_timings', TIMING_COLUMNS, feed.timings.timingRows());
  addFeedRows(store, feedId, 'stored_feed_shapes', ['shape_id', 'steps'], feed.shapes);
  const copier = new PartCopier(store, feedId, feed);
  for (const [index, path] of feed.partFiles.entries()) {
    options.signal?.throwIfAborted();
    const staging = connect(path, { readonly: true });
    await copier.copy(staging).finally(() => staging.close());
    await rm(path);
    if (index > 0)
      options.onProgress?.({ step: `Storing ${feed.name}`, done: index + 1, total: feed.partFiles.length });
  }
  const dates = [...copier.dates].map(([service, lists]) => [service, `[${lists.join()}]`]);
  addFeedRows(store, feedId, 'stored_feed_dates', ['service_id', 'dates'], dates);
  for (const [name, rows] of Object.entries(feed.fares)) {
    await addFareRows(store, feedId, name as keyof FareTables, JSON.stringify(rows));
  }
  await saveNotices(store, 'feed_id', feedId, feed.notices);
  return feedId;
}
