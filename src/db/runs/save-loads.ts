import type { Network } from '../../model/network/network.js';
import { NodeNumbers } from '../../model/network/node-numbers.js';
import type { LinkLoads } from '../../model/runs/results.js';
import { BulkInsert } from '../bulk.js';
import type { Store } from '../store.js';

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

function saveTimedLoads(store: Store, resultsId: number, slot: number, network: Network, { volume }: LinkLoads): void {
  const { stops, zones, lines, calls, links, timedTransfers } = network;
  if (!timedTransfers?.length) return;
  const nodes = new NodeNumbers(stops.length, zones.length);
  const [boardings, alightings] = [new Float64Array(calls.stop.length), new Float64Array(calls.stop.length)];
  for (const { link } of timedTransfers) {
    alightings[nodes.ownerOf(links.tail[link])] += volume[link];
    boardings[nodes.ownerOf(links.head[link])] += volume[link];
  }
  const columns = ['results_id', 'slot', 'line', 'sequence', 'boardings', 'alightings'] as const;
  const rows = new BulkInsert(store, 'stored_timed_loads', columns);
  for (let line = 0; line < lines.length; line++) {
    for (let call = calls.firstOfLine[line], sequence = 1; call < calls.firstOfLine[line + 1]; call++, sequence++) {
      if (boardings[call] || alightings[call])
        rows.add(resultsId, slot, line, sequence, boardings[call], alightings[call]);
    }
  }
  rows.finish();
}

/** Stores the volumes that are known by their position in the network, and that runs on other dates can share. */
export function saveLoads(store: Store, resultsId: number, slot: number, network: Network, loads: LinkLoads): void {
  saveLinkLoads(store, resultsId, slot, network, loads);
  saveTimedLoads(store, resultsId, slot, network, loads);
  if (slot === 0) saveSegmentLoads(store, resultsId, network, loads);
}
