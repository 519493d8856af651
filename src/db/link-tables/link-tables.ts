import type { LinkTable } from '../../model/link-table.js';
import { BulkInsert } from '../bulk.js';
import { loadNetwork, type StoredNetwork } from '../network/load-network.js';
import { saveLinks, startNetwork } from '../network/save-network.js';
import type { Store } from '../store.js';

/** Stores a link table as a network whose every node is a zone, and returns its id. */
export async function saveLinkTable(store: Store, inputHash: string, table: LinkTable): Promise<number> {
  const ids = await startNetwork(store, { input_hash: inputHash, kind: 'links', zone_source: 'nodes', settings: '{}' });
  const nodes = new BulkInsert(store, 'nodes', ['node_id', 'network_id', 'kind', 'zone_id']);
  const zones = new BulkInsert(store, 'zones', [
    'network_id',
    'zone_index',
    'zone_id',
    'origin_node',
    'destination_node',
  ]);
  table.nodeIds.forEach((id, at) => {
    const node = ids.firstNode + at;
    nodes.add(node, ids.networkId, 'node', id);
    zones.add(ids.networkId, at, id, node, node);
  });
  nodes.finish();
  zones.finish();
  saveLinks(store, ids, table.links);
  return ids.networkId;
}

export async function loadLinkTable(store: Store, networkId: number): Promise<StoredNetwork & LinkTable> {
  const network = await loadNetwork(store, networkId);
  return { ...network, nodeIds: network.zones.map((zone) => zone.id) };
}
