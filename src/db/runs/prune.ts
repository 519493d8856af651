import type { Store } from '../store.js';

export interface HeldRun {
  runId: number;
  name: string;
  lastUsedAt: string;
  networkId: number;
  passed: number | null;
  passedOrder: number | null;
}

export interface HeldInput {
  id: number;
  lastUsedAt: string;
}

/** What a database holds, and what refers to what. Runs come latest first. */
export interface Holdings {
  runs: HeldRun[];
  networks: HeldInput[];
  demands: HeldInput[];
  feeds: HeldInput[];
  demandsOfRuns: { runId: number; demandId: number | null }[];
  feedsOfNetworks: { networkId: number; feedId: number }[];
}

const ID_COLUMNS = { runs: 'run_id', networks: 'network_id', demands: 'demand_id', feeds: 'feed_id' } as const;
export type PrunedTable = keyof typeof ID_COLUMNS;

/** Moved a few megabytes at a time, so that a nearly full disk has room for the log. */
const PAGES_AT_ONCE = 2000;

export async function loadHoldings({ db }: Store): Promise<Holdings> {
  const used = 'last_used_at as lastUsedAt';
  return {
    runs: await db
      .selectFrom('runs')
      .leftJoin('stored_verdicts as v', 'v.run_id', 'runs.run_id')
      .select([
        'runs.run_id as runId',
        'name',
        used,
        'network_id as networkId',
        'passed',
        'passed_order as passedOrder',
      ])
      .orderBy('use_order', 'desc')
      .execute(),
    networks: await db.selectFrom('networks').select(['network_id as id', used]).execute(),
    demands: await db.selectFrom('demands').select(['demand_id as id', used]).execute(),
    feeds: await db.selectFrom('feeds').select(['feed_id as id', used]).execute(),
    demandsOfRuns: await db.selectFrom('run_classes').select(['run_id as runId', 'demand_id as demandId']).execute(),
    feedsOfNetworks: await db
      .selectFrom('network_feeds')
      .select(['network_id as networkId', 'feed_id as feedId'])
      .execute(),
  };
}

/** Its rows in other tables go with it. */
export async function deleteWhole({ db }: Store, table: PrunedTable, id: number): Promise<void> {
  await db.deleteFrom(table).where(ID_COLUMNS[table], '=', id).execute();
}

export async function forgetPeriods({ db }: Store, runName: string): Promise<void> {
  await db.deleteFrom('run_periods').where('run_name', '=', runName).execute();
}

export function databaseBytes({ connection }: Store): number {
  return Number(
    connection.prepare('SELECT page_count * page_size FROM pragma_page_count, pragma_page_size').pluck().get(),
  );
}

/** Gives some free pages back to the file system, and says whether there is more to do. */
export function returnSomeSpace({ connection }: Store): boolean {
  const freePages = (): number => Number(connection.pragma('freelist_count', { simple: true }));
  const before = freePages();
  connection.exec(`PRAGMA incremental_vacuum(${PAGES_AT_ONCE})`);
  if (freePages() > 0 && freePages() < before) return true;
  connection.pragma('wal_checkpoint(TRUNCATE)');
  return false;
}
