import type { LineResult, Results, RouteResult } from '../../model/runs/results.js';
import { BulkInsert } from '../bulk.js';
import { toColumns } from '../naming.js';
import type { StoredNetwork } from '../network/load-network.js';
import type { Store } from '../store.js';
import { saveLoads } from './save-loads.js';
import { resultsOfRun } from './shared-results.js';

export { PairWriter } from './pair-writer.js';

type WithRevenue<Result> = Result & { revenue?: number | null };

const OF_RUN = ['run_id', 'slot'] as const;
const RIDERSHIP = [
  'boardings',
  'passenger_km',
  'passenger_minutes',
  'max_volume',
  'exposure_minutes',
  'revenue',
] as const;

function ridershipOf(result: WithRevenue<LineResult | RouteResult>): (number | null)[] {
  const { boardings, passengerKm, passengerMinutes, maxVolume, exposureMinutes, revenue = null } = result;
  return [boardings, passengerKm, passengerMinutes, maxVolume, exposureMinutes, revenue];
}

export async function saveResults(
  store: Store,
  runId: number,
  slot: number,
  network: StoredNetwork,
  results: Results,
): Promise<void> {
  await store.db
    .insertInto('stored_totals')
    .values({ run_id: runId, slot, ...toColumns(results.totals) })
    .execute();
  const { resultsId } = resultsOfRun(store, runId);
  saveLoads(store, resultsId, slot, network, results.links);

  const ofRoute = [
    'feed',
    'route_id',
    'route_name',
    'mode',
    'vehicle_trips',
    'vehicle_hours',
    'max_load_factor',
  ] as const;
  const routes = new BulkInsert(store, 'stored_route_volumes', [...OF_RUN, ...ofRoute, ...RIDERSHIP]);
  for (const route of results.routes) {
    const { feed, routeId, routeName, mode, vehicleTrips, vehicleHours, maxLoadFactor } = route;
    routes.add(
      runId,
      slot,
      feed,
      routeId,
      routeName,
      mode,
      vehicleTrips,
      vehicleHours,
      maxLoadFactor,
      ...ridershipOf(route),
    );
  }
  routes.finish();

  const ofLine = ['line_id', 'seats_per_vehicle', 'places_per_vehicle'] as const;
  const lines = new BulkInsert(store, 'stored_line_volumes', [...OF_RUN, ...ofLine, ...RIDERSHIP]);
  for (const [at, line] of results.lines.entries()) {
    lines.add(runId, slot, network.firstLine + at, line.seats, line.places, ...ridershipOf(line));
  }
  lines.finish();

  const ofStop = ['stop_key', 'boardings', 'alightings', 'transfer_boardings', 'exposure_minutes'] as const;
  const stops = new BulkInsert(store, 'stored_stop_volumes', [...OF_RUN, ...ofStop]);
  for (const [at, { boardings, alightings, transferBoardings, exposureMinutes }] of results.stops.entries()) {
    stops.add(runId, slot, network.firstStop + at, boardings, alightings, transferBoardings, exposureMinutes);
  }
  stops.finish();
}
