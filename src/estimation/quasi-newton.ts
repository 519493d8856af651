import { dot } from './targets.js';

const STEPS_KEPT = 20;

interface Step {
  move: Float64Array;
  /** The change of the gradient over the move. */
  turn: Float64Array;
  curvature: number;
}

function addMultiple(to: Float64Array, values: Float64Array, factor: number): void {
  for (let at = 0; at < to.length; at++) to[at] += factor * values[at];
}

/** Limited-memory BFGS: learns a function's curvature from the last few steps. */
export class QuasiNewton {
  private readonly steps: Step[] = [];

  learn(move: Float64Array, turn: Float64Array): void {
    const curvature = dot(move, turn);
    if (curvature > 0) this.steps.push({ move, turn, curvature });
    if (this.steps.length > STEPS_KEPT) this.steps.shift();
  }

  /** A way downhill. `inverse` guesses the inverse of the Hessian's diagonal. */
  direction(gradient: Float64Array, inverse: Float64Array): Float64Array {
    const { steps } = this;
    const way = gradient.map((slope) => -slope);
    const parts = new Float64Array(steps.length);
    for (let at = steps.length - 1; at >= 0; at--) {
      parts[at] = dot(steps[at].move, way) / steps[at].curvature;
      addMultiple(way, steps[at].turn, -parts[at]);
    }
    const last = steps.at(-1);
    const size = last
      ? last.curvature /
        dot(
          last.turn,
          last.turn.map((each, at) => each * inverse[at]),
        )
      : 1;
    for (let at = 0; at < way.length; at++) way[at] *= size * inverse[at];
    for (const [at, { move, turn, curvature }] of steps.entries())
      addMultiple(way, move, parts[at] - dot(turn, way) / curvature);
    return way;
  }
}
