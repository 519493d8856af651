import type { RunFacts, RunResults, UnassignedZone } from '../../model/report/report.js';
import { loadCountResults } from '../counts/counts.js';
import { hasEstimatedDemand, loadFitsOfRun } from '../counts/demand-fits.js';
import { loadRevenue } from '../feeds/revenue.js';
import { toFields } from '../naming.js';
import type { Store } from '../store.js';
import { loadLoadedNetwork, type RunKey } from './network.js';

export async function loadRunFacts({ db }: Store, { run_id }: RunKey): Promise<RunFacts> {
  const run = await db.selectFrom('runs').selectAll().where('run_id', '=', run_id).executeTakeFirstOrThrow();
  const totals = await db.selectFrom('run_summary').selectAll().where('run_id', '=', run_id).executeTakeFirstOrThrow();
  const agencies = await db
    .selectFrom('line_volumes as v')
    .innerJoin('lines as l', 'l.line_id', 'v.line_id')
    .select((eb) => eb.fn.coalesce('l.agency_name', 'l.feed').as('name'))
    .where('v.run_id', '=', run_id)
    .groupBy('name')
    .orderBy((eb) => eb.fn.sum('v.passenger_km'), 'desc')
    .orderBy((eb) => eb.fn.sum('v.vehicle_trips'), 'desc')
    .execute();
  return {
    id: run_id,
    name: run.name,
    agencies: agencies.map((agency) => agency.name),
    date: run.date,
    period: run.period,
    synthetic: Boolean(run.synthetic),
    estimated: await hasEstimatedDemand(db, run_id),
    congestionModel: run.congestion_model,
    converged: Boolean(run.converged),
    version: run.version,
    createdAt: run.created_at,
    inputs: JSON.parse(run.inputs),
    settings: JSON.parse(run.settings),
    totals: toFields(totals),
  };
}

export async function loadUnassigned({ db }: Store, run: RunKey): Promise<RunResults['unassigned']> {
  const tripsBy = async (column: 'reason' | 'origin' | 'destination'): Promise<Map<string, number>> => {
    const rows = await db
      .selectFrom('unassigned_demand')
      .select((eb) => [eb.ref(column).as('key'), eb.fn.sum<number>('trips').as('trips')])
      .where('run_id', '=', run.run_id)
      .groupBy(column)
      .execute();
    return new Map(rows.map((row) => [row.key, row.trips]));
  };
  const [reasons, from, to] = [await tripsBy('reason'), await tripsBy('origin'), await tripsBy('destination')];
  const known = await db
    .selectFrom('zones')
    .select(['zone_id', 'zone_name', 'lon', 'lat'])
    .where('network_id', '=', run.network_id)
    .execute();
  const zoneOf = new Map(known.map((zone) => [zone.zone_id, zone]));
  const zones = [...new Set([...from.keys(), ...to.keys()])].map((id): UnassignedZone => {
    const { zone_name: name = null, lon = null, lat = null } = zoneOf.get(id) ?? {};
    const at: UnassignedZone['at'] = lon === null || lat === null ? null : [lon, lat];
    return { id, name, at, tripsFrom: from.get(id) ?? 0, tripsTo: to.get(id) ?? 0 };
  });
  return { reasons: [...reasons].map(([reason, trips]) => ({ reason, trips })), zones };
}

export async function loadRunResults(store: Store, run: RunKey): Promise<RunResults> {
  const { db } = store;
  const classes = await db.selectFrom('run_summary_by_class').selectAll().where('run_id', '=', run.run_id).execute();
  const notices = await db
    .selectFrom('run_notices')
    .select(['about', 'feed', 'severity', 'code', 'count', 'message', 'examples'])
    .where('run_id', '=', run.run_id)
    .orderBy('severity', 'desc')
    .orderBy('notice_id')
    .execute();
  return {
    run: await loadRunFacts(store, run),
    network: await loadLoadedNetwork(store, run),
    classes: classes.map((row) => ({ name: row.class, ...toFields(row) })),
    unassigned: await loadUnassigned(store, run),
    revenue: await loadRevenue(store, run.run_id),
    iterations: await db
      .selectFrom('run_iterations')
      .select(['iteration', 'gap'])
      .where('run_id', '=', run.run_id)
      .orderBy('iteration')
      .execute(),
    notices: notices.map(({ feed, ...row }) => ({
      ...row,
      about: feed === null ? row.about : `feed ${feed}`,
      examples: JSON.parse(row.examples),
    })),
    counts: await loadCountResults(store, run.run_id),
    estimates: await loadFitsOfRun(store, run.run_id),
  };
}
