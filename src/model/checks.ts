/** How a run fared in one of its scenario's checks. */
export interface CheckResult {
  /** The check's key, or the name of a query. */
  name: string;
  passed: boolean;
  /** What was measured and what was allowed, where they are numbers. */
  value: number | null;
  threshold: number | null;
  message: string;
}

export interface Verdict {
  /** Whether every check passed. */
  passed: boolean;
  checks: CheckResult[];
}

/** The figures that are watched from night to night. */
export interface RunMeasures {
  runId: number;
  date: string | null;
  vehicleTrips: number;
  vehicleHours: number;
  boardings: number;
}

export interface FeedExpiry {
  feed: string;
  lastServiceDate: string | null;
  timezone: string | null;
}
