import type { Mode } from '../network/modes.js';
import type { CongestionSettings, VehicleRule } from '../settings/congestion.js';
import type { CostSettings } from '../settings/cost.js';
import type { DemandSettings } from '../settings/demand.js';
import type { Edit } from '../settings/edits.js';
import type { FareSettings } from '../settings/fares.js';
import type { NetworkSettings } from '../settings/network.js';

/** The totals of a run or of one class: the columns of `run_summary`. */
export interface Totals {
  tripsTotal: number;
  tripsAssigned: number;
  tripsIntrazonal: number;
  tripsWalkOnly: number;
  tripsUnassigned: number;
  boardings: number;
  costMinutes: number;
  rideMinutes: number;
  waitMinutes: number;
  walkMinutes: number;
  waitCostMinutes: number;
  crowdingCostMinutes: number;
  crowdingWaitMinutes: number;
  passengerKm: number;
  gap: number;
}

export interface TotalsWithRevenue extends Totals {
  /** Null where there are no fares. */
  revenue?: number | null;
}

export interface Vehicle {
  seats: number;
  places: number;
}

interface Ridership {
  boardings: number;
  passengerKm: number;
  passengerMinutes: number;
  maxVolume: number;
  exposureMinutes: number;
  revenue?: number | null;
}

export interface LineResult extends Ridership, Vehicle {}

export interface RouteResult extends Ridership {
  feed: string;
  routeId: string;
  routeName: string;
  mode: Mode;
  vehicleTrips: number;
  vehicleHours: number;
  maxLoadFactor: number;
}

export interface StopResult {
  boardings: number;
  alightings: number;
  transferBoardings: number;
  exposureMinutes: number;
}

/** By link, in the network's order. */
export interface LinkLoads {
  volume: Float64Array;
  exposureMinutes: Float64Array;
  /** The part of a board link's volume that has ridden before. */
  transferVolume: Float64Array;
}

/** All that is stored of one class, or of all together. Lines and stops are in the network's order. */
export interface Results {
  totals: TotalsWithRevenue;
  links: LinkLoads;
  lines: LineResult[];
  routes: RouteResult[];
  stops: StopResult[];
}

export type UnassignedReason = 'unknown_zone' | 'origin_not_connected' | 'destination_not_connected' | 'no_path';

export interface UnassignedPair {
  origin: string;
  destination: string;
  trips: number;
  reason: UnassignedReason;
}

export interface Iteration {
  /** Of the flows that it leaves. */
  gap: number;
  step: number;
  /** The share of all riders who follow this iteration's strategies in the end. */
  share: number;
  seconds: number;
  /** Packed: what the next is solved at. The last has what the final flows cause. */
  congestion: Uint8Array | null;
}

export type EndReason = 'gap_reached' | 'max_iterations' | 'no_progress';

export interface ClassSettings {
  name: string;
  cost: CostSettings;
  /** The modes that the class may use; null for all. */
  modes: Mode[] | null;
  demand: DemandSettings;
  fares?: FareSettings;
}

/** What a run's `settings` column holds, at least. */
export interface RunSettings {
  network: NetworkSettings;
  /** Before any class's own overrides. */
  cost: CostSettings;
  classes: ClassSettings[];
  vehicles: VehicleRule[];
  congestion: CongestionSettings;
  skims: boolean;
  /** Those that made the network. */
  edits?: Edit[];
}
