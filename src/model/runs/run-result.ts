import type { Notice } from '../notices.js';
import type { Totals, TotalsWithRevenue } from './results.js';

interface RunIdentity {
  runId: number;
  name: string;
  variant: string;
  /** Null for a run on a link table. */
  date: string | null;
  period: string | null;
  /** Whether any of its demand comes from the gravity model. */
  synthetic: boolean;
  /** False if an equilibrium stopped short of its gap. */
  converged: boolean;
}

/** One of a run's routes with the most boardings. */
export interface BusyRoute {
  feed: string;
  routeId: string;
  routeName: string;
  mode: string;
  boardings: number;
  maxVolume: number;
  maxLoadFactor: number;
}

/** The summary of a stored run. The rest is in the database, under its `runId`. */
export interface RunResult extends RunIdentity {
  networkId: number;
  /** Whether the database held it already. */
  reused: boolean;
  congestionModel: string;
  iterations: number;
  totals: TotalsWithRevenue;
  busiestRoutes: BusyRoute[];
  /** Those of its feeds, its network, its demand and its own. */
  notices: Notice[];
}

/** A line in the list of a database's runs. */
export interface RunListing
  extends RunIdentity,
    Pick<Totals, 'tripsTotal' | 'tripsUnassigned' | 'boardings' | 'costMinutes' | 'gap'> {
  /** False if it failed a check when it was last asked for. */
  passed: boolean;
  createdAt: string;
  lastUsedAt: string;
}
