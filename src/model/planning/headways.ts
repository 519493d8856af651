import type { Notice } from '../notices.js';

/** A route that `optimiseHeadways` chose. Its headway is that of its busiest segment. */
export interface RouteHeadway {
  feed: string;
  routeId: string;
  routeName: string;
  /** What held it: the edit's `fixed`, or the bound of the fewest or the most vehicles. Null if nothing did. */
  heldBy: 'fixed' | 'fewest' | 'most' | null;
  headwayMinutesBefore: number;
  headwayMinutesAfter: number;
  vehiclesBefore: number;
  vehiclesAfter: number;
  boardingsBefore: number;
  boardingsAfter: number;
  maxLoadFactorBefore: number;
  maxLoadFactorAfter: number;
}

/** The riders' time with one fleet, as totals over all riders of the network. */
export interface FleetPoint {
  vehicles: number;
  /** Fewer, where the bounds leave some without a route. */
  vehiclesUsed: number;
  /** Generalised. */
  costMinutes: number;
  /** Walking, waiting and riding, by the clock. */
  travelMinutes: number;
}

/** The riders from one zone whose trips cost more than before. */
export interface LosingOrigin {
  origin: string;
  originName: string | null;
  trips: number;
  minutesLost: number;
}

/** An edit as a scenario file has it. */
export interface PlainHeadwayEdit {
  setHeadway: { route: string; feed?: string; direction?: 0 | 1; minutes: number };
}

/** What `optimiseHeadways` found. Its figures are for the trips before any response of demand. */
export interface HeadwayPlan {
  before: FleetPoint;
  after: FleetPoint;
  /** The cost of the first allocation that met the bounds. `after` is never dearer. */
  firstCostMinutes: number;
  /** The largest change in vehicles comes first. */
  routes: RouteHeadway[];
  /** Each fleet that was asked for, the smallest first. */
  curve: FleetPoint[];
  /** The largest loss comes first. */
  losers: LosingOrigin[];
  /** These make the same service. */
  edits: PlainHeadwayEdit[];
  /** How many allocations were assigned. */
  trials: number;
  notices: Notice[];
}

/** The plans of a stored run: one for each `optimiseHeadways` among its edits. */
export interface RunHeadways {
  runId: number;
  runName: string;
  periodName: string | null;
  plans: HeadwayPlan[];
}
