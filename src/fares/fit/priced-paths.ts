import { type LinearMap, nonNegativeLeastSquares } from './least-squares.js';

export const ROOT = -1;
/** The part of a step that costs nothing, such as a walk. */
export const NO_PART = -1;

export interface Fit {
  /** By part. NaN for a boarding that no priced path starts with. */
  parts: Float64Array;
  /** By path: the sum of its parts less its price. */
  errors: Float64Array;
}

/**
 * Paths with their prices, to be matched by a sum of parts. The steps form trees, and a path runs down from one step to
 * another, so that all sums take one pass however long the paths are.
 */
export class PricedPaths implements LinearMap {
  readonly prices: number[] = [];
  private readonly parts: Map<number, number> = new Map();
  private readonly parentOfStep: number[] = [];
  private readonly partOfStep: number[] = [];
  private readonly boardingOfPath: number[] = [];
  private readonly startOfPath: number[] = [];
  private readonly endOfPath: number[] = [];

  constructor(private readonly stopCount: number) {}

  boardingPart(stop: number): number {
    return this.part(-1 - stop);
  }

  segmentPart(from: number, to: number): number {
    return this.part(from * this.stopCount + to);
  }

  addStep(parent: number, part: number): number {
    this.partOfStep.push(part);
    return this.parentOfStep.push(parent) - 1;
  }

  /** It takes the steps after `start`, down to `end`. */
  addPath(boardingStop: number, start: number, end: number, price: number): void {
    this.boardingOfPath.push(this.boardingPart(boardingStop));
    this.startOfPath.push(start);
    this.endOfPath.push(end);
    this.prices.push(price);
  }

  fit(): Fit {
    // Starting from the least fare for boarding leaves on the segments only what grows with the distance.
    const least = new Float64Array(this.parts.size).fill(Infinity);
    for (const [path, part] of this.boardingOfPath.entries()) least[part] = Math.min(least[part], this.prices[path]);
    const start = least.map((price) => (price === Infinity ? 0 : price));
    const parts = nonNegativeLeastSquares(this, Float64Array.from(this.prices), start);
    const errors = this.times(parts).map((sum, path) => sum - this.prices[path]);
    for (const [key, part] of this.parts) if (key < 0 && least[part] === Infinity) parts[part] = Number.NaN;
    return { parts, errors };
  }

  times(parts: Float64Array): Float64Array {
    const { parentOfStep, partOfStep, boardingOfPath, startOfPath, endOfPath } = this;
    const upTo = new Float64Array(parentOfStep.length);
    for (let step = 0; step < upTo.length; step++) {
      if (parentOfStep[step] === ROOT) continue;
      upTo[step] = upTo[parentOfStep[step]] + (partOfStep[step] === NO_PART ? 0 : parts[partOfStep[step]]);
    }
    const sums = new Float64Array(endOfPath.length);
    for (let path = 0; path < sums.length; path++) {
      sums[path] = parts[boardingOfPath[path]] + (upTo[endOfPath[path]] - upTo[startOfPath[path]]);
    }
    return sums;
  }

  transposedTimes(values: Float64Array): Float64Array {
    const { parentOfStep, partOfStep, boardingOfPath, startOfPath, endOfPath } = this;
    const sums = new Float64Array(this.parts.size);
    const through = new Float64Array(parentOfStep.length);
    for (let path = 0; path < values.length; path++) {
      sums[boardingOfPath[path]] += values[path];
      through[endOfPath[path]] += values[path];
      through[startOfPath[path]] -= values[path];
    }
    for (let step = through.length - 1; step >= 0; step--) {
      if (parentOfStep[step] === ROOT) continue;
      through[parentOfStep[step]] += through[step];
      if (partOfStep[step] !== NO_PART) sums[partOfStep[step]] += through[step];
    }
    return sums;
  }

  private part(key: number): number {
    if (!this.parts.has(key)) this.parts.set(key, this.parts.size);
    return this.parts.get(key) as number;
  }
}
