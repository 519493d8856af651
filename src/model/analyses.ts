import type { Notice } from './notices.js';

/** The riders of a selection on one route. */
export interface SelectedRoute {
  feed: string;
  routeId: string;
  routeName: string;
  boardings: number;
  passengerKm: number;
}

interface StoredAnalysis {
  runId: number;
  runName: string;
  /** Whether the database held it already. */
  reused: boolean;
}

/** The summary of a stored selection. The rest is in the `selected_` views, under its name. */
export interface SelectionResult extends StoredAnalysis {
  selection: string;
  /** The trips that use it, each counted once. */
  trips: number;
  pairs: number;
  /** Those with the most selected trips; `share` is of the pair's own trips. */
  topPairs: { class: string; origin: string; destination: string; trips: number; share: number }[];
  topRoutes: SelectedRoute[];
}

/** Riders who leave one route at a stop and board another, or the same again. Stops are positions in the network. */
export interface TransferFlow {
  fromStop: number;
  toStop: number;
  fromRouteId: string;
  toRouteId: string;
  fromRouteName: string;
  toRouteName: string;
  volume: number;
}

/** Riders who are on a line from one call to another. The line is a position in the network. */
export interface RideFlow {
  line: number;
  fromSequence: number;
  toSequence: number;
  volume: number;
}

export interface BusyTransfer extends Omit<TransferFlow, 'fromStop' | 'toStop'> {
  fromStopId: string;
  fromStopName: string | null;
  toStopId: string;
  toStopName: string | null;
}

/** The summary of a run's transfers. The rest is in `transfer_volumes` and `stop_to_stop_volumes`. */
export interface TransfersResult extends StoredAnalysis {
  transfers: number;
  busiest: BusyTransfer[];
}

/** What a file of skims holds. */
export interface SkimsResult {
  out: string;
  class: string;
  zones: number;
  /** Their names in the file. */
  matrices: string[];
  /** Not counting those from a zone to itself. */
  pairsWithoutPath: number;
  /** Those of the network, if it was built for the skims. */
  notices?: Notice[];
}
