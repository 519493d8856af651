import type { LineResult, Results, UnassignedPair } from '../../model/runs/results.js';
import { BulkInsert } from '../bulk.js';
import { toColumns } from '../naming.js';
import type { StoredNetwork } from '../network/load-network.js';
import type { Store } from '../store.js';

export async function saveResults(
  store: Store,
  runId: number,
  slot: number,
  network: StoredNetwork,
  results: Results,
): Promise<void> {
  const owner = { run_id: runId, slot };
  await store.db
    .insertInto('stored_totals')
    .values({ ...owner, ...toColumns(results.totals) })
    .execute();
  for (const route of results.routes) {
    await store.db
      .insertInto('stored_route_volumes')
      .values({ ...owner, ...toColumns(route) })
      .execute();
  }

  const links = new BulkInsert(store, 'stored_link_volumes', [
    'run_id',
    'slot',
    'link_id',
    'volume',
    'exposure_minutes',
  ]);
  const { volume, exposureMinutes } = results.links;
  for (let link = 0; link < volume.length; link++) {
    if (volume[link] === 0) continue;
    const exposure = network.links.frequencyPerHour[link] === Infinity ? null : exposureMinutes[link];
    links.add(runId, slot, network.firstLink + link, volume[link], exposure);
  }
  links.finish();

  const lines = new BulkInsert(store, 'stored_line_volumes', [
    'run_id',
    'slot',
    'line_id',
    'boardings',
    'passenger_km',
    'passenger_minutes',
    'max_volume',
    'exposure_minutes',
    'seats_per_vehicle',
    'places_per_vehicle',
    'revenue',
  ]);
  results.lines.forEach((line: LineResult & { revenue?: number | null }, at) => {
    const ridership = [line.boardings, line.passengerKm, line.passengerMinutes, line.maxVolume, line.exposureMinutes];
    lines.add(runId, slot, network.firstLine + at, ...ridership, line.seats, line.places, line.revenue ?? null);
  });
  lines.finish();

  const stops = new BulkInsert(store, 'stored_stop_volumes', [
    'run_id',
    'slot',
    'stop_key',
    'boardings',
    'alightings',
    'transfer_boardings',
    'exposure_minutes',
  ]);
  results.stops.forEach((stop, at) => {
    stops.add(
      runId,
      slot,
      network.firstStop + at,
      stop.boardings,
      stop.alightings,
      stop.transferBoardings,
      stop.exposureMinutes,
    );
  });
  stops.finish();
}

/** Streams one class's rows by pair, which are too many to hold. */
export class PairWriter {
  private readonly unassigned: BulkInsert<'stored_unassigned'>;
  private readonly skims: BulkInsert<'stored_skims'>;

  constructor(
    store: Store,
    private readonly runId: number,
    private readonly slot: number,
  ) {
    this.unassigned = new BulkInsert(store, 'stored_unassigned', [
      'run_id',
      'slot',
      'destination',
      'origin',
      'trips',
      'reason',
    ]);
    this.skims = new BulkInsert(store, 'stored_skims', [
      'run_id',
      'slot',
      'destination_index',
      'origin_index',
      'trips',
      'cost_minutes',
      'ride_minutes',
      'first_wait_minutes',
      'transfer_wait_minutes',
      'access_minutes',
      'transfer_walk_minutes',
      'egress_minutes',
      'boardings',
      'km',
      'crowding_cost_minutes',
      'crowding_wait_minutes',
      'fare',
      'choice_cost_minutes',
    ]);
  }

  /** Returns their trips. */
  addUnassigned(pairs: Iterable<UnassignedPair>): number {
    let total = 0;
    for (const { destination, origin, trips, reason } of pairs) {
      this.unassigned.add(this.runId, this.slot, destination, origin, trips, reason);
      total += trips;
    }
    return total;
  }

  /** Takes `width` values from `skims[at]` on, in the order of the table's columns. SQLite stores NaN as NULL. */
  addSkims(
    destination: number,
    origin: number,
    trips: number,
    skims: Float64Array,
    at: number,
    width: number = 11,
  ): void {
    const values = Array.from({ length: 13 }, (_, column) => (column < width ? skims[at + column] : null));
    this.skims.add(this.runId, this.slot, destination, origin, trips, ...values);
  }

  finish(): void {
    this.unassigned.finish();
    this.skims.finish();
  }
}
