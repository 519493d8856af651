import type { Information } from './codes.js';
import type { GraphValues } from './link-values.js';
import { sharedFloats } from './shared-arrays.js';
import type { Tastes } from './tastes.js';

/** What a class pays for a minute or a penalty, before any line, stop, taste or fare has its say. */
export interface PlainWeights {
  rideWeight: number;
  walkWeight: number;
  boardingPenalty: number;
  transferPenalty: number;
}

/**
 * What one class of riders pays on a TransitGraph, in generalised minutes. A ride costs Infinity from a line's last
 * call, and on lines that the class may not use. Alighting is free.
 */
export interface TransitCosts extends GraphValues, PlainWeights {
  /** The mean wait as a share of the combined headway: the paper's α. */
  headwayFraction: number;
  /** The paper's W, which is α times the wait weight, before and after the first boarding. */
  firstWait: number;
  transferWait: number;
  information: Information;
  /** By boarding, in vehicles a minute. 0 where the class may not board. */
  frequency: Float64Array;
  /** `ride` and `frequency` with empty vehicles. */
  emptyRide: Float64Array;
  emptyFrequency: Float64Array;
  /** By call: the ride's minutes at the plain weight, which is what crowding multiplies. */
  plainRide: Float64Array;
  /** Whether the plain weights make up the whole cost. */
  isPlain: boolean;
  /** Where riders differ. The costs above are then their means. */
  tastes?: Tastes;
  /** In money. Times `fareWeight`, they are part of the costs above. */
  fares?: GraphValues;
  fareWeight: number;
}

/** What full vehicles do to a pass. The same for every class, since they share the vehicles. */
export interface Congestion {
  /** By call: 1 + g, for the ride from it. */
  rideFactor?: Float64Array;
  /** By boarding: multiplies its frequency. */
  frequencyFactor?: Float64Array;
}

export function congested(costs: TransitCosts, { rideFactor, frequencyFactor }: Congestion): TransitCosts {
  const { emptyRide, emptyFrequency, plainRide } = costs;
  let [ride, frequency] = [emptyRide, emptyFrequency];
  if (rideFactor) {
    ride = sharedFloats(ride.length);
    for (let at = 0; at < ride.length; at++) ride[at] = emptyRide[at] + plainRide[at] * (rideFactor[at] - 1);
  }
  if (frequencyFactor) {
    frequency = sharedFloats(frequency.length);
    for (let at = 0; at < frequency.length; at++) frequency[at] = emptyFrequency[at] * frequencyFactor[at];
  }
  return { ...costs, ride, frequency };
}

/** Whether a wait can cost another amount at the start of a trip than later on. */
export function firstWaitsDiffer({ firstWait, transferWait, firstBoarding, laterBoarding }: TransitCosts): boolean {
  return firstWait !== transferWait || firstBoarding.some((cost, at) => cost !== laterBoarding[at]);
}
