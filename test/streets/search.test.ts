import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Random } from '../../scripts/sample/random.js';
import { greatCircleMeters, type Point } from '../../src/model/geography.js';
import { Area } from '../../src/streets/area.js';
import { readStreets } from '../../src/streets/read-streets.js';
import { Streets } from '../../src/streets/streets.js';
import { scratch } from '../support/scratch.js';
import { extractOf, pointAt, type XY } from './support.js';

async function streetsOf(text: string) {
  const file = join(scratch({ file: extractOf(text) }), 'file');
  return new Streets((await readStreets(file, file, new Area().widened([pointAt([0, 0])], 9000))).map);
}

const apart = (a: XY, b: XY) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** Ways that wander over a ragged grid, with loops, dead ends, shared edges and small islands. */
function randomWays(random: Random): XY[][] {
  const corner = (): XY => [Math.round(random.between(-60, 60)), Math.round(random.between(-60, 60))];
  const grid = Array.from(
    { length: 81 },
    (_, at) => corner().map((off, axis) => off + 170 * (axis ? at % 9 : Math.floor(at / 9))) as XY,
  );
  return Array.from({ length: 26 }, () => {
    const way = [Math.floor(random.next() * 81)];
    for (let steps = 1 + Math.floor(random.next() * 7); steps > 0; steps--) {
      const here = way[way.length - 1];
      way.push(
        random.pick(
          [here - 9, here + 9, here - 1, here + 1].filter((next) => grid[next] && apart(grid[next], grid[here]) < 400),
        ),
      );
    }
    return way.map((at) => grid[at]);
  });
}

/** The textbook search over every point, with nothing left out or joined up. */
function dijkstra(edges: [XY, XY][], start: XY) {
  const [best, done] = [new Map([[start, 0]]), new Set<XY>()];
  while (done.size < best.size) {
    const [here, meters] = [...best].filter(([at]) => !done.has(at)).reduce((a, b) => (a[1] <= b[1] ? a : b));
    done.add(here);
    for (const edge of edges.filter((ends) => ends.includes(here))) {
      const next = edge[0] === here ? edge[1] : edge[0];
      best.set(next, Math.min(best.get(next) ?? Infinity, meters + apart(here, next)));
    }
  }
  return best;
}

function plainWalks(ways: XY[][], places: XY[]) {
  const all = ways.flatMap((way) => way.slice(1).map((to, at): [XY, XY] => [way[at], to]));
  const pieceMeters = new Map<XY, number>();
  for (const [point] of all) {
    if (pieceMeters.has(point)) continue;
    const piece = dijkstra(all, point);
    const meters = all.reduce((sum, [a, b]) => sum + (piece.has(a) ? apart(a, b) : 0), 0);
    for (const member of piece.keys()) pieceMeters.set(member, meters);
  }
  const edges = all.filter(([a]) => (pieceMeters.get(a) as number) >= 1000);
  // Each place splits its nearest edge in two, and hangs on the split.
  const areOnMap = places.map((place) => {
    const feet = edges.map(([a, b]): XY => {
      const dot = (place[0] - a[0]) * (b[0] - a[0]) + (place[1] - a[1]) * (b[1] - a[1]);
      const share = Math.max(0, Math.min(1, dot / (apart(a, b) ** 2 || 1)));
      return [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
    });
    const gaps = feet.map((foot, at) => (places.includes(edges[at][0]) ? Infinity : apart(foot, place)));
    const nearest = gaps.indexOf(Math.min(...gaps));
    if (!(gaps[nearest] <= 300)) return false;
    const [[a, b], foot] = [edges[nearest], feet[nearest]];
    const isSame = (edge: XY[]) => edge.includes(a) && edge.includes(b);
    edges.splice(0, edges.length, ...edges.filter((edge) => !isSame(edge)), [a, foot], [foot, b], [place, foot]);
    return true;
  });
  return places.map((from, at) => {
    const reached = dijkstra(edges, from);
    return places.map((to, other) => (areOnMap[at] && areOnMap[other] ? (reached.get(to) ?? Infinity) : null));
  });
}

const lengthOf = (path: Point[]) => path.slice(1).reduce((sum, to, at) => sum + greatCircleMeters(path[at], to), 0);

test('walks, and their paths, are those of a plain Dijkstra', async () => {
  const seen = { walked: 0, tooLong: 0, offMap: 0 };
  for (let seed = 1; seed <= 12; seed++) {
    const random = new Random(seed * 7919);
    const ways = randomWays(random);
    const places = Array.from({ length: 12 }, (): XY => [random.between(-300, 1700), random.between(-300, 1700)]);
    const streets = await streetsOf(ways.map((way) => `highway=path: ${way.join(' ')}`).join('\n'));
    const points = places.map(pointAt);
    plainWalks(ways, places).forEach((row, from) => {
      row.forEach((expected, to) => {
        const limit = random.between(300, 4000);
        const meters = streets.meters(points[from], points[to], limit);
        seen[expected === null ? 'offMap' : expected > limit ? 'tooLong' : 'walked']++;
        if (expected === null || expected > limit) {
          expect(meters).toBe(expected && Infinity);
          return;
        }
        expect(Math.abs((meters as number) - expected)).toBeLessThan(0.2);
        expect(lengthOf(streets.path(points[from], points[to], limit) as Point[])).toBeCloseTo(meters as number, 3);
      });
    });
  }
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(100);
});

test('a place passes over a piece with under a kilometre of ways, and over a river', async () => {
  const streets = await streetsOf(
    'highway=path: 0,10 990,10\nwaterway=river: 0,20 2000,20\nhighway=path: 0,100 1001,100',
  );
  expect(streets.meters(pointAt([0, 0]), pointAt([500, 0]), 900)).toBeCloseTo(700, 1);
});
