import { valueAt } from '../../model/shape-fit.js';
import { metersBetween, metersToEdge, shareNearest, type XY } from './plane.js';

/** Douglas and Peucker's thinning: keeps the points that bend the path by more than `toleranceMeters`. */
export function simplified(points: XY[], toleranceMeters: number): XY[] {
  const kept = new Set([0, points.length - 1]);
  const spans: [number, number][] = [[0, points.length - 1]];
  for (const [first, last] of spans) {
    let [farthest, meters] = [-1, toleranceMeters];
    for (let index = first + 1; index < last; index++) {
      const aside = metersToEdge(points[index], points[first], points[last]);
      if (aside > meters) [farthest, meters] = [index, aside];
    }
    if (farthest < 0) continue;
    kept.add(farthest);
    spans.push([first, farthest], [farthest, last]);
  }
  return points.filter((_, index) => kept.has(index));
}

/** A line of two points or more, measured in metres from its start. */
export class Path {
  readonly meters: number;
  private readonly metersAt: number[] = [0];

  constructor(readonly points: XY[]) {
    for (let index = 1; index < points.length; index++) {
      this.metersAt.push(this.metersAt[index - 1] + metersBetween(points[index - 1], points[index]));
    }
    this.meters = this.metersAt[points.length - 1];
  }

  /** Where along the path the given edge comes nearest to `point`. */
  alongNearest(point: XY, edge: number): number {
    const share = shareNearest(point, this.points[edge], this.points[edge + 1]);
    return this.metersAt[edge] + share * (this.metersAt[edge + 1] - this.metersAt[edge]);
  }

  /** How far along the path a position of `placeOnShape` lies. */
  metersTo(position: number): number {
    return valueAt(this.metersAt, position);
  }

  pointAt(along: number): XY {
    if (along <= 0) return this.points[0];
    const next = this.metersAt.findIndex((meters) => meters >= along);
    if (next < 0) return this.points[this.points.length - 1];
    const [a, b] = [this.points[next - 1], this.points[next]];
    const share = (along - this.metersAt[next - 1]) / (this.metersAt[next] - this.metersAt[next - 1]);
    return [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
  }

  /** The direction of travel in radians, over enough length to overlook a kink. */
  headingAt(along: number): number {
    const [a, b] = [this.pointAt(along - 25), this.pointAt(along + 25)];
    return Math.atan2(b[1] - a[1], b[0] - a[0]);
  }

  slice(from: number, to: number): Path {
    const inner = this.points.filter((_, index) => this.metersAt[index] > from && this.metersAt[index] < to);
    return new Path([this.pointAt(from), ...inner, this.pointAt(to)]);
  }
}
