import { isOwnership, isWhole, quoted, type Reference, structureOf } from '../copy/structure.js';
import type { Connection } from '../file/driver.js';
import { releaseIds } from '../network/network-ids.js';
import type { Store } from '../store.js';

export interface HeldRun {
  runId: number;
  name: string;
  lastUsedAt: string;
  passed: number | null;
  passedOrder: number | null;
}

export interface HeldInput {
  id: number;
  lastUsedAt: string;
}

/** One thing needs another. Each is named by its table and its id, as in `runs 3`. */
export interface Use {
  user: string;
  used: string;
}

/** What a database holds, and what refers to what. Runs come latest first. */
export interface Holdings {
  runs: HeldRun[];
  networks: HeldInput[];
  demands: HeldInput[];
  feeds: HeldInput[];
  uses: Use[];
}

const ID_COLUMNS = { runs: 'run_id', networks: 'network_id', demands: 'demand_id', feeds: 'feed_id' } as const;
export type PrunedTable = keyof typeof ID_COLUMNS;

/** Moved a few megabytes at a time, so that a nearly full disk has room for the journal. */
const PAGES_AT_ONCE = 2000;

function isNeed({ onDelete }: Reference): boolean {
  return onDelete === 'NO ACTION' || onDelete === 'RESTRICT';
}

/** A reference makes a user of whatever its row belongs to, through however many tables. */
function usesThrough(connection: Connection, { table, parent, columns }: Reference): Use[] {
  let [holder, alias, from] = [table, 't', `${quoted(table.name)} t`];
  for (let owner = holder.references.find(isOwnership); owner; owner = holder.references.find(isOwnership)) {
    const [inner, outer] = [owner.columns, owner.parentColumns].map((names) => names.map(quoted));
    from += ` JOIN ${quoted(owner.parent.name)} ${alias}t
      ON (${inner.map((name) => `${alias}.${name}`)}) = (${outer.map((name) => `${alias}t.${name}`)})`;
    [holder, alias] = [owner.parent, `${alias}t`];
  }
  const user = isWhole(holder) ? `${alias}.${quoted(String(holder.ownKey))}` : "''";
  return connection
    .prepare<string[], Use>(`SELECT DISTINCT ? || ${user} AS user, ? || t.${quoted(columns[0])} AS used FROM ${from}`)
    .all(`${holder.name} `, `${parent.name} `);
}

export async function loadHoldings({ db, connection }: Store): Promise<Holdings> {
  const used = 'last_used_at as lastUsedAt';
  return {
    runs: await db
      .selectFrom('runs')
      .leftJoin('stored_verdicts as v', 'v.run_id', 'runs.run_id')
      .select(['runs.run_id as runId', 'name', used, 'passed', 'passed_order as passedOrder'])
      .orderBy('use_order', 'desc')
      .execute(),
    networks: await db.selectFrom('networks').select(['network_id as id', used]).execute(),
    demands: await db.selectFrom('demands').select(['demand_id as id', used]).execute(),
    feeds: await db.selectFrom('feeds').select(['feed_id as id', used]).execute(),
    uses: [...structureOf(connection).values()]
      .flatMap((table) => (table.name in ID_COLUMNS ? table.referrers.filter(isNeed) : []))
      .flatMap((reference) => usesThrough(connection, reference)),
  };
}

/** Its rows in other tables go with it. */
export async function deleteWhole({ db, connection }: Store, table: PrunedTable, id: number): Promise<void> {
  if (table === 'networks') releaseIds(connection, id);
  await db.deleteFrom(table).where(ID_COLUMNS[table], '=', id).execute();
}

/** The statement that deletes each piece of shared storage that nothing uses: graphs, matrices, results and so on. */
export function unusedStorage({ connection }: Store): string[] {
  return [...structureOf(connection).values()].flatMap((table) => {
    const needs = table.referrers.filter(isNeed);
    if (!isWhole(table) || table.name in ID_COLUMNS || !table.name.startsWith('stored_')) return [];
    const [name, key] = [quoted(table.name), quoted(String(table.ownKey))];
    const users = needs.map((need) => `EXCEPT SELECT ${quoted(need.columns[0])} FROM ${quoted(need.table.name)}`);
    const unused = connection.prepare(`SELECT ${key} FROM ${name} ${users.join(' ')}`);
    return (needs.length > 0 ? unused.pluck().all() : []).map((id) => `DELETE FROM ${name} WHERE ${key} = ${id}`);
  });
}

/** A dropped name is no longer missed, by the sums over periods or by `merge`. */
export async function forgetName({ db, connection }: Store, runName: string): Promise<void> {
  connection.prepare('DELETE FROM stored_planned_runs WHERE name = ?').run(runName);
  await db.deleteFrom('run_periods').where('run_name', '=', runName).execute();
}

/** Gives some free pages back to the file system, and says whether there is more to do. */
export function returnSomeSpace({ connection }: Store): boolean {
  const freePages = (): number => Number(connection.pragma('freelist_count', { simple: true }));
  const before = freePages();
  connection.exec(`PRAGMA incremental_vacuum(${PAGES_AT_ONCE})`);
  return freePages() > 0 && freePages() < before;
}
