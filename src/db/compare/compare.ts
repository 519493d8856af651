import { sql } from 'kysely';
import type { Change, Comparison } from '../../model/comparison.js';
import type { UnassignedPair } from '../../model/runs/results.js';
import type { Schema } from '../schema/index.js';
import type { Store } from '../store.js';

type View = 'compare_routes' | 'compare_stops' | 'compare_segments';

function changeOf<Name extends string>(row: NoInfer<Record<`${Name}_${keyof Change}`, number>>, name: Name): Change {
  return { a: row[`${name}_a`], b: row[`${name}_b`], change: row[`${name}_change`] };
}

/** Routes, stops and segments matched by their GTFS ids, with the largest changes first. All trips are taken as in both. */
export async function compareNetworks(
  { db }: Store,
  runA: number,
  runB: number,
): Promise<Pick<Comparison, 'routes' | 'stops' | 'segments'>> {
  const rowsOf = async <Name extends View>(view: Name, by: keyof Schema[Name] & string): Promise<Schema[Name][]> => {
    const query = db
      .selectFrom(view as View)
      .selectAll()
      .where('run_id_a', '=', runA)
      .where('run_id_b', '=', runB);
    return (await query.orderBy(sql`abs(${sql.ref(by)})`, 'desc').execute()) as Schema[Name][];
  };
  return {
    routes: (await rowsOf('compare_routes', 'boardings_change')).map((row) => ({
      feed: row.feed,
      routeId: row.route_id,
      routeName: row.route_name,
      status: row.status,
      boardings: changeOf(row, 'boardings'),
      boardingsNew: 0,
      boardingsGone: 0,
      boardingsMoved: row.boardings_change,
      passengerKm: changeOf(row, 'passenger_km'),
      vehicleHours: changeOf(row, 'vehicle_hours'),
    })),
    stops: (await rowsOf('compare_stops', 'boardings_change')).map((row) => ({
      feed: row.feed,
      stopId: row.stop_id,
      stopName: row.stop_name,
      status: row.status,
      boardings: changeOf(row, 'boardings'),
      alightings: changeOf(row, 'alightings'),
    })),
    segments: (await rowsOf('compare_segments', 'volume_change')).map((row) => ({
      feed: row.feed,
      fromStopId: row.from_stop_id,
      fromStopName: row.from_stop_name,
      toStopId: row.to_stop_id,
      toStopName: row.to_stop_name,
      status: row.status,
      volume: changeOf(row, 'volume'),
      vehicleTrips: changeOf(row, 'vehicle_trips'),
    })),
  };
}

/** The trips of a class that name a zone which its network lacks. */
export function loadSkippedPairs(
  { db }: Store,
  runId: number,
  slot: number,
): Promise<Omit<UnassignedPair, 'reason'>[]> {
  return db
    .selectFrom('stored_unassigned')
    .select(['origin', 'destination', 'trips'])
    .where('run_id', '=', runId)
    .where('slot', '=', slot)
    .where('reason', '=', 'unknown_zone')
    .execute();
}
