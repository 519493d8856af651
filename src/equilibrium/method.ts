import type { Trial } from '../parallel/assigner.js';
import type { Flows } from '../strategy/flows.js';
import type { Congestion, TransitCosts } from '../strategy/transit-costs.js';

/** A way to move flows towards an equilibrium. It starts from the trials on empty vehicles. */
export interface Method {
  /** By class: the current mix of the trials so far. */
  readonly flows: Flows[];
  /** By trial: its share in that mix. */
  readonly shares: number[];
  /** What the current flows do to the costs. */
  congestion(): Congestion;
  /** The congestion at which to solve the next trials, for a method that does not take the current one. */
  steer?(): Congestion;
  /** Sets the waiting in each class's totals to what its flows incur at these costs. */
  priceWaiting?(costs: TransitCosts[]): void;
  /** Mixes in one trial for each class, and returns the share that it takes. */
  move(trials: Trial[]): number;
}
