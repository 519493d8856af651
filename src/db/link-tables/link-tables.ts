import type { LinkTable } from '../../model/link-table.js';
import { emptyCalls } from '../../model/network/network.js';
import { loadNetwork, type StoredNetwork } from '../network/load-network.js';
import { saveNetwork } from '../network/save-network.js';
import type { Store } from '../store.js';

/** Stores a link table as a network whose every node is a zone, and returns its id. */
export async function saveLinkTable(store: Store, inputHash: string, table: LinkTable): Promise<number> {
  const row = { input_hash: inputHash, kind: 'links', zone_source: 'nodes', settings: '{}' } as const;
  const unplaced = { name: null, feed: null, stopId: null, lat: null, lon: null, attributes: null };
  const zones = table.nodeIds.map((id) => ({ id, ...unplaced }));
  const network = { stops: [], lines: [], zones, calls: emptyCalls(0, 0), links: table.links };
  return (await saveNetwork(store, row, [], network)).networkId;
}

export async function loadLinkTable(store: Store, networkId: number): Promise<StoredNetwork & LinkTable> {
  const network = await loadNetwork(store, networkId);
  return { ...network, nodeIds: network.zones.map((zone) => zone.id) };
}
