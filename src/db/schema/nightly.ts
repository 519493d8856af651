import type { RouteDetails } from './networks.js';

interface RunPair {
  run_id_a: number;
  run_id_b: number;
  run_name_a: string | null;
  run_name_b: string | null;
}

type Figures<Name extends string> = Record<`${Name}_${'a' | 'b' | 'change'}`, number>;

interface Matched extends RunPair {
  feed: string;
  status: 'both' | 'added' | 'removed';
}

/** Only what our own code reads or writes. */
export interface NightlyTables {
  stored_verdicts: { run_id: number; passed: number; passed_order: number | null };
  stored_checks: {
    run_id: number;
    position: number;
    name: string;
    passed: number;
    value: number | null;
    threshold: number | null;
    message: string;
  };
  run_periods: { name: string; period_name: string; day: string | null; run_name: string };
  latest_runs: { run_id: number; name: string };
  compare_routes: Matched &
    RouteDetails & { route_id: string; route_name: string; mode: string } & Figures<
      'boardings' | 'passenger_km' | 'vehicle_hours'
    >;
  compare_stops: Matched & { stop_id: string; stop_name: string | null } & Figures<'boardings' | 'alightings'>;
  compare_segments: Matched &
    Record<'from_stop_id' | 'to_stop_id', string> &
    Record<'from_stop_name' | 'to_stop_name', string | null> &
    Figures<'volume' | 'vehicle_trips'>;
}
