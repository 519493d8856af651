import type { OriginChange, RiderChange } from '../comparison.js';
import type { Notice } from '../notices.js';
import type { HeadwayPlan } from '../planning/headways.js';
import type { Progress } from '../progress.js';
import type { LoadedNetwork, LonLat } from '../report/loaded-network.js';
import type { Drawing, StrategyMap } from '../report/report.js';
import type { Backdrop, TravelTimesMap } from '../report/zone-map.js';
import type { TotalsWithRevenue } from '../runs/results.js';
import type { Edit } from '../settings/edits.js';

/** The variants as they stand, saved or not. */
export interface WorkbenchState {
  /** Rises with each change. A change names the revision that it was made on. */
  revision: number;
  /** The name of the scenario file, without its folder. */
  file: string;
  variants: string[];
  variant: string;
  edits: Edit[];
  /** The keys besides `edits` that the file gives this variant. */
  otherKeys: string[];
  periods: string[];
  period: string | null;
  classes: string[];
  canUndo: boolean;
  canRedo: boolean;
  isSaved: boolean;
  notes: string[];
}

/** How a route is run. Its headway is that of its busiest segment. */
export interface RouteService {
  headwayMinutes: number;
  vehicles: number;
  speedKmh: number;
}

export interface ShownRun {
  totals: TotalsWithRevenue;
  network: LoadedNetwork;
  /** By route. */
  services: RouteService[];
  /** In service at once, without layovers. */
  vehicles: number;
}

export interface ShownZone {
  id: string;
  name: string;
  at: LonLat;
}

export interface BaseView extends ShownRun {
  /** Changes whenever the base does. */
  key: string;
  title: string;
  date: string;
  period: string;
  isSynthetic: boolean;
  notices: Notice[];
  drawing: Drawing;
  backdrop?: Backdrop;
  /** Empty where the zones are the stops. */
  zones: ShownZone[];
}

export type ZoneChange = Pick<OriginChange, 'minutesWon' | 'minutesLost' | 'tripsLostPath'> & {
  name: string;
  at: LonLat | null;
};

export interface TrialView extends ShownRun {
  baseKey: string;
  /** The courses of its lines, and the stretches to number on from those of the base. */
  drawing: Drawing;
  riders: RiderChange;
  /** The most affected come first. */
  origins: ZoneChange[];
  /** The warnings that the base does not have. */
  warnings: Notice[];
}

export interface JourneyView {
  strategy: StrategyMap;
  /** Null without a path. */
  costMinutes: number | null;
  baseCostMinutes: number | null;
}

export interface SegmentRiders {
  trips: number;
  /** By line and call: those of them who ride on from there. */
  volumes: number[][];
  ends: (ShownZone & { tripsFrom: number; tripsTo: number })[];
}

export interface Download {
  name: string;
  base64: string;
  notices: Notice[];
}

export interface Answers {
  state: WorkbenchState;
  change: WorkbenchState;
  base: BaseView;
  trial: TrialView;
  journey: JourneyView;
  times: TravelTimesMap;
  riders: SegmentRiders;
  headways: HeadwayPlan;
  save: WorkbenchState;
  store: { db: string; runs: string[] };
  reload: WorkbenchState;
  report: Download;
  feed: Download;
}

export interface Fault {
  message: string;
  /** The position of the edit that cannot be applied. */
  edit?: number;
  isFileChanged?: boolean;
  isCancelled?: boolean;
}

/** One line of a response: any number tell of progress, and the last has the outcome. */
export type Reply<Answer> = { progress: Progress } | { answer: Answer } | { fault: Fault };
