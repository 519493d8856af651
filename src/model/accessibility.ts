import type { Notice } from './notices.js';
import type { LonLat } from './report/loaded-network.js';

/** A column of the zones file, with a value for each zone. */
export interface ZoneColumn {
  name: string;
  values: Float64Array;
}

/** One opportunity within one time. */
export interface Measure {
  opportunity: string;
  minutes: number;
}

export interface ZoneReach extends Measure {
  /** In all zones together. */
  total: number;
  /** By zone. */
  reached: Float64Array;
}

export interface GroupReach {
  name: string;
  people: number;
  /** The mean over its people. Null if it has none. */
  reached: number | null;
}

export interface MeasureSummary extends Measure {
  /** In all zones together. */
  total: number;
  /** The plain mean, in which every zone counts alike. */
  meanOfZones: number;
  groups: GroupReach[];
}

/** A run's stored accessibility. The view `zone_accessibility` has each zone's. */
export interface AccessibilityResult {
  runId: number;
  runName: string;
  class: string;
  /** Whether the database held it already. */
  reused: boolean;
  measures: MeasureSummary[];
  notices: Notice[];
}

export interface ReachChange extends Measure {
  a: number;
  b: number;
  change: number;
}

export interface GroupChange extends ReachChange {
  group: string;
  /** Null if the group reached nothing in a. */
  percentChange: number | null;
  /** The group's people in zones that reach more, and less. */
  peopleGaining: number;
  peopleLosing: number;
}

export interface ZoneChange extends ReachChange {
  zoneId: string;
  zoneName: string | null;
}

/** Who gains and who loses from run a to run b, in the measures that both have. */
export interface AccessibilityChange {
  groups: GroupChange[];
  /** Only those that change, the largest loss first. */
  zones: ZoneChange[];
  /** What makes the two hard to compare. */
  notes: string[];
}

export interface ZoneTime {
  id: string;
  name: string | null;
  at: LonLat | null;
  /** Null if there is no way there. */
  minutes: number | null;
  by: 'transit' | 'walk' | null;
}

/** The times from one place to every zone, the nearest first. */
export interface TravelTimes {
  run: { runId: number; name: string; class: string };
  from: { id: string; name: string; at: LonLat | null };
  zones: ZoneTime[];
}
