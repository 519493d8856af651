import type { Outline, Polygon, Position } from '../../model/outline.js';
import { cellOf } from '../table/cells.js';
import { coordinateOf } from '../table/numbers.js';

/** The points and polygons of a geometry. Lines are neither. */
export interface Shape {
  points: Position[];
  outline: Outline;
}

/** A geometry as GeoJSON has it, from a file that may hold anything. */
export interface Geometry {
  type?: string;
  coordinates?: unknown;
  geometries?: Geometry[];
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

function positionsIn(value: unknown): Position[] {
  if (!Array.isArray(value)) return [];
  if (Array.isArray(value[0])) return value.flatMap(positionsIn);
  const position: Position = [coordinateOf(cellOf(value[0])), coordinateOf(cellOf(value[1]))];
  return position.every(Number.isFinite) ? [position] : [];
}

function closed(ring: Position[]): Position[] {
  const [first, last] = [ring[0], ring[ring.length - 1]];
  return first[0] === last[0] && first[1] === last[1] ? ring : [...ring, first];
}

function polygonOf(rings: unknown): Polygon {
  return listOf(rings)
    .map(positionsIn)
    .filter((ring) => ring.length > 0)
    .map(closed);
}

export function joinShapes(shapes: Shape[]): Shape {
  return { points: shapes.flatMap((shape) => shape.points), outline: shapes.flatMap((shape) => shape.outline) };
}

export function shapeOf(geometry: Geometry | null | undefined): Shape {
  const { type, coordinates, geometries } = geometry ?? {};
  if (Array.isArray(geometries)) return joinShapes(geometries.map(shapeOf));
  const polygons = type === 'MultiPolygon' ? listOf(coordinates) : type === 'Polygon' ? [coordinates] : [];
  return {
    points: type === 'Point' || type === 'MultiPoint' ? positionsIn(coordinates) : [],
    outline: polygons.map(polygonOf).filter((polygon) => polygon.length > 0),
  };
}

/** The centre of area of polygons, less their holes, or the mean of points. Nothing for an empty shape. */
export function centreOf({ points, outline }: Shape, isDegrees: boolean): Position | undefined {
  const corner = outline[0]?.[0][0] ?? points[0];
  if (!corner) return undefined;
  // Measured from a corner, which keeps the digits of small zones and joins those cut by the 180th meridian.
  const canWrap = isDegrees && Math.abs(corner[0]) <= 180;
  const wrap = (x: number): number => (canWrap && Math.abs(x) > 180 ? x - 360 * Math.round(x / 360) : x);
  const offset = ([x, y]: Position): Position => [wrap(x - corner[0]), y - corner[1]];
  let [weight, east, north] = [0, 0, 0];
  for (const polygon of outline) {
    for (const [index, listed] of polygon.entries()) {
      const ring = listed.map(offset);
      let [area, x, y] = [0, 0, 0];
      for (let at = 1; at < ring.length; at++) {
        const [[x0, y0], [x1, y1]] = [ring[at - 1], ring[at]];
        const cross = x0 * y1 - x1 * y0;
        area += cross;
        x += ((x0 + x1) * cross) / 3;
        y += ((y0 + y1) * cross) / 3;
      }
      const sign = Math.sign(area) * (index === 0 ? 1 : -1);
      [weight, east, north] = [weight + sign * area, east + sign * x, north + sign * y];
    }
  }
  if (weight <= 0) {
    const all = [...points, ...outline.flat(2)].map(offset);
    [weight, east, north] = all.reduce(([n, x, y], [dx, dy]) => [n + 1, x + dx, y + dy], [0, 0, 0]);
  }
  return [wrap(corner[0] + east / weight), corner[1] + north / weight];
}
