import type { LonLat } from '../../model/report/loaded-network.js';
import { BACKDROP_STEPS_PER_DEGREE, type Backdrop } from '../../model/report/zone-map.js';
import { STEPS_PER_DEGREE, type StreetMap, WAY } from '../../model/streets.js';
import { simplified } from './path.js';
import { Plane } from './plane.js';

/** Of each kind of way. A point takes about seven bytes of the page. */
const MOST_POINTS = 150_000;
const TOLERANCE_METERS = 2;
/** The streets go this far beyond what the map shows, as a share of its size and in degrees at the least. */
const MARGIN_SHARE = 0.25;
const LEAST_MARGIN = 0.015;

function waysAround({ lon, lat, node, firstOfWay, kind }: StreetMap, extent: LonLat[]): number[] {
  const ranges = [0, 1].map((axis) => [
    extent.reduce((least, point) => Math.min(least, point[axis]), Infinity),
    extent.reduce((most, point) => Math.max(most, point[axis]), -Infinity),
  ]);
  const size = Math.max(...ranges.map(([low, high]) => high - low));
  const [[west, east], [south, north]] = ranges.map(([low, high]) => {
    // A long, thin journey is still shown in a window that is about square.
    const margin = Math.max(LEAST_MARGIN, MARGIN_SHARE * size) + (size - (high - low)) / 2;
    return [(low - margin) * STEPS_PER_DEGREE, (high + margin) * STEPS_PER_DEGREE];
  });
  const isInside = (at: number): boolean => lon[at] >= west && lon[at] <= east && lat[at] >= south && lat[at] <= north;
  return [...kind.keys()].filter((way) => node.subarray(firstOfWay[way], firstOfWay[way + 1]).some(isInside));
}

function packedLine({ lon, lat, node, firstOfWay }: StreetMap, way: number, plane: Plane): number[] {
  const points = Array.from(node.subarray(firstOfWay[way], firstOfWay[way + 1]), (at) =>
    plane.toXY([lon[at] / STEPS_PER_DEGREE, lat[at] / STEPS_PER_DEGREE]),
  );
  const steps = simplified(points, TOLERANCE_METERS)
    .flatMap((point) => plane.toLonLat(point))
    .map((degrees) => Math.round(degrees * BACKDROP_STEPS_PER_DEGREE));
  return steps.map((step, at) => step - (steps[at - 2] ?? 0));
}

/** The streets around these points. A kind of way is left out whole if it would make the page too large. */
export function backdropOf(map: StreetMap, extent: LonLat[]): Backdrop {
  const [ways, plane] = [waysAround(map, extent), new Plane(extent)];
  const linesOf = (kind: number): number[][] => {
    const lines: number[][] = [];
    let points = 0;
    for (const way of ways) {
      if (map.kind[way] !== kind) continue;
      lines.push(packedLine(map, way, plane));
      points += lines[lines.length - 1].length / 2;
      if (points > MOST_POINTS) return [];
    }
    return lines;
  };
  return { streets: linesOf(WAY.street), mainRoads: linesOf(WAY.mainRoad), rivers: linesOf(WAY.river) };
}
