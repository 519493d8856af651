import KDBush from 'kdbush';
import { EARTH_RADIUS_METERS, greatCircleMeters, type Point, RADIANS_PER_DEGREE } from '../../model/geography.js';

/** Stops in rising order, each with its distance in a straight line. */
export interface NearStops {
  stops: number[];
  meters: number[];
}

const POINTS_PER_LEAF = 8;

/** Numbers points so that neighbours have close numbers, and finds those near a place. */
export class PointIndex<Item extends Point> {
  readonly list: Item[];
  /** By number: longitude, then latitude. The middle point of a range splits it, by each axis in turn. */
  private readonly coordinates: Float64Array;
  /** The least longitude and latitude of the search in hand, and then the greatest. */
  private readonly box: Float64Array = new Float64Array(4);

  constructor(points: Item[]) {
    const tree = new KDBush(points.length, POINTS_PER_LEAF);
    for (const point of points) tree.add(point.lon, point.lat);
    tree.finish();
    this.list = Array.from(tree.ids, (at) => points[at]);
    this.coordinates = tree.coords as Float64Array;
  }

  near(center: Point, radiusMeters: number): NearStops {
    const { lat, lon } = center;
    const north = radiusMeters / EARTH_RADIUS_METERS / RADIANS_PER_DEGREE + 1e-9;
    const east = north / Math.cos(Math.min(90, Math.abs(lat) + north) * RADIANS_PER_DEGREE);
    // A box that would cross the date line goes round the globe.
    const crosses = Math.abs(lon) + east > 180;
    this.box[0] = crosses ? -Infinity : lon - east;
    this.box[1] = lat - north;
    this.box[2] = crosses ? Infinity : lon + east;
    this.box[3] = lat + north;
    const near: NearStops = { stops: [], meters: [] };
    this.search(0, this.list.length - 1, 0, center, radiusMeters, near);
    return near;
  }

  /** Unlike the tree's own search, this finds points in the order of their numbers, so that nothing needs sorting. */
  private search(first: number, last: number, axis: number, center: Point, radius: number, near: NearStops): void {
    const { coordinates, box } = this;
    const isLeaf = last - first <= POINTS_PER_LEAF;
    const middle = (first + last) >> 1;
    const split = coordinates[2 * middle + axis];
    if (!isLeaf && box[axis] <= split) this.search(first, middle - 1, 1 - axis, center, radius, near);
    for (let at = isLeaf ? first : middle; at <= (isLeaf ? last : middle); at++) {
      const lon = coordinates[2 * at];
      const lat = coordinates[2 * at + 1];
      if (lon < box[0] || lat < box[1] || lon > box[2] || lat > box[3]) continue;
      const meters = greatCircleMeters(center, this.list[at]);
      if (meters > radius) continue;
      near.stops.push(at);
      near.meters.push(meters);
    }
    if (!isLeaf && box[2 + axis] >= split) this.search(middle + 1, last, 1 - axis, center, radius, near);
  }
}
