import { type OsmNode, type OsmWay, osmPbf } from './osm-pbf.js';
import { curveAfter, kmBetween, latLon, type Position } from './plane.js';
import type { Random } from './random.js';

/** The bends of the Alder, from its upper course to the sea. */
const BENDS: Position[] = [
  [-10.5, -0.1],
  [-8.4, -0.7],
  [-6.5, -0.6],
  [-4.6, -0.3],
  [-2.7, -0.8],
  [-0.7, -0.7],
  [1, -0.95],
  [2.7, -1.2],
  [4.3, -1.95],
  [6.2, -1.65],
  [8, -2],
  [10, -1.7],
];
const RIVER: Position[] = [BENDS[0], ...BENDS.slice(1).flatMap((_, at) => curveAfter(BENDS, at, 10).slice(1))];
/** Besides the roads of the buses, only this crosses the river: a footbridge so many km east of the centre. */
const FOOTBRIDGE_EAST = 0.9;
const BANK_KM = 0.07;
const BLOCK_KM = 0.15;
const BLOCKS = 70;
/** Side streets fill the ground this near to a main road or a zone. */
const BUILT_KM = 0.6;
const SHARE_BLOCKED = 0.13;

/** Negative on the south bank. */
function kmFromRiver([east, north]: Position): number {
  const next = Math.max(
    1,
    RIVER.findIndex((point) => point[0] >= east),
  );
  const [a, b] = [RIVER[next - 1], RIVER[next]];
  return north - (a[1] + ((b[1] - a[1]) * (east - a[0])) / (b[0] - a[0]));
}

function onOneBank(a: Position, b: Position): boolean {
  return kmFromRiver(a) > 0 === kmFromRiver(b) > 0;
}

/** A wave between -1 and 1, in plain arithmetic, which every machine rounds alike. */
function wave(turns: number): number {
  const phase = 2 * (turns - Math.floor(turns)) - 1;
  return 4 * phase * (1 - Math.abs(phase));
}

/** A grid of corners that bends gently, with gaps where the ground is not built on. */
function cornersOf(centres: Position[], random: Random): (Position | undefined)[][] {
  const steps = Array.from({ length: 2 * BLOCKS + 1 }, (_, at) => (at - BLOCKS) * BLOCK_KM);
  return steps.map((y) =>
    steps.map((x) => {
      const [east, north] = [x + 0.18 * wave(y / 6.1 + x / 17), y + 0.18 * wave(x / 7.3 - y / 13)];
      const corner: Position = [east + random.between(-0.02, 0.02), north + random.between(-0.02, 0.02)];
      const isBuilt = centres.some((centre) => kmBetween(centre, corner) < BUILT_KM);
      return isBuilt && Math.abs(kmFromRiver(corner)) > BANK_KM ? corner : undefined;
    }),
  );
}

function sideStreets(rows: (Position | undefined)[][], random: Random): Position[][] {
  const columns = rows.map((_, column) => rows.map((row) => row[column]));
  return [...rows, ...columns].flatMap((line) => {
    const streets: Position[][] = [];
    line.forEach((corner, at) => {
      const last = line[at - 1];
      if (corner && last && onOneBank(last, corner) && random.next() > SHARE_BLOCKED) streets.at(-1)?.push(corner);
      else if (corner) streets.push([corner]);
    });
    return streets.filter((street) => street.length > 1);
  });
}

function nearest(points: Position[], to: Position): Position {
  return points.reduce((a, b) => (kmBetween(a, to) <= kmBetween(b, to) ? a : b));
}

/** The city as an OpenStreetMap extract: the roads of its buses and trams, side streets, the river and a footbridge. */
export function streetMapFile(roads: Position[][], zones: Position[], random: Random): Uint8Array {
  const sides = sideStreets(cornersOf([...roads.map(([first]) => first), ...zones], random), random);
  const corners = [...new Set(sides.flat())];
  const turnings = roads
    .flatMap((road) => road.slice(1))
    .map((point) => [point, nearest(corners, point)])
    .filter(([point, corner]) => onOneBank(point, corner) && Math.abs(kmFromRiver(point)) > BANK_KM);
  const midstream = nearest(RIVER, [FOOTBRIDGE_EAST, -1]);
  const footbridge = [true, false].map((isNorth) =>
    nearest(
      corners.filter((corner) => kmFromRiver(corner) > 0 === isNorth),
      midstream,
    ),
  );

  const nodes = new Map<string, OsmNode>();
  const idOf = (point: Position): number => {
    const [lat, lon] = latLon(point);
    const node = nodes.get(`${lat} ${lon}`) ?? [nodes.size + 1, Number(lat), Number(lon)];
    nodes.set(`${lat} ${lon}`, node);
    return node[0];
  };
  const tagged = (paths: Position[][], tags: OsmWay['tags']): OsmWay[] =>
    paths.map((path) => ({ tags, nodes: path.map(idOf) }));
  const ways = [
    ...tagged(roads, { highway: 'primary' }),
    ...tagged([...sides, ...turnings], { highway: 'residential' }),
    ...tagged([footbridge], { highway: 'footway', bridge: 'yes' }),
    ...tagged([RIVER], { waterway: 'river', name: 'Alder' }),
  ];
  return osmPbf(nodes.values(), ways);
}
