import { COUNT_NOTICE_PREFIX, type CountFit, type MatchedCount } from '../../model/counts.js';
import type { Notice } from '../../model/notices.js';
import { saveNotices } from '../notices.js';
import type { RunKey } from '../report/network.js';
import type { Store } from '../store.js';

const ROWS_PER_INSERT = 500;

export interface CountResults {
  fits: CountFit[];
  rows: MatchedCount[];
}

interface CountedRun extends RunKey {
  name: string;
  period: string | null;
  period_name: string | null;
}

export function loadCountedRun({ db }: Store, runId: number): Promise<CountedRun> {
  const columns = ['run_id', 'network_id', 'name', 'period', 'period_name'] as const;
  return db.selectFrom('runs').select(columns).where('run_id', '=', runId).executeTakeFirstOrThrow();
}

export async function storedCountsHash({ db }: Store, runId: number): Promise<string | undefined> {
  const row = await db
    .selectFrom('stored_count_inputs')
    .select('input_hash')
    .where('run_id', '=', runId)
    .executeTakeFirst();
  return row?.input_hash;
}

export async function deleteCounts({ db }: Store, runId: number): Promise<void> {
  await db.deleteFrom('stored_count_inputs').where('run_id', '=', runId).execute();
  await db.deleteFrom('notices').where('run_id', '=', runId).where('code', 'like', `${COUNT_NOTICE_PREFIX}%`).execute();
}

export async function saveCounts(
  store: Store,
  runId: number,
  inputHash: string,
  { fits, rows }: CountResults,
  notices: Notice[],
): Promise<void> {
  const { db } = store;
  await db.insertInto('stored_count_inputs').values({ run_id: runId, input_hash: inputHash }).execute();
  const values = rows.map(({ line, route, directionId, stop, toStop, hourlyGeh, ...same }, position) => ({
    ...same,
    file_line: line,
    run_id: runId,
    position,
    route_id: route,
    direction_id: directionId,
    stop_id: stop,
    to_stop_id: toStop,
    hourly_geh: hourlyGeh,
  }));
  for (let first = 0; first < values.length; first += ROWS_PER_INSERT) {
    await db
      .insertInto('stored_counts')
      .values(values.slice(first, first + ROWS_PER_INSERT))
      .execute();
  }
  for (const { percentRmse, rSquared, percentGehUnder5, percentHourlyGehUnder5, ...same } of fits) {
    await db
      .insertInto('stored_count_fits')
      .values({
        ...same,
        run_id: runId,
        percent_rmse: percentRmse,
        r_squared: rSquared,
        percent_geh_under_5: percentGehUnder5,
        percent_hourly_geh_under_5: percentHourlyGehUnder5,
      })
      .execute();
  }
  await saveNotices(store, 'run_id', runId, notices);
}

export async function loadCountResults({ db }: Store, runId: number): Promise<CountResults> {
  const fits = await db
    .selectFrom('stored_count_fits')
    .select([
      'kind',
      'matched',
      'unmatched',
      'observed',
      'modelled',
      'percent_rmse as percentRmse',
      'r_squared as rSquared',
    ])
    .select(['percent_geh_under_5 as percentGehUnder5', 'percent_hourly_geh_under_5 as percentHourlyGehUnder5'])
    .where('run_id', '=', runId)
    .orderBy('kind')
    .execute();
  const rows = await db
    .selectFrom('stored_counts')
    .select(['file', 'file_line as line', 'kind', 'label', 'feed', 'route_id as route', 'direction_id as directionId'])
    .select([
      'stop_id as stop',
      'to_stop_id as toStop',
      'observed',
      'modelled',
      'geh',
      'hourly_geh as hourlyGeh',
      'reason',
    ])
    .where('run_id', '=', runId)
    .orderBy('position')
    .execute();
  return { fits, rows };
}
