import { type LngLatBounds, MercatorCoordinate } from 'maplibre-gl';
import type { LonLat } from '../../../model/report/loaded-network.js';
import type { Band, Dot } from './scene.js';

export const GAP_EMS = 0.95;

/** The sides of a dot, clockwise from the right, each with the end of the name that touches the dot. */
export const SIDES: { anchor: string; x: number; y: number }[] = [
  { anchor: 'left', x: 1, y: 0 },
  { anchor: 'top-left', x: 0.6, y: 0.5 },
  { anchor: 'top', x: 0, y: 0.9 },
  { anchor: 'top-right', x: -0.6, y: 0.5 },
  { anchor: 'right', x: -1, y: 0 },
  { anchor: 'bottom-right', x: -0.6, y: -0.5 },
  { anchor: 'bottom', x: 0, y: -0.9 },
  { anchor: 'bottom-left', x: 0.6, y: -0.5 },
];

export const RIGHT_THEN_LEFT = 4;

const CELL_PX = 5;
const EM_CELLS = 12 / CELL_PX;

/** A small integer, which is quick to look up. It repeats only far beyond the screen. */
function cellKey(x: number, y: number): number {
  return ((Math.round(x) & 0x7fff) << 15) | (Math.round(y) & 0x7fff);
}

/** MapLibre keeps names clear of each other but not of lines. This finds the two sides that hide least, as one number. */
export function sideChooser(bands: Band[], homeZoom: number, homeView: LngLatBounds): (dot: Dot) => number {
  const cellsRoundTheWorld = (512 * 2 ** homeZoom) / CELL_PX;
  const cellOf = (point: LonLat): [number, number] => {
    const { x, y } = MercatorCoordinate.fromLngLat(point);
    return [x * cellsRoundTheWorld, y * cellsRoundTheWorld];
  };
  const [west, east] = [homeView.getWest(), homeView.getEast()].map((lon) => cellOf([lon, 0])[0]);
  const ink = new Map<number, number>();
  for (const { path, size, style } of bands) {
    const cells = style === 'faded' ? [] : path.map(cellOf);
    for (const [index, [toX, toY]] of cells.slice(1).entries()) {
      const [x, y] = cells[index];
      const steps = Math.ceil(Math.hypot(toX - x, toY - y));
      for (let step = 0; step < steps; step++) {
        const key = cellKey(x + ((toX - x) * step) / steps, y + ((toY - y) * step) / steps);
        ink.set(key, Math.max(ink.get(key) ?? 0, 0.1 + size));
      }
    }
  }
  return ({ at, name }) => {
    const [dotX, dotY] = cellOf(at);
    const [width, height] = [0.55 * Math.min(26, name.length) * EM_CELLS, 1.4 * EM_CELLS];
    const hidden = SIDES.map(({ x, y }) => {
      const left = dotX + x * GAP_EMS * EM_CELLS + ((Math.sign(x) - 1) * width) / 2;
      const top = dotY + y * GAP_EMS * EM_CELLS + ((Math.sign(y) - 1) * height) / 2;
      let sum = (Math.max(0, west - left) + Math.max(0, left + width - east)) * height;
      for (let column = 0; column < width; column++) {
        for (let row = 0; row < height; row++) sum += ink.get(cellKey(left + column, top + row)) ?? 0;
      }
      return sum;
    });
    const [best, next] = [...hidden.keys()].sort((a, b) => hidden[a] - hidden[b]);
    return best * SIDES.length + next;
  };
}
