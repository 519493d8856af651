import { greatCircleMeters, type Point, RADIANS_PER_DEGREE } from '../model/geography.js';
import { STEPS_PER_DEGREE } from '../model/streets.js';
import { boxAround, Cells } from './cells.js';
import { pointOf, type StreetGraph } from './graph.js';

/** A place that is farther from every way is off the map. */
export const FARTHEST_JOIN_METERS = 300;
/** Nearly every place has a way this close, which spares the wider look. */
const FIRST_LOOK_METERS = 60;
const CELLS: Cells = new Cells(0.002);

/** Where a place joins the streets. */
export interface Join {
  at: Point;
  block: number;
  /** From the start of the block's way, as in `StreetGraph.along`. */
  along: number;
  /** The straight walk from the place. */
  gapMeters: number;
}

/** Finds the nearest point of a way. Cells are hashed into buckets, so that empty country takes no room. */
export class Snapper {
  private readonly firstOfBucket: Int32Array;
  private readonly blocks: Int32Array;
  private readonly shift: number;

  constructor(private readonly graph: StreetGraph) {
    this.shift = Math.clz32(Math.max(16, graph.tail.length >> 2));
    const first = new Int32Array(2 ** (32 - this.shift) + 1);
    this.eachEntry((bucket) => first[bucket]++);
    for (let bucket = 1; bucket < first.length; bucket++) first[bucket] += first[bucket - 1];
    const blocks = new Int32Array(first[first.length - 1]);
    this.eachEntry((bucket, block) => (blocks[--first[bucket]] = block));
    this.firstOfBucket = first;
    this.blocks = blocks;
  }

  join(place: Point): Join | null {
    return this.nearest(place, FIRST_LOOK_METERS) ?? this.nearest(place, FARTHEST_JOIN_METERS);
  }

  private bucketOf(cell: number): number {
    return Math.imul(cell | 0, 0x9e3779b1) >>> this.shift;
  }

  private eachEntry(visit: (bucket: number, block: number) => void): void {
    const { firstPoint, lastPoint, map } = this.graph;
    const { lon, lat, node } = map;
    let block = 0;
    let lastCell = Number.NaN;
    const enter = (cell: number): void => {
      if (cell !== lastCell) visit(this.bucketOf(cell), block);
      lastCell = cell;
    };
    for (; block < firstPoint.length; block++, lastCell = Number.NaN) {
      for (let point = firstPoint[block]; point < lastPoint[block]; point++) {
        CELLS.along(lon[node[point]], lat[node[point]], lon[node[point + 1]], lat[node[point + 1]], enter);
      }
    }
  }

  private nearest(place: Point, meters: number): Join | null {
    const { firstPoint, lastPoint, along, map } = this.graph;
    const { lon, lat, node } = map;
    const [x, y] = [place.lon * STEPS_PER_DEGREE, place.lat * STEPS_PER_DEGREE];
    const shrink = Math.cos(place.lat * RADIANS_PER_DEGREE);
    let best = { square: Infinity, block: -1, point: -1, share: 0 };
    CELLS.inBox(...boxAround(place, meters), (cell) => {
      const bucket = this.bucketOf(cell);
      for (let entry = this.firstOfBucket[bucket]; entry < this.firstOfBucket[bucket + 1]; entry++) {
        const block = this.blocks[entry];
        for (let point = firstPoint[block]; point < lastPoint[block]; point++) {
          const fromX = (lon[node[point]] - x) * shrink;
          const fromY = lat[node[point]] - y;
          const east = (lon[node[point + 1]] - x) * shrink - fromX;
          const north = lat[node[point + 1]] - y - fromY;
          const share = Math.min(1, Math.max(0, -(fromX * east + fromY * north) / (east * east + north * north || 1)));
          const square = (fromX + share * east) ** 2 + (fromY + share * north) ** 2;
          // Of ways that are equally near, the first in the extract wins.
          if (square < best.square || (square === best.square && point < best.point)) {
            best = { square, block, point, share };
          }
        }
      }
    });
    const { block, point, share } = best;
    if (block < 0) return null;
    const [from, to] = [pointOf(map, point), pointOf(map, point + 1)];
    const at = { lon: from.lon + share * (to.lon - from.lon), lat: from.lat + share * (to.lat - from.lat) };
    const gapMeters = greatCircleMeters(place, at);
    if (gapMeters > meters) return null;
    return { at, block, along: along[point] + share * (along[point + 1] - along[point]), gapMeters };
  }
}
