/** Kilometres east and north of the city's centre. */
export type Position = readonly [east: number, north: number];

// Open sea, so that nobody takes the city for a real one.
const CENTRE = { lat: 54.2, lon: 2.6 };
const KM_PER_DEGREE = { lat: 111.195, lon: 65.044 };

export function latLon([east, north]: Position): [lat: string, lon: string] {
  return [(CENTRE.lat + north / KM_PER_DEGREE.lat).toFixed(5), (CENTRE.lon + east / KM_PER_DEGREE.lon).toFixed(5)];
}

export function kmBetween(a: Position, b: Position): number {
  return Math.sqrt((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]));
}

export function kmAlong(path: readonly Position[]): number {
  return path.slice(1).reduce((km, point, index) => km + kmBetween(path[index], point), 0);
}

/** The point `share` of the way from a to b, moved to the left by `aside` of their distance. */
export function between(a: Position, b: Position, share: number, aside: number = 0): Position {
  const [east, north] = [b[0] - a[0], b[1] - a[1]];
  return [a[0] + share * east - aside * north, a[1] + share * north + aside * east];
}

/** A smooth (Catmull-Rom) curve through `points`, from the one at `index` to the next, in `steps` pieces. */
export function curveAfter(points: readonly Position[], index: number, steps: number): Position[] {
  const [a, b, c, d] = [-1, 0, 1, 2].map((k) => points[Math.min(points.length - 1, Math.max(0, index + k))]);
  const along = (t: number, axis: 0 | 1): number => {
    const [p, q, r, s] = [a[axis], b[axis], c[axis], d[axis]];
    return q + (t / 2) * (r - p + t * (2 * p - 5 * q + 4 * r - s + t * (3 * (q - r) + s - p)));
  };
  return Array.from({ length: steps + 1 }, (_, step) => [along(step / steps, 0), along(step / steps, 1)]);
}
