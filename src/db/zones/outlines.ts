import { contentHashOf } from '../../../migrations/0002-format-2/packed/content-hash.js';
import type { Outline } from '../../model/outline.js';
import type { Zone } from '../../model/zones.js';
import type { Connection } from '../file/driver.js';
import type { Store } from '../store.js';

function saveSet(connection: Connection, contentHash: string, geometries: string[][]): number {
  const added = connection.prepare('INSERT INTO stored_outline_sets (content_hash) VALUES (?)').run(contentHash);
  const insert = connection.prepare('INSERT INTO stored_outlines VALUES (?, ?, ?)');
  for (const [zoneId, geometry] of geometries) insert.run(added.lastInsertRowid, zoneId, geometry);
  return Number(added.lastInsertRowid);
}

/** Stores the zones' polygons as GeoJSON, which any GIS reads, unless another network has the same. */
export function saveZoneOutlines({ connection }: Store, networkId: number, zones: readonly Zone[]): void {
  const geometries = zones.flatMap(({ id, outline }) =>
    outline ? [[id, JSON.stringify({ type: 'MultiPolygon', coordinates: outline })]] : [],
  );
  if (geometries.length === 0) return;
  const contentHash = contentHashOf(Object.fromEntries(geometries));
  const held = connection.prepare<[string], number>('SELECT set_id FROM stored_outline_sets WHERE content_hash = ?');
  const setId = held.pluck().get(contentHash) ?? saveSet(connection, contentHash, geometries);
  connection.prepare('INSERT INTO stored_network_outlines VALUES (?, ?)').run(networkId, setId);
}

/** By zone id. A zone that is only a point has none. */
export function loadZoneOutlines({ connection }: Store, networkId: number): Map<string, Outline> {
  const query = 'SELECT zone_id, geometry FROM zone_outlines WHERE network_id = ?';
  const rows = connection.prepare<[number], [string, string]>(query).raw().all(networkId);
  return new Map(rows.map(([id, geometry]) => [id, JSON.parse(geometry).coordinates]));
}
