import type { CriticalEnd } from '../../model/explain/critical.js';

interface OfGame {
  run_id: number;
  game: number;
}

export interface PlanningTables {
  stored_headway_plans: { run_id: number; step: number; input_hash: string; plan: string };
  stored_critical_games: OfGame & {
    origin: string | null;
    destination: string | null;
    class: string | null;
    trips: number;
    trips_unassigned: number;
    value_minutes: number;
    lower_bound_minutes: number;
    gap: number;
    undisturbed_minutes: number;
    rounds: number;
    end_reason: CriticalEnd;
  };
  stored_critical_links: OfGame & {
    rank: number;
    link_id: number;
    line_id: number | null;
    route_id: string | null;
    route_name: string | null;
    headsign: string | null;
    from_id: string;
    from_name: string;
    to_id: string;
    to_name: string;
    demon_probability: number;
    volume: number;
    exposure_minutes: number;
  };
}
