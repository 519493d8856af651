import { sumOf } from '../../model/grouping.js';
import { solvePositive } from './cholesky.js';

export interface MixedPath {
  links: number[];
  /** Without delays. */
  cost: number;
  /** What the demon adds to it, by the target that it picks. */
  delays: Map<number, number>;
  share: number;
}

/** The demon's answer to some exposures. */
export interface Response {
  /** (1/θ) ln Σ exp(θ x). */
  loss: number;
  chances: Map<number, number>;
  /** Of each target that no path passes. */
  otherChance: number;
}

/** Added to the Hessian's diagonal, as a share of it, since paths can be sums and differences of others. */
const DAMPING = 1e-11;
const HALVINGS = 60;

/** Shares among some paths, against a demon that picks among `targetCount` targets by a logit. */
export class LogitMix {
  paths: MixedPath[] = [];

  constructor(
    private readonly targetCount: number,
    public theta: number,
  ) {}

  respond(shares: number[] = this.paths.map(({ share }) => share)): Response {
    const exposures = new Map<number, number>();
    for (const [at, { delays }] of this.paths.entries()) {
      for (const [target, delay] of delays) exposures.set(target, (exposures.get(target) ?? 0) + shares[at] * delay);
    }
    const most = Math.max(0, ...exposures.values());
    const weightOf = (exposure: number): number => Math.exp(this.theta * (exposure - most));
    const sum = sumOf(exposures.values(), weightOf) + (this.targetCount - exposures.size) * weightOf(0);
    if (sum === 0) return { loss: 0, chances: exposures, otherChance: 0 };
    return {
      loss: most + Math.log(sum) / this.theta,
      chances: new Map([...exposures].map(([target, exposure]) => [target, weightOf(exposure) / sum])),
      otherChance: weightOf(0) / sum,
    };
  }

  /** By path: its cost with the delay to expect. This is the gradient of the game's value. */
  pricesAt({ chances }: Response): number[] {
    return this.paths.map(
      ({ cost, delays }) => cost + sumOf(delays, ([target, delay]) => delay * Number(chances.get(target))),
    );
  }

  /** One step of Newton's method, as long as is best. Paths that it empties are dropped. */
  improve(): void {
    const direction = this.direction();
    const { paths } = this;
    const room = paths.map(({ share }, at) => (direction[at] < 0 ? -share / direction[at] : Infinity));
    const longest = Math.min(...room);
    const sharesAt = (step: number): number[] =>
      paths.map(({ share }, at) => (step >= room[at] ? 0 : share + step * direction[at]));
    const falls = (step: number): boolean => {
      const prices = this.pricesAt(this.respond(sharesAt(step)));
      return sumOf(prices.keys(), (at) => (prices[at] - prices[0]) * direction[at]) < 0;
    };
    let step = longest === Infinity ? 0 : longest;
    if (step > 0 && !falls(step)) {
      let [low, high] = [0, step];
      for (let count = 0; count < HALVINGS && high - low > 1e-4 * low; count++) {
        step = low < 1 && high > 2 ? 1 : (low + high) / 2;
        if (falls(step)) low = step;
        else high = step;
      }
    }
    for (const [at, share] of sharesAt(step).entries()) paths[at].share = share;
    this.paths = paths.filter(({ share }) => share > 0);
  }

  /** By path. The fullest comes first, and gives or takes what the others leave. */
  private direction(): number[] {
    this.paths.sort((a, b) => b.share - a.share);
    const response = this.respond();
    const prices = this.pricesAt(response);
    const { paths, theta } = this;
    const chances = [...response.chances];
    // The Hessian is θ times the covariance, over the demon's picks, of what each path loses beyond the first.
    const losses = paths.slice(1).map(({ delays }) => {
      const beyond = chances.map(([target]) => (delays.get(target) ?? 0) - (paths[0].delays.get(target) ?? 0));
      const mean = sumOf(chances.keys(), (at) => chances[at][1] * beyond[at]);
      const elsewhere = -mean * Math.sqrt((this.targetCount - chances.length) * response.otherChance);
      return Float64Array.from([...beyond.map((loss, at) => (loss - mean) * Math.sqrt(chances[at][1])), elsewhere]);
    });
    const hessian = losses.map((row, at) =>
      Float64Array.from(losses.slice(0, at + 1), (column) => theta * dot(row, column)),
    );
    const damping = DAMPING * Math.max(1, ...hessian.map((row, at) => row[at]));
    for (const [at, row] of hessian.entries()) row[at] += damping;
    const moves = solvePositive(
      hessian,
      prices.slice(1).map((price) => prices[0] - price),
    );
    const direction = [-sumOf(moves, (move) => move), ...moves];
    if (paths.every(({ share }, at) => share > 0 || direction[at] >= 0)) return direction;
    // A new path is not wanted until the others are in balance.
    this.paths = paths.filter(({ share }) => share > 0);
    return this.direction();
  }
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}
