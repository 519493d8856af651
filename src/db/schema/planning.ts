import type { Generated } from 'kysely';
import type { CriticalEnd } from '../../model/explain/critical.js';

export interface PlanningTables {
  stored_headway_plans: { run_id: number; step: number; input_hash: string; plan: string };
  stored_critical_games: {
    game: Generated<number>;
    run_id: number;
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
  stored_critical_links: {
    game: number;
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
