import type { Generated } from 'kysely';

export interface DemandTables {
  demands: {
    demand_id: Generated<number>;
    input_hash: string;
    source: string;
    synthetic: number;
    estimated: Generated<number>;
    settings: string;
    pairs: number;
    trips_total: number;
    created_at: string;
    last_used_at: string;
  };
  stored_demand_zones: {
    demand_id: number;
    zone_index: number;
    zone_id: string;
    line: number;
  };
  stored_matrices: { matrix_id: number; content_hash: string };
  stored_demand_matrices: { demand_id: number; matrix_id: number };
}
