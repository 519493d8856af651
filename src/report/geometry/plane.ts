import { EARTH_RADIUS_METERS, RADIANS_PER_DEGREE } from '../../model/geography.js';
import type { LonLat } from '../../model/report/loaded-network.js';

/** Metres east and north. */
export type XY = [x: number, y: number];

const METERS_PER_DEGREE: number = EARTH_RADIUS_METERS * RADIANS_PER_DEGREE;

/** A flat map round the given points: true enough in scale for drawing. */
export class Plane {
  private readonly metersPerLon: number;

  constructor(points: LonLat[]) {
    const lat = points.reduce((sum, point) => sum + point[1], 0) / Math.max(1, points.length);
    this.metersPerLon = METERS_PER_DEGREE * Math.cos(lat * RADIANS_PER_DEGREE);
  }

  toXY([lon, lat]: LonLat): XY {
    return [lon * this.metersPerLon, lat * METERS_PER_DEGREE];
  }

  toLonLat([x, y]: XY): LonLat {
    return [Number((x / this.metersPerLon).toFixed(6)), Number((y / METERS_PER_DEGREE).toFixed(6))];
  }
}

export function metersBetween(a: XY, b: XY): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
}

/** How far along the edge from a to b, from 0 to 1, it comes nearest to `point`. */
export function shareNearest(point: XY, a: XY, b: XY): number {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const share = ((point[0] - a[0]) * dx + (point[1] - a[1]) * dy) / (dx * dx + dy * dy || 1);
  return Math.min(1, Math.max(0, share));
}

export function metersToEdge(point: XY, a: XY, b: XY): number {
  const share = shareNearest(point, a, b);
  return Math.sqrt((a[0] + share * (b[0] - a[0]) - point[0]) ** 2 + (a[1] + share * (b[1] - a[1]) - point[1]) ** 2);
}
