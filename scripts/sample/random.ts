/** A seeded stream of numbers (a 32-bit linear congruential generator), the same on every machine. */
export class Random {
  constructor(private state: number) {}

  /** From 0 up to 1. */
  next(): number {
    this.state = (Math.imul(this.state, 1_664_525) + 1_013_904_223) >>> 0;
    return this.state / 2 ** 32;
  }

  between(low: number, high: number): number {
    return low + (high - low) * this.next();
  }

  pick<T>(choices: readonly T[]): T {
    return choices[Math.floor(this.next() * choices.length)];
  }

  /** Rounds up or down by chance, so that many small values keep their sum. */
  round(value: number): number {
    return Math.floor(value + this.next());
  }
}
