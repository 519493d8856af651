import type { Mode } from '../../model/network/modes.js';
import type { LineShapes, LoadedNetwork } from '../../model/report/loaded-network.js';
import type { Drawing } from '../../model/report/report.js';
import { type Anchor, type Junction, Junctions } from './junctions.js';
import type { Path } from './path.js';
import { metersBetween, Plane } from './plane.js';
import { segmentPathsOf } from './segment-paths.js';

const ON_STREET: Mode[] = ['bus', 'trolleybus', 'coach', 'tram', 'cable_tram'];

export interface ShapedNetwork {
  network: LoadedNetwork;
  shapes: LineShapes;
}

interface Segment {
  from: Anchor;
  to: Anchor;
  path: Path;
}

interface Piece {
  id: number;
  from: Junction;
  to: Junction;
  path: Path;
}

function segmentsByLine({ network, shapes }: ShapedNetwork, plane: Plane): Segment[][] {
  return network.lines.map((line) => {
    const { mode } = network.routes[line.route];
    const anchor = (call: number, path: Path, along: number): Anchor => ({
      at: path.pointAt(along),
      heading: path.headingAt(along),
      way: ON_STREET.includes(mode) ? 'street' : mode,
      name: network.stops[line.stops[call]].name,
    });
    return segmentPathsOf(line, network, shapes, plane).map((path, call) => ({
      from: anchor(call, path, 0),
      to: anchor(call + 1, path, path.meters),
      path,
    }));
  });
}

/** Two lines may join the same junctions by different streets. */
function takeTheSameWay(a: Path, b: Path): boolean {
  const apart = (share: number): number => metersBetween(a.pointAt(share * a.meters), b.pointAt(share * b.meters));
  return Math.max(apart(1 / 3), apart(2 / 3)) < 50 + 0.05 * a.meters;
}

/**
 * Finds the stretches that lines share. A segment is cut at every stop that it runs past, so an express adds to the
 * stopping lines beside it, and so do buses that use different stops on one street.
 */
export function drawNetworks(networks: ShapedNetwork[]): Drawing {
  const plane = new Plane(networks.flatMap(({ network }) => network.stops.map((stop) => stop.at)));
  const lines = networks.flatMap((network) => segmentsByLine(network, plane));
  const junctions = new Junctions(lines.flat().flatMap((segment) => [segment.from, segment.to]));
  const pieces: Piece[] = [];
  const piecesByEnds = new Map<string, Piece[]>();

  function pieceOf(from: Junction, to: Junction, path: Path): number {
    const ends = `${from.id} ${to.id}`;
    const known = piecesByEnds.get(ends) ?? [];
    const same = known.find((piece) => takeTheSameWay(piece.path, path));
    if (same) return same.id;
    const piece = { id: pieces.length, from, to, path };
    pieces.push(piece);
    piecesByEnds.set(ends, [...known, piece]);
    return piece.id;
  }

  function courseOf({ from, to, path }: Segment): number[] {
    const [first, last] = [junctions.of(from), junctions.of(to)];
    const passed = junctions.passedBy(path, from.way).filter(({ junction }) => junction !== first && junction !== last);
    const cuts = [{ junction: first, along: 0 }, ...passed, { junction: last, along: path.meters }];
    return cuts
      .slice(1)
      .map((end, index) => pieceOf(cuts[index].junction, end.junction, path.slice(cuts[index].along, end.along)));
  }

  const courses = lines.map((segments) => segments.map(courseOf));
  const stretches = pieces.map(({ from, to, path }) => ({
    fromName: from.name,
    toName: to.name,
    path: path.points.map((point) => plane.toLonLat(point)),
  }));
  return { stretches, courses };
}
