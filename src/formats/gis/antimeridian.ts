import type { Outline, Polygon, Position } from '../../model/outline.js';

/** Makes each step the short way round, so that longitudes may pass ±180. */
function unwrapped(path: Position[], near: number = path[0]?.[0]): Position[] {
  let last = near;
  return path.map(([lon, lat]) => {
    last = lon - 360 * Math.round((lon - last) / 360);
    return [last, lat];
  });
}

function latitudeAt(lon: number, [x0, y0]: Position, [x1, y1]: Position): number {
  return Number((y0 + ((lon - x0) / (x1 - x0)) * (y1 - y0)).toFixed(7));
}

function turnedBack(path: Position[], turns: number): Position[] {
  return turns === 0 ? path : path.map(([lon, lat]) => [Number((lon - 360 * turns).toFixed(7)), lat]);
}

/** A line in parts that each keep to one side of the 180th meridian, so that no map draws it round the world. */
export function cutLine(line: Position[]): Position[][] {
  const path = unwrapped(line);
  const turnsOf = (lon: number): number => (Math.abs(lon) <= 180 ? 0 : Math.round(lon / 360));
  const parts: { turns: number; points: Position[] }[] = [];
  for (const [at, point] of path.entries()) {
    const [turns, part] = [turnsOf(point[0]), parts.at(-1)];
    if (!part) parts.push({ turns, points: [point] });
    else if (part.turns === turns) part.points.push(point);
    else {
      const meridian = 180 * (turns + part.turns);
      const crossing: Position = [meridian, latitudeAt(meridian, path[at - 1], point)];
      if (path[at - 1][0] !== meridian) part.points.push(crossing);
      parts.push({ turns, points: point[0] === meridian ? [point] : [crossing, point] });
    }
  }
  const drawn = parts.filter(({ points }) => points.length > 1 || parts.length === 1);
  return drawn.map(({ turns, points }) => turnedBack(points, turns));
}

/** The part of a ring to the west (`side` -1) or the east (1) of a meridian. */
function clipped(ring: Position[], meridian: number, side: number): Position[] {
  const beyond = ([lon]: Position): number => (lon - meridian) * side;
  const kept = ring.slice(1).flatMap((to, at): Position[] => {
    const crossing: Position[] =
      beyond(ring[at]) * beyond(to) < 0 ? [[meridian, latitudeAt(meridian, ring[at], to)]] : [];
    return beyond(to) >= 0 ? [...crossing, to] : crossing;
  });
  return kept.some((point) => beyond(point) > 0) ? [...kept, kept[0]] : [];
}

function cutPolygon(polygon: Polygon): Outline {
  const rings = polygon.map((ring) => unwrapped(ring, polygon[0][0][0]));
  const outside = rings[0].find(([lon]) => Math.abs(lon) > 180);
  if (!outside) return [rings];
  const outward = Math.sign(outside[0]);
  return [-outward, outward].flatMap((side) => {
    const cut = rings.map((ring) => turnedBack(clipped(ring, 180 * outward, side), side === outward ? outward : 0));
    return cut[0].length > 0 ? [cut.filter((ring) => ring.length > 0)] : [];
  });
}

/** Cuts in two any polygon that lies across the 180th meridian. */
export function cutOutline(outline: Outline): Outline {
  return outline.flatMap(cutPolygon);
}
