import type { Network } from '../../model/network/network.js';
import type { LineResult, LinkLoads, Results, RouteResult } from '../../model/runs/results.js';
import { BulkInsert } from '../bulk.js';
import { toColumns } from '../naming.js';
import type { StoredNetwork } from '../network/load-network.js';
import type { Store } from '../store.js';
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

function saveLinkLoads(store: Store, resultsId: number, slot: number, { links }: Network, loads: LinkLoads): void {
  const rows = new BulkInsert(store, 'stored_link_loads', ['results_id', 'slot', 'link', 'volume', 'exposure_minutes']);
  const { volume, exposureMinutes } = loads;
  for (let link = 0; link < volume.length; link++) {
    if (volume[link] === 0) continue;
    rows.add(
      resultsId,
      slot,
      link,
      volume[link],
      links.frequencyPerHour[link] === Infinity ? null : exposureMinutes[link],
    );
  }
  rows.finish();
}

/** Sums the lines from each stop to the next, which a comparison would otherwise have to do for every pair of runs. */
function saveSegmentLoads(store: Store, resultsId: number, { lines, calls, stops }: Network, loads: LinkLoads): void {
  const sums = new Map<number, { volume: number; vehicleTrips: number }>();
  for (const [line, { vehicleTrips }] of lines.entries()) {
    for (let call = calls.firstOfLine[line]; call + 1 < calls.firstOfLine[line + 1]; call++) {
      const key = calls.stop[call] * stops.length + calls.stop[call + 1];
      const sum = sums.get(key) ?? { volume: 0, vehicleTrips: 0 };
      sum.volume += loads.volume[calls.rideLink[call]];
      sum.vehicleTrips += vehicleTrips;
      sums.set(key, sum);
    }
  }
  const columns = ['results_id', 'from_stop', 'to_stop', 'volume', 'vehicle_trips'] as const;
  const rows = new BulkInsert(store, 'stored_segment_loads', columns);
  for (const [key, { volume, vehicleTrips }] of sums) {
    rows.add(resultsId, Math.floor(key / stops.length), key % stops.length, volume, vehicleTrips);
  }
  rows.finish();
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
  saveLinkLoads(store, resultsId, slot, network, results.links);
  if (slot === 0) saveSegmentLoads(store, resultsId, network, results.links);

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
