import type { Insertable } from 'kysely';
import type { SelectedRoute, SelectionResult } from '../../model/analyses.js';
import { BulkInsert } from '../bulk.js';
import { toColumns, toFields } from '../naming.js';
import type { Schema } from '../schema/index.js';
import type { Store } from '../store.js';

const ROWS_SHOWN = 10;

type NewSelection = Omit<Insertable<Schema['stored_selections']>, 'pairs' | 'trips'>;

export async function hasSelection({ db }: Store, { run_id, name, links_hash }: NewSelection): Promise<boolean> {
  const same = db.selectFrom('stored_selections').select('name').where('run_id', '=', run_id).where('name', '=', name);
  return (await same.where('links_hash', '=', links_hash).executeTakeFirst()) !== undefined;
}

/** Stores one selection's rows as they come. */
export class SelectionWriter {
  private readonly pairRows: BulkInsert<'stored_selected_pairs'>;
  private trips: number = 0;

  private constructor(
    private readonly store: Store,
    private readonly id: number,
  ) {
    this.pairRows = new BulkInsert(store, 'stored_selected_pairs', [
      'selection_id',
      'slot',
      'destination_index',
      'origin_index',
      'trips',
      'pair_trips',
    ]);
  }

  /** Takes the place of any selection of the run with the same name. */
  static async start(store: Store, row: NewSelection): Promise<SelectionWriter> {
    const { db } = store;
    await db.deleteFrom('stored_selections').where('run_id', '=', row.run_id).where('name', '=', row.name).execute();
    const insert = db.insertInto('stored_selections').values({ ...row, pairs: 0, trips: 0 });
    return new SelectionWriter(store, (await insert.returning('selection_id').executeTakeFirstOrThrow()).selection_id);
  }

  addPair(slot: number, destination: number, origin: number, trips: number, pairTrips: number): void {
    this.pairRows.add(this.id, slot, destination, origin, trips, pairTrips);
    this.trips += trips;
  }

  async addVolumes(slot: number, firstLink: number, volumes: Float64Array, routes: SelectedRoute[]): Promise<void> {
    const links = new BulkInsert(this.store, 'stored_selected_links', ['selection_id', 'slot', 'link_id', 'volume']);
    volumes.forEach((volume, link) => {
      if (volume > 0) links.add(this.id, slot, firstLink + link, volume);
    });
    links.finish();
    for (const route of routes) {
      const row = { selection_id: this.id, slot, ...toColumns(route) };
      await this.store.db.insertInto('stored_selected_routes').values(row).execute();
    }
  }

  async finish(): Promise<void> {
    const { db } = this.store;
    this.pairRows.finish();
    const rows = db.selectFrom('stored_selected_pairs').where('selection_id', '=', this.id);
    const distinct = rows.select(['destination_index', 'origin_index']).distinct().as('pair');
    const pairs = db.selectFrom(distinct).select(({ fn }) => fn.countAll<number>().as('count'));
    await db
      .updateTable('stored_selections')
      .set({ pairs, trips: this.trips })
      .where('selection_id', '=', this.id)
      .execute();
  }
}

export async function loadSelection(
  { db }: Store,
  runId: number,
  selection: string,
): Promise<Omit<SelectionResult, 'runName' | 'reused'>> {
  const { selection_id, trips, pairs } = await db
    .selectFrom('stored_selections')
    .selectAll()
    .where('run_id', '=', runId)
    .where('name', '=', selection)
    .executeTakeFirstOrThrow();
  const topPairs = await db
    .selectFrom('selected_pairs')
    .select(['class', 'origin', 'destination', 'trips', 'share'])
    .where('run_id', '=', runId)
    .where('selection', '=', selection)
    .orderBy('trips', 'desc')
    .limit(ROWS_SHOWN)
    .execute();
  const routes = await db
    .selectFrom('stored_selected_routes')
    .select(['feed', 'route_id', 'route_name', 'boardings', 'passenger_km'])
    .where('selection_id', '=', selection_id)
    .where('slot', '=', 0)
    .orderBy('boardings', 'desc')
    .limit(ROWS_SHOWN)
    .execute();
  return { runId, selection, trips, pairs, topPairs, topRoutes: routes.map(toFields) };
}
