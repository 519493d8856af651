import type { Generated } from 'kysely';

export interface DemandTables {
  demands: {
    demand_id: Generated<number>;
    input_hash: string;
    source: string;
    synthetic: number;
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
  stored_demand_cells: {
    demand_id: number;
    destination_index: number;
    first_origin_index: number;
    trips: string;
  };
}
