import type { Axis } from './ranges.js';

export interface Trial {
  /** From 0 to 1 along each axis. */
  position: number[];
  values: number[];
  score: number;
}

/** Tries settings, each at most once, and remembers them all. */
export class Trials {
  /** Whether a place was left untried for want of trials. */
  ranOut: boolean = false;
  private readonly made: Map<string, Trial> = new Map();

  constructor(
    readonly axes: Axis[],
    private readonly scoreOf: (values: number[]) => Promise<number>,
    private readonly most: number,
  ) {}

  get all(): Trial[] {
    return [...this.made.values()];
  }

  /** Of equals, the earliest. */
  get best(): Trial {
    return this.all.reduce((best, trial) => (trial.score < best.score ? trial : best));
  }

  /** Once the trials are used up, any new place scores Infinity, and so every search ends. */
  async at(wanted: number[]): Promise<Trial> {
    const position = wanted.map((each) => Math.min(1, Math.max(0, each)));
    const values = this.axes.map((axis, at) => axis.valueAt(position[at]));
    const known = this.made.get(String(values));
    if (known) return { ...known, position };
    this.ranOut = this.made.size >= this.most;
    if (this.ranOut) return { position, values, score: Infinity };
    const trial = { position, values, score: await this.scoreOf(values) };
    this.made.set(String(values), trial);
    return trial;
  }
}
