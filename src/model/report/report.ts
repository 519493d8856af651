import type { CompareOptions, RiderChange } from '../comparison.js';
import type { CountFit, MatchedCount } from '../counts.js';
import type { EstimateOfClass } from '../estimation.js';
import type { OperatorRevenue } from '../fares.js';
import type { Notice } from '../notices.js';
import type { HeadwayPlan } from '../planning/headways.js';
import type { CriticalPage, PlanningChange } from '../planning/pages.js';
import type { Totals } from '../runs/results.js';
import type { LoadedNetwork, LonLat } from './loaded-network.js';
import type { AccessibilityChangeMap, AccessibilityMap, Backdrop, TravelTimesMap } from './zone-map.js';

/** What a run was asked, and its totals. */
export interface RunFacts {
  id: number;
  name: string;
  agencies: string[];
  date: string | null;
  period: string | null;
  synthetic: boolean;
  estimated: boolean;
  congestionModel: string;
  converged: boolean;
  version: string;
  createdAt: string;
  inputs: unknown;
  settings: unknown;
  totals: Totals;
}

export interface UnassignedZone {
  id: string;
  name: string | null;
  at: LonLat | null;
  tripsFrom: number;
  tripsTo: number;
}

/** Everything that a run's report shows. */
export interface RunResults {
  run: RunFacts;
  network: LoadedNetwork;
  classes: (Totals & { name: string })[];
  unassigned: { reasons: { reason: string; trips: number }[]; zones: UnassignedZone[] };
  /** By operator. Empty for a run without fares. */
  revenue: OperatorRevenue[];
  iterations: { iteration: number; gap: number | null }[];
  notices: (Notice & { about: string })[];
  counts: { fits: CountFit[]; rows: MatchedCount[] };
  /** One for each class whose demand is estimated from counts. */
  estimates: EstimateOfClass[];
  accessibility?: AccessibilityMap;
  headways?: HeadwayPlan[];
}

/** A piece of street or track in one direction, shared by all lines that run along it. */
export interface Stretch {
  fromName: string;
  toName: string;
  path: LonLat[];
}

export interface Drawing {
  stretches: Stretch[];
  /** For each line and each of its segments, the stretches that it runs along. */
  courses: number[][][];
}

export interface StrategyLegProperties {
  kind: 'access' | 'ride' | 'transfer' | 'egress' | 'seated';
  probability: number;
  routeName?: string | null;
  color?: string | null;
  fromName: string;
  toName: string;
  minutes: number;
}

export interface StrategyPlaceProperties {
  kind: 'origin' | 'destination' | 'stop';
  name: string;
  probability?: number | null;
  waitMinutes?: number | null;
}

/** One pair's hyperpath as GeoJSON: a LineString for each leg and a Point for each place. */
export interface StrategyMap {
  type: 'FeatureCollection';
  features: {
    type: 'Feature';
    geometry: { type: 'LineString'; coordinates: number[][] } | { type: 'Point'; coordinates: number[] } | null;
    properties: StrategyLegProperties | StrategyPlaceProperties;
  }[];
}

export interface RunPage extends RunResults {
  kind: 'run';
  drawing: Drawing;
}

/** A route's position in the list of each run, or null where that run lacks it. */
export type RoutePair = [before: number | null, after: number | null];

/** `drawing.courses` holds the lines of `before`, then those of `after`. */
export interface ComparisonPage {
  kind: 'comparison';
  before: Pick<RunResults, 'run' | 'network'>;
  after: Pick<RunResults, 'run' | 'network'>;
  routes: RoutePair[];
  riders: RiderChange;
  planning?: PlanningChange;
  accessibility?: AccessibilityChangeMap;
  drawing: Drawing;
}

export interface StrategyPage {
  kind: 'strategy';
  strategy: StrategyMap;
  costMinutes: number | null;
}

export interface TravelTimesPage extends TravelTimesMap, Pick<RunPage, 'run' | 'network' | 'drawing'> {
  kind: 'travelTimes';
}

export type PageContent = RunPage | ComparisonPage | StrategyPage | TravelTimesPage | CriticalPage;

/** What the HTML file hands to its script. */
export interface Page {
  title: string;
  /** A TileJSON address, asked only when the reader switches the base map on. */
  baseMapUrl: string;
  /** The streets that the walks follow, if they do. */
  backdrop?: Backdrop;
  content: PageContent;
}

/** The run that a report shows, or the two that it compares. */
export interface ReportResult {
  runs: { runId: number; name: string }[];
}

/** Which run or runs a report shows, and under what heading. */
export interface ReportOptions extends CompareOptions {
  /** The run, by name or id. The default is the latest. */
  run?: string | number;
  /** Two runs, to show the change from the first to the second. */
  compare?: [before: string | number, after: string | number];
  /** The page's heading. The default names the operators. */
  title?: string;
}
