import type { Outline } from '../../model/outline.js';
import type { Zone } from '../../model/zones.js';
import type { Store } from '../store.js';

/** Stores the zones' polygons as GeoJSON, which any GIS reads. */
export function saveZoneOutlines({ connection }: Store, networkId: number, zones: readonly Zone[]): void {
  const insert = connection.prepare('INSERT INTO zone_outlines (network_id, zone_id, geometry) VALUES (?, ?, ?)');
  for (const { id, outline } of zones) {
    if (outline) insert.run(networkId, id, JSON.stringify({ type: 'MultiPolygon', coordinates: outline }));
  }
}

/** By zone id. A zone that is only a point has none. */
export function loadZoneOutlines({ connection }: Store, networkId: number): Map<string, Outline> {
  const query = 'SELECT zone_id, geometry FROM zone_outlines WHERE network_id = ?';
  const rows = connection.prepare<[number], [string, string]>(query).raw().all(networkId);
  return new Map(rows.map(([id, geometry]) => [id, JSON.parse(geometry).coordinates]));
}
