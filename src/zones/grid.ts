import { cellToBoundary, cellToLatLng, getHexagonEdgeLengthAvg, latLngToCell } from 'h3-js';
import type { Point } from '../model/geography.js';
import type { NoticeLog } from '../model/notices.js';
import type { Position } from '../model/outline.js';
import { counted, formatNumber } from '../model/text/wording.js';
import type { Zone } from '../model/zones.js';
import { ZONE_GRID_LAID } from './notices.js';

/** A dense matrix of this many zones is made and assigned in seconds. */
const MOST_CELLS_CHOSEN = 2_500;
const [FINEST_CHOSEN, COARSEST] = [9, 4];

function cellsOver(stops: Point[], resolution: number): string[] {
  return [...new Set(stops.map(({ lat, lon }) => latLngToCell(lat, lon, resolution)))].sort();
}

function chosenCells(stops: Point[], notices: NoticeLog): string[] {
  for (let resolution = FINEST_CHOSEN; ; resolution--) {
    const cells = cellsOver(stops, resolution);
    if (cells.length > MOST_CELLS_CHOSEN && resolution > COARSEST) continue;
    const across = formatNumber(getHexagonEdgeLengthAvg(resolution, 'km') * 1.87, 1);
    const grid = `${counted(cells.length, 'cell')} of H3 resolution ${resolution}, each about ${across} km across`;
    notices.add(ZONE_GRID_LAID, { text: `${grid}, stand for ${counted(stops.length, 'stop')}` });
    return cells;
  }
}

/** The H3 cells that hold a served stop, named by their index and placed at their centre. */
export function gridZones(stops: Point[], resolution: number | 'auto', notices: NoticeLog): Zone[] {
  return (resolution === 'auto' ? chosenCells(stops, notices) : cellsOver(stops, resolution)).map((id) => {
    const [lat, lon] = cellToLatLng(id);
    const ring = cellToBoundary(id, true).map((corner) => corner.map((degrees) => +degrees.toFixed(6)) as Position);
    return { id, name: null, lat, lon, attributes: {}, outline: [[ring]] };
  });
}
