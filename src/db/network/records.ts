import { type RawBuilder, type Selectable, sql } from 'kysely';
import { InputError } from '../../model/errors.js';
import type { Schema } from '../schema/index.js';
import { now, type Store } from '../store.js';

export type NetworkRecord = Selectable<Schema['networks']>;

/** The stored network with these inputs, marked as just used. */
export function reuseNetwork({ db }: Store, inputHash: string): Promise<NetworkRecord | undefined> {
  return db
    .updateTable('networks')
    .set({ last_used_at: now() })
    .where('input_hash', '=', inputHash)
    .returningAll()
    .executeTakeFirst();
}

/** The network with this id, or the one last asked for. */
export async function findNetwork({ db, path }: Store, networkId?: number): Promise<NetworkRecord> {
  const record = await db
    .selectFrom('networks')
    .selectAll()
    .$if(networkId !== undefined, (query) => query.where('network_id', '=', Number(networkId)))
    .orderBy('last_used_at', 'desc')
    .orderBy('network_id', 'desc')
    .executeTakeFirst();
  if (record) return record;
  throw new InputError(`The database holds no network${networkId === undefined ? '' : ` ${networkId}`}.`, {
    file: path,
    remedy: 'Make one with `hyperpath build`. The table `networks` lists them.',
  });
}

export interface NetworkSize {
  lines: number;
  vehicleTrips: number;
  stops: number;
  zones: number;
  links: number;
}

export function networkSize({ db }: Store, networkId: number): Promise<NetworkSize> {
  const total = (table: 'lines' | 'stops' | 'zones', of: string = 'count(*)'): RawBuilder<number> =>
    sql`(SELECT ${sql.raw(of)} FROM ${sql.table(table)} WHERE network_id = ${networkId})`;
  return db
    .selectFrom('stored_network_ids')
    .select([total('lines').as('lines'), total('lines', 'total(vehicle_trips)').as('vehicleTrips')])
    .select([total('stops').as('stops'), total('zones').as('zones')])
    .select(sql<number>`last_link - first_link + 1`.as('links'))
    .where('network_id', '=', networkId)
    .executeTakeFirstOrThrow();
}

export interface FeedRecord {
  feedId: number;
  name: string;
  source: string;
  inputHash: string;
}

const FEED_COLUMNS = ['feeds.feed_id as feedId', 'name', 'source', 'input_hash as inputHash'] as const;

export function feedsOfNetwork({ db }: Store, networkId: number): Promise<FeedRecord[]> {
  return db
    .selectFrom('network_feeds')
    .innerJoin('feeds', 'feeds.feed_id', 'network_feeds.feed_id')
    .select(FEED_COLUMNS)
    .where('network_id', '=', networkId)
    .orderBy('name')
    .execute();
}

/** For each name, the feed last imported under it. */
export async function latestFeeds({ db }: Store): Promise<FeedRecord[]> {
  const feeds = await db.selectFrom('feeds').select(FEED_COLUMNS).orderBy('last_used_at').orderBy('feed_id').execute();
  return [...new Map(feeds.map((feed) => [feed.name, feed])).values()];
}

export async function timeZoneOf({ db }: Store, feedId: number): Promise<string | null> {
  const feed = await db.selectFrom('feeds').select('timezone').where('feed_id', '=', feedId).executeTakeFirstOrThrow();
  return feed.timezone;
}
