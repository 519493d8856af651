import { loadMeasures, loadReached } from '../accessibility/results.js';
import type { RunKey } from '../report/network.js';
import { loadUnassigned } from '../report/report.js';
import type { Schema } from '../schema/index.js';
import type { Store } from '../store.js';

type LineRow = Schema['line_volumes'] & { route_color: string | null };

export interface ZoneRow {
  lon: number | null;
  lat: number | null;
  properties: Record<string, string | number | null>;
}

export function segmentRows({ db }: Store, run: RunKey): Promise<Schema['segment_volumes'][]> {
  return db
    .selectFrom('segment_volumes')
    .selectAll()
    .where('run_id', '=', run.run_id)
    .orderBy('line_id')
    .orderBy('sequence')
    .execute();
}

export function stopRows({ db }: Store, run: RunKey): Promise<Schema['stop_volumes'][]> {
  return db.selectFrom('stop_volumes').selectAll().where('run_id', '=', run.run_id).execute();
}

export function lineRows({ db }: Store, run: RunKey): Promise<LineRow[]> {
  return db
    .selectFrom('line_volumes as v')
    .innerJoin('line_exposure as e', (join) =>
      join.onRef('e.run_id', '=', 'v.run_id').onRef('e.line_id', '=', 'v.line_id'),
    )
    .innerJoin('lines as l', 'l.line_id', 'v.line_id')
    .selectAll('v')
    .select(['e.exposure_minutes', 'e.minutes_saved_per_added_trip', 'l.route_color'])
    .where('v.run_id', '=', run.run_id)
    .orderBy('v.line_id')
    .execute();
}

/** Each zone with its own numeric columns, the trips that the run loaded or left from and to it, and what it reaches. */
export async function zoneRows(store: Store, run: RunKey): Promise<ZoneRow[]> {
  const unassigned = new Map((await loadUnassigned(store, run)).zones.map((zone) => [zone.id, zone]));
  const tripsOn = async (kind: 'access' | 'egress', end: 'tail' | 'head'): Promise<Map<number, number>> => {
    const rows = await store.db
      .selectFrom('link_volumes as v')
      .innerJoin('links as l', 'l.link_id', 'v.link_id')
      .select((eb) => [eb.ref(`l.${end}`).as('node'), eb.fn.sum<number>('v.volume').as('trips')])
      .where('v.run_id', '=', run.run_id)
      .where('l.kind', '=', kind)
      .groupBy('node')
      .execute();
    return new Map(rows.map((row) => [row.node, row.trips]));
  };
  const [from, to] = [await tripsOn('access', 'tail'), await tripsOn('egress', 'head')];
  const zones = await store.db.selectFrom('zones').selectAll().where('network_id', '=', run.network_id).execute();
  const ids = zones.map(({ zone_id }) => zone_id);
  const reaches: [column: string, byZone: (number | null)[]][] = [];
  for (const measure of await loadMeasures(store, run.run_id)) {
    const column = `${measure.opportunity}_within_${measure.minutes}_minutes`;
    reaches.push([column, await loadReached(store, run.run_id, measure, ids)]);
  }
  return zones.map(({ zone_id, zone_name, lon, lat, attributes, origin_node, destination_node }, zone) => {
    const own = {
      zone_id,
      zone_name,
      trips_assigned_from: from.get(origin_node) ?? 0,
      trips_assigned_to: to.get(destination_node) ?? 0,
      trips_unassigned_from: unassigned.get(zone_id)?.tripsFrom ?? 0,
      trips_unassigned_to: unassigned.get(zone_id)?.tripsTo ?? 0,
      ...Object.fromEntries(reaches.map(([column, byZone]) => [column, byZone[zone]])),
    };
    return { lon, lat, properties: { ...JSON.parse(attributes ?? '{}'), ...own } };
  });
}
