import { EARTH_RADIUS_METERS, type Point, RADIANS_PER_DEGREE } from '../model/geography.js';
import { STEPS_PER_DEGREE } from '../model/streets.js';

export const METERS_PER_STEP: number = (EARTH_RADIUS_METERS * RADIANS_PER_DEGREE) / STEPS_PER_DEGREE;

/** West, south, east and north, in steps. */
export type Box = [west: number, south: number, east: number, north: number];

export function boxAround({ lat, lon }: Point, meters: number): Box {
  const north = meters / METERS_PER_STEP;
  const poleward = Math.min(89, Math.abs(lat) + north / STEPS_PER_DEGREE);
  const east = north / Math.cos(poleward * RADIANS_PER_DEGREE);
  const [x, y] = [lon * STEPS_PER_DEGREE, lat * STEPS_PER_DEGREE];
  return [x - east, y - north, x + east, y + north];
}

export function overlapOf(a: Box, b: Box): Box | null {
  const box: Box = [Math.max(a[0], b[0]), Math.max(a[1], b[1]), Math.min(a[2], b[2]), Math.min(a[3], b[3])];
  return box[0] <= box[2] && box[1] <= box[3] ? box : null;
}

/** Cuts the globe into numbered cells of so many degrees a side. Coordinates are in steps. */
export class Cells {
  private readonly side: number;
  private readonly columns: number;

  constructor(degrees: number) {
    this.side = Math.round(degrees * STEPS_PER_DEGREE);
    this.columns = Math.ceil(360 / degrees) + 1;
  }

  at(lon: number, lat: number): number {
    return Math.floor(lat / this.side) * this.columns + Math.floor(lon / this.side);
  }

  inBox(west: number, south: number, east: number, north: number, visit: (cell: number) => void): void {
    const { side, columns } = this;
    for (let row = Math.floor(south / side); row * side <= north; row++) {
      for (let column = Math.floor(west / side); column * side <= east; column++) visit(row * columns + column);
    }
  }

  /** Visits each cell that a straight line passes through, and perhaps a neighbour, some of them twice. */
  along(lon: number, lat: number, toLon: number, toLat: number, visit: (cell: number) => void): void {
    const parts = Math.ceil(Math.max(Math.abs(toLon - lon), Math.abs(toLat - lat), 1) / this.side);
    const east = (toLon - lon) / parts;
    const north = (toLat - lat) / parts;
    for (let part = 0; part < parts; part++) {
      const x = lon + part * east + Math.min(0, east);
      const y = lat + part * north + Math.min(0, north);
      this.inBox(x, y, x + Math.abs(east), y + Math.abs(north), visit);
    }
  }
}
