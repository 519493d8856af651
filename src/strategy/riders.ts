import type { TransitCosts } from './transit-costs.js';
import type { Trips } from './trips.js';

/** Walking all the way from zone to zone. */
export interface ZoneWalks {
  /** The walking time across one radian of the Earth. */
  minutesPerRadian: number;
  weight: number;
  /** Zones this close may walk. 0 means none may. */
  withinRadians: number;
  /** Takes the place of straight lines: destination d owns the walks from `first[d]` up to `first[d + 1]`. */
  listed?: { first: Int32Array; origin: Int32Array; minutes: Float64Array };
}

/** What one class of riders pays, and how it may walk. */
export interface Prices {
  costs: TransitCosts;
  walks: ZoneWalks;
}

export interface Riders extends Prices {
  trips: Trips;
}
