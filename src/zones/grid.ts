import { cellToLatLng, latLngToCell } from 'h3-js';
import type { Point } from '../model/geography.js';
import type { Zone } from '../model/zones.js';

/** The H3 cells that hold a served stop, named by their index and placed at their centre. */
export function gridZones(stops: Point[], resolution: number): Zone[] {
  const cells = new Set(stops.map(({ lat, lon }) => latLngToCell(lat, lon, resolution)));
  return [...cells].sort().map((id) => {
    const [lat, lon] = cellToLatLng(id);
    return { id, name: null, lat, lon, attributes: {} };
  });
}
