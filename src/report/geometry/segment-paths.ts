import type { LineShapes, LoadedLine, LoadedNetwork } from '../../model/report/loaded-network.js';
import { Path, simplified } from './path.js';
import { metersBetween, metersToEdge, type Plane, type XY } from './plane.js';

/** A stop farther than this from its line's shape is not on it. */
const ASTRAY_METERS = 300;
const TOLERANCE_METERS = 2;

interface Fit {
  shape: Path;
  along: number[];
  metersOff: number;
}

/**
 * Places the stops on the shape, in order, with the least distance in all. The nearest point alone would not do:
 * loops and out-and-back shapes pass a stop more than once.
 */
function placeOn(stops: XY[], points: XY[]): Fit {
  const shape = new Path(points);
  const edges = points.length - 1;
  const [cost, reached] = [new Float64Array(edges), new Float64Array(edges)];
  const edgeBefore = stops.map((stop) => {
    const choice = new Int32Array(edges);
    let [earlier, earlierEdge] = [Infinity, 0];
    for (let edge = 0; edge < edges; edge++) {
      const [before, here] = [cost[edge], shape.alongNearest(stop, edge)];
      // The last stop may be on this same edge, but going back along it counts as being off the shape.
      const staying = before + Math.max(0, reached[edge] - here);
      choice[edge] = staying < earlier ? edge : earlierEdge;
      cost[edge] =
        Math.min(staying, earlier) + Math.min(ASTRAY_METERS, metersToEdge(stop, points[edge], points[edge + 1]));
      reached[edge] = here;
      if (before < earlier) [earlier, earlierEdge] = [before, edge];
    }
    return choice;
  });
  const metersOff = cost.reduce((a, b) => Math.min(a, b));
  const along = new Array<number>(stops.length);
  for (let call = stops.length - 1, edge = cost.indexOf(metersOff); call >= 0; edge = edgeBefore[call--][edge]) {
    along[call] = shape.alongNearest(stops[call], edge);
  }
  return { shape, along, metersOff };
}

/** Some feeds give both directions the same shape. */
function fitEitherWay(stops: XY[], points: XY[]): Fit {
  const forward = placeOn(stops, points);
  if (forward.metersOff < 30 * stops.length) return forward;
  const backward = placeOn(stops, points.toReversed());
  return backward.metersOff < forward.metersOff ? backward : forward;
}

/** The way from each stop to the next: along the shape where that fits the stops, and straight elsewhere. */
export function cutAtStops(stops: XY[], points: XY[]): Path[] {
  if (points.length < 2) return stops.slice(1).map((stop, index) => new Path([stops[index], stop]));
  const { shape, along } = fitEitherWay(stops, simplified(points, TOLERANCE_METERS));
  const onShape = stops.map((stop, call) => metersBetween(stop, shape.pointAt(along[call])) < ASTRAY_METERS);
  const drawnAt = (call: number): XY => (onShape[call] ? shape.pointAt(along[call]) : stops[call]);
  return stops.slice(1).map((_, call) => {
    const follows = onShape[call] && onShape[call + 1] && along[call] < along[call + 1];
    return follows ? shape.slice(along[call], along[call + 1]) : new Path([drawnAt(call), drawnAt(call + 1)]);
  });
}

export function segmentPathsOf(line: LoadedLine, network: LoadedNetwork, shapes: LineShapes, plane: Plane): Path[] {
  const stops = line.stops.map((stop) => plane.toXY(network.stops[stop].at));
  const points = (shapes.get(line.id) ?? []).map((point) => plane.toXY(point));
  return cutAtStops(stops, points);
}
