import { type Boarding, frequencyFactor, roomFor } from './effective-frequency.js';

/** Keeps the delay of a very frequent line about linear in the first minutes, over which riders start to divert. */
const SOFTENING_MINUTES = 5;
const BISECTIONS = 20;
const DELAY_TOLERANCE = 1e-4;

/** How hard to steer. Smaller moves of the loads allow more, and they shrink with the step and the blocks. */
interface Strength {
  /** The rise in delay for an overload of one whole capacity. */
  gain: number;
  /** The share of capacity kept free, since a hair over it costs far more than a hair under. */
  margin: number;
  /** How much of a new delay is remembered over one iteration. */
  memory: number;
}

/** Found by trial, on generated cities and on Mexico City. */
function strengthAt(iteration: number, evenBlocks: number): Strength {
  return {
    gain: (iteration + 5) * (evenBlocks + 1),
    margin: 0.2 / evenBlocks ** 0.3 / (iteration + 5),
    memory: 0.06 * evenBlocks ** 0.6,
  };
}

function factorOfDelay(delay: number, { headwayMinutes }: Boarding): number {
  return Math.min(1, headwayMinutes / ((headwayMinutes + SOFTENING_MINUTES) * Math.exp(delay) - SOFTENING_MINUTES));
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
    private readonly evenBlocks: number,
  ) {
    this.remembered = new Float64Array(boardingCount);
  }

  /** The frequency factors for one of an iteration's blocks. */
  next(boardings: Boarding[], iteration: number, blockCount: number): Float64Array {
    const { gain, margin, memory } = strengthAt(iteration, this.evenBlocks);
    const factors = new Float64Array(boardings.length);
    boardings.forEach((boarding, at) => {
      const delay = this.delayOf(
        { ...boarding, room: boarding.room - margin * boarding.places },
        this.remembered[at],
        gain,
      );
      this.remembered[at] += (memory / blockCount) * (delay - this.remembered[at]);
      // They are all stored, and single precision halves their size.
      factors[at] = Math.fround(factorOfDelay(delay, boarding));
    });
    return factors;
  }

  private delayOf(boarding: Boarding, remembered: number, gain: number): number {
    const { riders, room, places, headwayMinutes } = boarding;
    const felt = headwayMinutes / frequencyFactor(boarding, this.beta);
    let near = remembered;
    let far = Math.log((felt + SOFTENING_MINUTES) / (headwayMinutes + SOFTENING_MINUTES));
    for (let round = 0; round < BISECTIONS && Math.abs(far - near) > DELAY_TOLERANCE; round++) {
      const delay = (near + far) / 2;
      const amiss = Math.abs(roomFor(factorOfDelay(delay, boarding), riders, this.beta) - room) / places;
      if (Math.abs(delay - remembered) < gain * amiss) near = delay;
      else far = delay;
    }
    return far;
  }
}
