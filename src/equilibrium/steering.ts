import { type Boarding, frequencyFactor, roomFor } from './effective-frequency.js';

/** Keeps the delay of a very frequent line about linear in the first minutes, over which riders start to divert. */
const SOFTENING_MINUTES = 5;
/** How much of each new delay is remembered. */
const MEMORY = 0.06;
const BISECTIONS = 20;

/** The rise in delay for an overload of one whole capacity. It grows as the steps shrink. */
function gainAt(iteration: number): number {
  return 10 + 2 * iteration;
}

/** The share of capacity kept free, since a hair over it costs far more than a hair under. */
function marginAt(iteration: number): number {
  return 0.2 / (iteration + 5);
}

/**
 * Chooses the frequencies at which the next trial is solved. The true ones jump from nearly whole to nearly nothing
 * over the last few places, so trials solved at them send everyone away from a stop and then everyone back. These move
 * from a remembered delay towards the true one, the further the more the load is amiss (a proximal method of
 * multipliers). They come to rest only at the true frequencies, so the equilibrium is the same.
 */
export class Steering {
  /** By boarding. A delay is the logarithm of the softened headway over the timetabled one. */
  private readonly remembered: Float64Array;

  constructor(
    boardingCount: number,
    private readonly beta: number,
  ) {
    this.remembered = new Float64Array(boardingCount);
  }

  nextFactor(at: number, boarding: Boarding, iteration: number): number {
    const { riders, places, headwayMinutes } = boarding;
    const room = boarding.room - marginAt(iteration) * places;
    const softened = headwayMinutes + SOFTENING_MINUTES;
    const factorOf = (delay: number): number =>
      Math.min(1, headwayMinutes / (softened * Math.exp(delay) - SOFTENING_MINUTES));
    const from = this.remembered[at];
    let near = from;
    let far = Math.log(
      (headwayMinutes / frequencyFactor({ ...boarding, room }, this.beta) + SOFTENING_MINUTES) / softened,
    );
    for (let round = 0; round < BISECTIONS && Math.abs(far - near) > 1e-4; round++) {
      const delay = (near + far) / 2;
      const amiss = Math.abs(roomFor(factorOf(delay), riders, this.beta) - room) / places;
      if (Math.abs(delay - from) < gainAt(iteration) * amiss) near = delay;
      else far = delay;
    }
    this.remembered[at] += MEMORY * (far - from);
    return factorOf(far);
  }
}
