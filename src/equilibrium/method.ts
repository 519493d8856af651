import type { Supervision } from '../model/progress.js';
import type { CongestionSettings } from '../model/settings/congestion.js';
import type { Assigner } from '../parallel/assigner.js';
import type { Flows } from '../strategy/flows.js';
import type { Riders } from '../strategy/riders.js';
import type { Congestion, TransitCosts } from '../strategy/transit-costs.js';
import type { Capacity } from './capacity.js';

export interface Problem extends Supervision {
  assigner: Assigner;
  classes: Riders[];
  capacity: Capacity;
  settings: CongestionSettings;
}

/** One more trial of every class, mixed into the flows. */
export interface Move {
  /** The share that it takes. */
  step: number;
  /** By block of destinations: the congestion at which it was solved. */
  solvedAt: Congestion[];
}

/** A way to move flows towards an equilibrium. It starts from the trials on empty vehicles. */
export interface Method {
  /** By class: the current mix of the trials so far. */
  readonly flows: Flows[];
  /** By trial: its share in that mix. */
  readonly shares: number[];
  /** What the current flows do to the costs. */
  congestion(): Congestion;
  /** Sets each class's `waitCost` and `labelCost` for these costs, which are those of the current congestion. */
  price(costs: TransitCosts[]): Promise<void>;
  /** Follows `price`. */
  move(): Promise<Move>;
}
