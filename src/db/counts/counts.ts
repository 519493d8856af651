import { COUNT_NOTICE_PREFIX, type CountFit, type MatchedCount } from '../../model/counts.js';
import type { Notice } from '../../model/notices.js';
import { saveNotices } from '../notices.js';
import type { Store } from '../store.js';

const ROWS_PER_INSERT = 500;

export interface CountResults {
  fits: CountFit[];
  rows: MatchedCount[];
}

interface CountedRun {
  run_id: number;
  network_id: number;
  name: string;
  date: string | null;
  period: string | null;
  period_name: string | null;
}

export function loadCountedRun({ db }: Store, runId: number): Promise<CountedRun> {
  const columns = ['run_id', 'network_id', 'name', 'date', 'period', 'period_name'] as const;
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
  for (const fit of fits) {
    const { kind, matched, unmatched, observed, modelled } = fit;
    await db
      .insertInto('stored_count_fits')
      .values({
        ...{ run_id: runId, kind, matched, unmatched, observed, modelled },
        percent_rmse: fit.percentRmse,
        r_squared: fit.rSquared,
        percent_geh_under_5: fit.percentGehUnder5,
        percent_hourly_geh_under_5: fit.percentHourlyGehUnder5,
        percent_within_15: fit.percentWithin15,
        percent_within_25: fit.percentWithin25,
        geh_caveat: fit.gehCaveat,
      })
      .execute();
  }
  await saveNotices(store, 'run_id', runId, notices);
}

/** All counts together, then each kind. */
export function loadCountFits({ db }: Store, runId: number): Promise<CountFit[]> {
  return db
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
    .select(['percent_within_15 as percentWithin15', 'percent_within_25 as percentWithin25', 'geh_caveat as gehCaveat'])
    .where('run_id', '=', runId)
    .orderBy((eb) => eb('kind', '!=', 'all'))
    .orderBy('kind')
    .execute();
}

export async function loadCountResults(store: Store, runId: number): Promise<CountResults> {
  const rows = await store.db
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
      'weight',
    ])
    .where('run_id', '=', runId)
    .orderBy('position')
    .execute();
  return { fits: await loadCountFits(store, runId), rows };
}
