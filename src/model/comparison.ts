import type { AccessibilityChange } from './accessibility.js';
import type { Supervision } from './progress.js';
import type { Totals } from './runs/results.js';
import type { AppraisalPrices } from './settings/appraisal.js';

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
  /** The change in boardings is those of new trips, less those of trips that are gone, plus those that moved here. */
  boardingsNew: number;
  boardingsGone: number;
  boardingsMoved: number;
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

/** How the trips themselves change, and who has the minutes. */
export interface RiderResponse {
  /** The rise in trips of the pairs whose demand rises, and the fall of those where it falls. */
  tripsNew: number;
  tripsGone: number;
  /** Minutes won less minutes lost, in three parts: of the trips that both runs have, and of these two at half each. */
  minutesToExisting: number;
  minutesToNew: number;
  minutesToGone: number;
}

/** Both sides of a change, for the period. Money is in the unit of the fares and prices, and null where one is lacking. */
export interface Appraisal extends RiderResponse {
  vehicleHours: Change;
  revenue: Change | null;
  runningCost: Change | null;
  /** The riders' minutes at their value of time. */
  riderBenefit: { toExisting: number; toNew: number; toGone: number; total: number } | null;
  /** The change in revenue less that in running cost. */
  operatorBenefit: number | null;
  netBenefit: number | null;
}

/** What became of the riders from one zone. */
export interface OriginChange extends RiderChange, RiderResponse {
  origin: string;
  originName: string | null;
  /** Those of the compared trips that cost more. */
  tripsWorseOff: number;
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
  /** Those of the notes for which the minutes or the money would mislead. */
  warnings: string[];
  riders: RiderChange;
  appraisal: Appraisal;
  routes: RouteChange[];
  stops: StopChange[];
  segments: SegmentChange[];
  /** Null unless a run has its accessibility stored. */
  accessibility: AccessibilityChange | null;
  origins: OriginChange[];
}

/** The prices that put a comparison into money, and how to watch it. */
export interface CompareOptions extends AppraisalPrices, Supervision {}
