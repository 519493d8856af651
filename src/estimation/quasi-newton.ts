import { dot } from './targets.js';

const STEPS_KEPT = 30;

interface Step {
  move: Float64Array;
  /** The change of the gradient over the move. */
  turn: Float64Array;
}

function addMultiple(to: Float64Array, values: Float64Array, factor: number): void {
  for (let at = 0; at < to.length; at++) to[at] += factor * values[at];
}

/** Limited-memory BFGS: learns a convex function's curvature from the last few steps. */
export class QuasiNewton {
  private readonly steps: Step[] = [];

  learn(move: Float64Array, turn: Float64Array): void {
    if (dot(move, turn) >= 0) this.steps.push({ move, turn });
    if (this.steps.length > STEPS_KEPT) this.steps.shift();
  }

  /**
   * A way down that function plus half the squares weighted by `added`, which may change from call to call.
   * `inverse` guesses the inverse of the diagonal of their sum's Hessian.
   */
  direction(gradient: Float64Array, inverse: Float64Array, added: Float64Array): Float64Array {
    const steps = this.steps.map(({ move, turn: own }) => {
      const turn = own.map((each, at) => each + added[at] * move[at]);
      return { move, turn, curvature: dot(move, turn), part: 0 };
    });
    const way = gradient.map((slope) => -slope);
    for (const step of steps.toReversed()) {
      step.part = dot(step.move, way) / step.curvature;
      addMultiple(way, step.turn, -step.part);
    }
    const last = steps.at(-1);
    const size = last ? last.curvature / last.turn.reduce((sum, each, at) => sum + each * each * inverse[at], 0) : 1;
    for (let at = 0; at < way.length; at++) way[at] *= size * inverse[at];
    for (const { move, turn, curvature, part } of steps) addMultiple(way, move, part - dot(turn, way) / curvature);
    return way;
  }
}
