import type { Statement } from 'better-sqlite3';
import { sql } from 'kysely';
import type { FeedExpiry, RunMeasures, Verdict } from '../../model/checks.js';
import type { Notice } from '../../model/notices.js';
import { saveNotices } from '../notices.js';
import type { Schema } from '../schema/index.js';
import type { Store } from '../store.js';

export async function isRunStored({ db }: Store, name: string, inputHash: string): Promise<boolean> {
  const runs = db.selectFrom('runs').select('run_id').where('name', '=', name).where('input_hash', '=', inputHash);
  return (await runs.executeTakeFirst()) !== undefined;
}

/** The run that passed most recently under a name, whatever has been said of it since. */
export async function lastPassedRunId({ db }: Store, name: string): Promise<number | null> {
  const run = await db
    .selectFrom('runs')
    .innerJoin('stored_verdicts as v', 'v.run_id', 'runs.run_id')
    .select('runs.run_id')
    .where('name', '=', name)
    .where('passed_order', 'is not', null)
    .orderBy('passed_order', 'desc')
    .executeTakeFirst();
  return run?.run_id ?? null;
}

export function measuresOf({ db }: Store, runId: number): Promise<RunMeasures> {
  const ofRoutes = (column: string): ReturnType<typeof sql<number>> =>
    sql<number>`(SELECT total(${sql.ref(column)}) FROM stored_route_volumes WHERE run_id = ${runId} AND slot = 0)`;
  return db
    .selectFrom('run_summary')
    .select(['run_id as runId', 'date', 'boardings'])
    .select([ofRoutes('vehicle_trips').as('vehicleTrips'), ofRoutes('vehicle_hours').as('vehicleHours')])
    .where('run_id', '=', runId)
    .executeTakeFirstOrThrow();
}

export function expiriesOf({ db }: Store, networkId: number): Promise<FeedExpiry[]> {
  return db
    .selectFrom('network_feeds')
    .innerJoin('feeds', 'feeds.feed_id', 'network_feeds.feed_id')
    .select(['feed', 'last_service_date as lastServiceDate', 'timezone'])
    .where('network_id', '=', networkId)
    .orderBy('feed')
    .execute();
}

/** Takes the place of the run's earlier verdict. */
export async function saveVerdict({ db }: Store, runId: number, { passed, checks }: Verdict): Promise<void> {
  const order = db.selectFrom('runs').select('use_order').where('run_id', '=', runId);
  const verdict = { passed: Number(passed), ...(passed && { passed_order: order }) };
  await db
    .insertInto('stored_verdicts')
    .values({ run_id: runId, ...verdict })
    .onConflict((conflict) => conflict.column('run_id').doUpdateSet(verdict))
    .execute();
  await db.deleteFrom('stored_checks').where('run_id', '=', runId).execute();
  const rows = checks.map((check, position) => ({ ...check, run_id: runId, position, passed: Number(check.passed) }));
  if (rows.length > 0) await db.insertInto('stored_checks').values(rows).execute();
}

/** Puts `notices` in the place of the run's earlier ones with any of these codes. */
export async function replaceNotices(store: Store, runId: number, codes: string[], notices: Notice[]): Promise<void> {
  await store.db.deleteFrom('notices').where('run_id', '=', runId).where('code', 'in', codes).execute();
  await saveNotices(store, 'run_id', runId, notices);
}

export async function savePeriods({ db }: Store, name: string, periods: Schema['run_periods'][]): Promise<void> {
  await db.deleteFrom('run_periods').where('name', '=', name).execute();
  if (periods.length > 0) await db.insertInto('run_periods').values(periods).execute();
}

/** A query of the user's, on the writer's connection so that it sees the run being judged. Throws unless it only reads. */
export function prepareCheck(
  { connection }: Store,
  text: string,
  runId: number,
  previousRunId: number | null,
): Statement {
  // Merely preparing a pragma can change the connection.
  const isQuery = /^(?:\s|--.*\n|\/\*[\s\S]*?\*\/)*(?:select|with|values)\b/i.test(text);
  const statement = isQuery ? connection.prepare(text) : undefined;
  if (!statement?.readonly) throw new Error('it is not a query that only reads');
  return statement.raw().bind({ run_id: BigInt(runId), previous_run_id: previousRunId && BigInt(previousRunId) });
}
