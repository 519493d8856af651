import type { AccessibilityChange } from './accessibility.js';
import type { Totals } from './runs/results.js';

/** A figure in the first run and in the second. */
export interface Change {
  a: number;
  b: number;
  change: number;
}

/** Whether both runs have it, or only the second, or only the first. */
export type Presence = 'both' | 'added' | 'removed';

/** A route in two runs, both directions together. */
export interface RouteChange {
  feed: string;
  routeId: string;
  routeName: string;
  status: Presence;
  boardings: Change;
  passengerKm: Change;
  vehicleHours: Change;
}

/** A stop in two runs. */
export interface StopChange {
  feed: string;
  stopId: string;
  stopName: string | null;
  status: Presence;
  boardings: Change;
  alightings: Change;
}

/** All lines from one stop to the next, together. */
export interface SegmentChange {
  feed: string;
  fromStopId: string;
  fromStopName: string | null;
  toStopId: string;
  toStopName: string | null;
  status: Presence;
  volume: Change;
  vehicleTrips: Change;
}

/** What became of riders. Minutes are generalised, and only of the trips that travel in both runs. */
export interface RiderChange {
  tripsCompared: number;
  minutesWon: number;
  minutesLost: number;
  tripsLostPath: number;
  tripsGainedPath: number;
  /** Trips of a pair or class that only one of the runs has demand for. */
  tripsUnmatched: number;
}

/** What became of the riders from one zone. */
export interface OriginChange extends RiderChange {
  origin: string;
  originName: string | null;
}

export interface ComparedRun {
  runId: number;
  name: string;
  date: string | null;
  period: string | null;
  totals: Totals;
}

/** From run `a` to run `b`. Each list has its largest changes first. */
export interface Comparison {
  a: ComparedRun;
  b: ComparedRun;
  /** Edits that only `b` has, and reasons to read the comparison with care. */
  notes: string[];
  riders: RiderChange;
  routes: RouteChange[];
  stops: StopChange[];
  segments: SegmentChange[];
  /** Null unless a run has its accessibility stored. */
  accessibility: AccessibilityChange | null;
  origins: OriginChange[];
}
