import { greatCircleMeters, type Point } from '../model/geography.js';
import { STEPS_PER_DEGREE, type StreetMap, WAY } from '../model/streets.js';
import { NumberList } from './number-list.js';

/** A piece with less is a yard or a lone platform, and a stop that joined it could be reached from nowhere. */
export const LEAST_PIECE_METERS = 1000;

/** Ways cut into blocks, each from one junction to the next. Searches pass over the bends within a block. */
export interface StreetGraph {
  map: StreetMap;
  /** By point of the map: the metres from the start of its way. */
  along: Float64Array;
  /** By block: its first and last point, and the junctions there. */
  firstPoint: Int32Array;
  lastPoint: Int32Array;
  tail: Int32Array;
  head: Int32Array;
  /** Junction j owns the exits from `firstExit[j]` up to `firstExit[j + 1]`. A block is an exit at both its ends. */
  firstExit: Int32Array;
  exitBlock: Int32Array;
  exitTo: Int32Array;
  exitMeters: Float64Array;
}

export function pointOf({ lon, lat, node }: StreetMap, point: number): Point {
  return { lon: lon[node[point]] / STEPS_PER_DEGREE, lat: lat[node[point]] / STEPS_PER_DEGREE };
}

function metersAlong(map: StreetMap): Float64Array {
  const along = new Float64Array(map.node.length);
  for (let way = 0; way + 1 < map.firstOfWay.length; way++) {
    for (let point = map.firstOfWay[way] + 1; point < map.firstOfWay[way + 1]; point++) {
      along[point] = along[point - 1] + greatCircleMeters(pointOf(map, point - 1), pointOf(map, point));
    }
  }
  return along;
}

function waysOfLargePieces({ lon, node, kind, firstOfWay }: StreetMap, along: Float64Array): Int32Array {
  const parent = lon.map((_, at) => at);
  const pieceOf = (point: number): number => {
    let at = node[point];
    while (parent[at] !== at) at = parent[at] = parent[parent[at]];
    return at;
  };
  const ways = kind.map((_, way) => way).filter((way) => kind[way] !== WAY.river);
  for (const way of ways) {
    for (let point = firstOfWay[way] + 1; point < firstOfWay[way + 1]; point++) {
      const a = pieceOf(point - 1);
      const b = pieceOf(point);
      parent[Math.max(a, b)] = Math.min(a, b);
    }
  }
  const meters = new Float64Array(lon.length);
  for (const way of ways) meters[pieceOf(firstOfWay[way])] += along[firstOfWay[way + 1] - 1];
  return ways.filter((way) => meters[pieceOf(firstOfWay[way])] >= LEAST_PIECE_METERS);
}

function blocksOf({ lon, node, firstOfWay }: StreetMap, ways: Int32Array): [Int32Array, Int32Array] {
  const uses = new Uint8ClampedArray(lon.length);
  for (const each of node) uses[each]++;
  const [firstPoint, lastPoint] = [0, 1].map(() => new NumberList<Int32Array>(Int32Array));
  for (const way of ways) {
    const end = firstOfWay[way + 1] - 1;
    for (let first = firstOfWay[way], point = first + 1; point <= end; point++) {
      if (point < end && uses[node[point]] < 2) continue;
      firstPoint.push(first);
      lastPoint.push(point);
      first = point;
    }
  }
  return [firstPoint.finish(), lastPoint.finish()];
}

export function graphOf(map: StreetMap): StreetGraph {
  const along = metersAlong(map);
  const [firstPoint, lastPoint] = blocksOf(map, waysOfLargePieces(map, along));
  const junctionOfNode = new Int32Array(map.lon.length).fill(-1);
  let junctions = 0;
  const junctionAt = (point: number): number => {
    if (junctionOfNode[map.node[point]] < 0) junctionOfNode[map.node[point]] = junctions++;
    return junctionOfNode[map.node[point]];
  };
  const [tail, head] = [new Int32Array(firstPoint.length), new Int32Array(firstPoint.length)];
  for (let block = 0; block < tail.length; block++) {
    tail[block] = junctionAt(firstPoint[block]);
    head[block] = junctionAt(lastPoint[block]);
  }

  const firstExit = new Int32Array(junctions + 1);
  for (const ends of [tail, head]) for (const junction of ends) firstExit[junction]++;
  for (let junction = 1; junction <= junctions; junction++) firstExit[junction] += firstExit[junction - 1];
  const [exitBlock, exitTo] = [new Int32Array(2 * tail.length), new Int32Array(2 * tail.length)];
  const exitMeters = new Float64Array(2 * tail.length);
  for (const [from, to] of [
    [tail, head],
    [head, tail],
  ]) {
    for (let block = 0; block < from.length; block++) {
      const exit = --firstExit[from[block]];
      exitBlock[exit] = block;
      exitTo[exit] = to[block];
      exitMeters[exit] = along[lastPoint[block]] - along[firstPoint[block]];
    }
  }
  return { map, along, firstPoint, lastPoint, tail, head, firstExit, exitBlock, exitTo, exitMeters };
}
