import type { LineShapes, LoadedLine, LoadedNetwork } from '../../model/report/loaded-network.js';
import { placeOnShape } from '../../model/shape-fit.js';
import { Path, simplified } from './path.js';
import type { Plane, XY } from './plane.js';

const TOLERANCE_METERS = 2;

/** The way from each stop to the next: along the shape where that fits the stops, and straight elsewhere. */
export function cutAtStops(stops: XY[], points: XY[]): Path[] {
  if (points.length < 2) return stops.slice(1).map((stop, index) => new Path([stops[index], stop]));
  const thinned = simplified(points, TOLERANCE_METERS);
  const { isReversed, positions } = placeOnShape(stops.flat(), thinned.flat());
  const shape = new Path(isReversed ? thinned.reverse() : thinned);
  const along = positions.map((position) => shape.metersTo(position));
  const drawnAt = (call: number): XY => (Number.isNaN(along[call]) ? stops[call] : shape.pointAt(along[call]));
  return stops
    .slice(1)
    .map((_, call) =>
      along[call] < along[call + 1]
        ? shape.slice(along[call], along[call + 1])
        : new Path([drawnAt(call), drawnAt(call + 1)]),
    );
}

export function segmentPathsOf(line: LoadedLine, network: LoadedNetwork, shapes: LineShapes, plane: Plane): Path[] {
  const stops = line.stops.map((stop) => plane.toXY(network.stops[stop].at));
  const points = (shapes.get(line.id) ?? []).map((point) => plane.toXY(point));
  return cutAtStops(stops, points);
}
