import KDBush from 'kdbush';
import type { Outline } from '../../model/outline.js';
import type { LonLat } from '../../model/report/loaded-network.js';
import type { MappedZone } from '../../model/report/zone-map.js';
import { simplified } from './path.js';
import { metersBetween, Plane, type XY } from './plane.js';

const CORNERS = 16;
/** A cell reaches this share of the way to its zone's third neighbour, which leaves no gaps in a ragged grid. */
const REACH_SHARE = 0.9;
const NEIGHBOURS = 3;
/** A lone zone reaches no farther than so many times its neighbours do. */
const LONELIEST = 1.2;
const LONE_METERS = 400;
/** Outlines are thinned until they have no more points than this in all. */
const MOST_POINTS = 200_000;

export interface PlacedZone {
  id: string;
  name: string | null;
  at: LonLat;
  outline?: Outline;
}

/** The part of a convex ring that is nearer to `own` than to `other`. */
function nearerPart(ring: XY[], own: XY, other: XY): XY[] {
  const beyond = ring.map((point) => metersBetween(point, own) ** 2 - metersBetween(point, other) ** 2);
  return ring.flatMap((point, at) => {
    const next = (at + 1) % ring.length;
    const kept = beyond[at] <= 0 ? [point] : [];
    if (beyond[at] <= 0 === beyond[next] <= 0) return kept;
    const share = beyond[at] / (beyond[at] - beyond[next]);
    return [...kept, point.map((value, axis) => value + share * (ring[next][axis] - value)) as XY];
  });
}

/** Around each point, the ground nearby that is nearer to it than to any other: its Voronoi cell, cut to a circle. */
export function cellsAround(points: XY[]): XY[][] {
  const tree = new KDBush(points.length);
  for (const [x, y] of points) tree.add(x, y);
  tree.finish();
  const others = (own: XY, meters: number): number[] =>
    tree.within(...own, meters).filter((at) => metersBetween(own, points[at]) > 0);
  const neighbours = points.map((own) => {
    let near: number[] = [];
    for (let meters = 100; near.length < NEIGHBOURS && meters < 1e6; meters *= 2) near = others(own, meters);
    return near.sort((a, b) => metersBetween(own, points[a]) - metersBetween(own, points[b])).slice(0, NEIGHBOURS);
  });
  const reaches = neighbours.map((near, at) =>
    near.length > 0 ? REACH_SHARE * metersBetween(points[at], points[near[near.length - 1]]) : LONE_METERS,
  );
  return points.map((own, at) => {
    const around = neighbours[at].map((other) => reaches[other]).sort((a, b) => a - b)[1] ?? reaches[at];
    const reach = Math.min(Math.max(reaches[at], around), Math.max(LONELIEST * around, LONE_METERS));
    const circle = Array.from({ length: CORNERS }, (_, corner): XY => {
      const angle = (2 * Math.PI * corner) / CORNERS;
      return [own[0] + reach * Math.cos(angle), own[1] + reach * Math.sin(angle)];
    });
    return others(own, 2 * reach).reduce((ring, other) => nearerPart(ring, own, points[other]), circle);
  });
}

function thinned(outline: Outline, plane: Plane, toleranceMeters: number): Outline {
  const ringOf = (ring: LonLat[]): LonLat[] => {
    const points = ring.map((point) => plane.toXY(point));
    const kept = simplified(points, toleranceMeters);
    // An island smaller than the tolerance keeps a triangle.
    const third = (thirds: number): XY => points[Math.floor((thirds * (points.length - 1)) / 3)];
    return (kept.length >= 4 ? kept : [0, 1, 2, 0].map(third)).map((point) => plane.toLonLat(point));
  };
  return outline.map((polygon) => polygon.map(ringOf));
}

/** Gives each zone something to shade: its own polygons, or else a cell around its point. */
export function mappedZones(zones: PlacedZone[]): MappedZone[] {
  const plane = new Plane(zones.map(({ at }) => at));
  const cells = zones.every(({ outline }) => outline) ? [] : cellsAround(zones.map(({ at }) => plane.toXY(at)));
  let outlines: (Outline | undefined)[] = [];
  for (let tolerance = 2; tolerance < 1000; tolerance *= 3) {
    outlines = zones.map(({ outline }) => outline && thinned(outline, plane, tolerance));
    if (outlines.flat(3).length <= MOST_POINTS) break;
  }
  return zones.map(({ id, name }, at) => ({
    id,
    name,
    outline: outlines[at] ?? [[[...cells[at], cells[at][0]].map((point) => plane.toLonLat(point))]],
  }));
}
