/** Adds up the seconds that each step takes. */
export class Stopwatch {
  readonly seconds: Record<string, number>;

  constructor(earlier: Record<string, number> = {}) {
    this.seconds = { ...earlier };
  }

  async time<T>(step: string, work: () => Promise<T>): Promise<T> {
    const start = performance.now();
    const result = await work();
    this.seconds[step] = (this.seconds[step] ?? 0) + Math.round(performance.now() - start) / 1000;
    return result;
  }
}
