import type { Point } from './geography.js';

/** Longitude and latitude in degrees of WGS 84, once a file's own system has been undone. */
export type Position = [x: number, y: number];

/** The outer ring, then any holes. Each ring ends where it starts. */
export type Polygon = Position[][];

/** An area, as the coordinates of a GeoJSON MultiPolygon. */
export type Outline = Polygon[];

function ringHolds(ring: Position[], { lon, lat }: Point): boolean {
  let isInside = false;
  for (let at = 1; at < ring.length; at++) {
    const [[x0, y0], [x1, y1]] = [ring[at - 1], ring[at]];
    if (y0 > lat !== y1 > lat && lon < x0 + ((lat - y0) / (y1 - y0)) * (x1 - x0)) isInside = !isInside;
  }
  return isInside;
}

/** A test of whether a point lies in an area, which is quick for points far from it. */
export function insideTest(outline: Outline): (point: Point) => boolean {
  const boxed = outline.map(([outer, ...holes]) => {
    let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
    for (const [x, y] of outer) {
      [west, south, east, north] = [Math.min(west, x), Math.min(south, y), Math.max(east, x), Math.max(north, y)];
    }
    return { outer, holes, west, south, east, north };
  });
  return (point: Point): boolean =>
    boxed.some(
      ({ outer, holes, west, south, east, north }) =>
        point.lon >= west &&
        point.lon <= east &&
        point.lat >= south &&
        point.lat <= north &&
        ringHolds(outer, point) &&
        !holes.some((hole) => ringHolds(hole, point)),
    );
}
