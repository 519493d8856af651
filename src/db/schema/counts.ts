import type { CountKind, GehCaveat, UnmatchedReason } from '../../model/counts.js';

interface Counted {
  run_id: number;
  file: string;
  file_line: number;
  kind: CountKind;
  label: string;
  feed: string | null;
  route_id: string | null;
  direction_id: number | null;
  stop_id: string | null;
  to_stop_id: string | null;
  observed: number | null;
}

interface Fit {
  run_id: number;
  kind: CountKind | 'all';
  matched: number;
  unmatched: number;
  observed: number;
  modelled: number;
  percent_rmse: number | null;
  r_squared: number | null;
  percent_geh_under_5: number | null;
  percent_hourly_geh_under_5: number | null;
  percent_within_15: number | null;
  percent_within_25: number | null;
  geh_caveat: GehCaveat | null;
}

interface Difference {
  run_name: string;
  difference: number;
  percent_difference: number | null;
}

type Modelled = 'modelled' | 'geh' | 'hourly_geh';

export interface CountTables {
  /** Each of these columns is JSON. */
  stored_demand_fits: { demand_id: number } & Record<
    'totals' | 'fits' | 'conflicts' | 'trip_lengths' | 'trip_ends' | 'counts',
    string
  >;
  demand_fits: { run_id: number; class: string; demand_id: number };
  stored_count_inputs: { run_id: number; input_hash: string };
  stored_counts: Counted &
    Record<Modelled, number | null> & { position: number; weight: number; reason: UnmatchedReason | null };
  stored_count_fits: Fit;
  count_comparison: Counted & Difference & Record<Modelled | 'observed' | 'weight', number>;
  unmatched_counts: Counted & { run_name: string; reason: UnmatchedReason };
  count_summary: Fit & Difference;
}
