import { EARTH_RADIUS_METERS, type Point, RADIANS_PER_DEGREE } from '../model/geography.js';
import type { Line, Network } from '../model/network/network.js';
import type { LonLat } from '../model/report/loaded-network.js';
import { placeOnShape, valueAt } from '../model/shape-fit.js';

const METERS_PER_DEGREE: number = EARTH_RADIUS_METERS * RADIANS_PER_DEGREE;
/** Over so many degrees, a degree of longitude changes its length by a few parts in ten thousand. */
const SAME_LATITUDE = 0.01;

/** By stop, the kilometres from the start of the shape, or NaN. */
function kmAlong(stops: Point[], shape: LonLat[]): number[] {
  const metersPerLon = METERS_PER_DEGREE * Math.cos(stops[0].lat * RADIANS_PER_DEGREE);
  const xy = new Float64Array(2 * shape.length);
  const km = new Float64Array(shape.length);
  for (let point = 0, lat = Infinity, shrink = 0; point < shape.length; point++) {
    const here = shape[point];
    xy[2 * point] = here[0] * metersPerLon;
    xy[2 * point + 1] = here[1] * METERS_PER_DEGREE;
    if (point === 0) continue;
    const last = shape[point - 1];
    if (Math.abs(here[1] - lat) > SAME_LATITUDE) {
      lat = (here[1] + last[1]) / 2;
      shrink = Math.cos(lat * RADIANS_PER_DEGREE);
    }
    const east = (here[0] - last[0]) * shrink;
    km[point] = km[point - 1] + (Math.sqrt(east * east + (here[1] - last[1]) ** 2) * METERS_PER_DEGREE) / 1000;
  }
  const stopsXY: number[] = [];
  for (const { lon, lat } of stops) stopsXY.push(lon * metersPerLon, lat * METERS_PER_DEGREE);
  const { isReversed, positions } = placeOnShape(stopsXY, xy);
  return positions.map((at) => (isReversed ? km[km.length - 1] - valueAt(km, km.length - 1 - at) : valueAt(km, at)));
}

/** By call, the ride to the next call along the line's shape. It is the straight distance where that is more. */
export function shapeKmOf(
  { lines, calls, links, stops }: Network,
  shapeOf: (line: Line) => LonLat[] | undefined,
): Float64Array {
  const shapeKm = Float64Array.from(calls.rideLink, (link) => (link < 0 ? 0 : links.km[link]));
  lines.forEach((line, at) => {
    const shape = shapeOf(line);
    if (!shape || shape.length < 2) return;
    const first = calls.firstOfLine[at];
    const along = kmAlong(
      Array.from(calls.stop.subarray(first, calls.firstOfLine[at + 1]), (stop) => stops[stop]),
      shape,
    );
    for (let call = 0; call + 1 < along.length; call++) {
      const km = along[call + 1] - along[call];
      if (km > shapeKm[first + call]) shapeKm[first + call] = km;
    }
  });
  return shapeKm;
}
