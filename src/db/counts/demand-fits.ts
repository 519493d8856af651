import type { CountFit } from '../../model/counts.js';
import type { DemandFit, EstimateOfClass } from '../../model/estimation.js';
import type { Store } from '../store.js';

/** Stores the account of a fit, which also labels its demand as estimated. */
export async function saveDemandFit({ db }: Store, demandId: number, fit: DemandFit): Promise<void> {
  const { fits, counts, conflicts, change, ...rest } = fit;
  const { tripEnds, tripLengths, ...totals } = change;
  await db
    .insertInto('stored_demand_fits')
    .values({
      demand_id: demandId,
      totals: JSON.stringify({ ...rest, ...totals }),
      fits: JSON.stringify(fits),
      conflicts: JSON.stringify(conflicts),
      trip_lengths: JSON.stringify(tripLengths),
      trip_ends: JSON.stringify(tripEnds),
      counts: JSON.stringify(counts),
    })
    .execute();
  await db.updateTable('demands').set({ estimated: 1 }).where('demand_id', '=', demandId).execute();
}

export async function loadDemandFit({ db }: Store, demandId: number): Promise<DemandFit | undefined> {
  const row = await db
    .selectFrom('stored_demand_fits')
    .selectAll()
    .where('demand_id', '=', demandId)
    .executeTakeFirst();
  if (!row) return undefined;
  const { prior, decayMinutes, iterations, ...totals } = JSON.parse(row.totals);
  const change = { ...totals, tripEnds: JSON.parse(row.trip_ends), tripLengths: JSON.parse(row.trip_lengths) };
  const [fits, counts, conflicts] = [row.fits, row.counts, row.conflicts].map((text) => JSON.parse(text));
  return { prior, decayMinutes, iterations, fits, counts, conflicts, change };
}

/** A demand that is derived from an estimate is an estimate too, and keeps the account of that fit. */
export async function inheritDemandFit(store: Store, fromDemandId: number, toDemandId: number): Promise<void> {
  const fit = await loadDemandFit(store, fromDemandId);
  if (fit) await saveDemandFit(store, toDemandId, fit);
}

/** The classes of a run are fitted together, so any one of them has these figures. */
export async function loadHeldOutFits({ db }: Store, runId: number): Promise<CountFit[]> {
  const row = await db
    .selectFrom('run_classes')
    .innerJoin('stored_demand_fits', 'stored_demand_fits.demand_id', 'run_classes.demand_id')
    .select('fits')
    .where('run_id', '=', runId)
    .executeTakeFirst();
  const fits: DemandFit['fits'] = row ? JSON.parse(row.fits) : [];
  return fits.flatMap(({ stage, ...fit }) => (stage === 'held_out' ? fit : []));
}

export async function hasEstimatedDemand(db: Store['db'], runId: number): Promise<boolean> {
  const query = db.selectFrom('demand_fits').select('run_id').where('run_id', '=', runId);
  return (await query.executeTakeFirst()) !== undefined;
}

/** The account of each of a run's estimated classes. */
export async function loadFitsOfRun(store: Store, runId: number): Promise<EstimateOfClass[]> {
  const classes = await store.db
    .selectFrom('run_classes')
    .select(['class', 'demand_id'])
    .where('run_id', '=', runId)
    .orderBy('slot')
    .execute();
  const fits: EstimateOfClass[] = [];
  for (const row of classes) {
    const fit = row.demand_id === null ? undefined : await loadDemandFit(store, row.demand_id);
    if (!fit) continue;
    const { counts: _, ...account } = fit;
    fits.push({ ...account, class: row.class });
  }
  return fits;
}
