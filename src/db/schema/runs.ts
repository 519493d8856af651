import type { Generated } from 'kysely';

export interface RunTables {
  runs: {
    run_id: Generated<number>;
    name: string;
    network_id: number;
    variant: string;
    date: string | null;
    period: string | null;
    period_name: string | null;
    input_hash: string;
    inputs: string;
    settings: string;
    version: string;
    timings: string;
    synthetic: number;
    congestion_model: string;
    iterations: number;
    converged: number;
    end_reason: string | null;
    created_at: string;
    last_used_at: string;
    use_order: number;
  };
  run_classes: {
    run_id: number;
    class: string;
    slot: number;
    demand_id: number | null;
  };
  stored_totals: {
    run_id: number;
    slot: number;
    trips_total: number;
    trips_assigned: number;
    trips_intrazonal: number;
    trips_walk_only: number;
    trips_unassigned: number;
    boardings: number;
    cost_minutes: number;
    ride_minutes: number;
    wait_minutes: number;
    walk_minutes: number;
    wait_cost_minutes: number;
    crowding_cost_minutes: number;
    crowding_wait_minutes: number;
    passenger_km: number;
    gap: number;
    revenue: number | null;
  };
  stored_results: { results_id: Generated<number>; content_hash: string };
  stored_run_results: { run_id: number; results_id: number };
  stored_link_loads: {
    results_id: number;
    slot: number;
    link: number;
    volume: number;
    exposure_minutes: number | null;
  };
  stored_segment_loads: Record<'results_id' | 'from_stop' | 'to_stop' | 'volume' | 'vehicle_trips', number>;
  stored_timed_loads: Record<'results_id' | 'slot' | 'line' | 'sequence' | 'boardings' | 'alightings', number>;
  stored_line_volumes: {
    run_id: number;
    slot: number;
    line_id: number;
    boardings: number;
    passenger_km: number;
    passenger_minutes: number;
    max_volume: number;
    exposure_minutes: number | null;
    seats_per_vehicle: number;
    places_per_vehicle: number;
    revenue: number | null;
  };
  stored_route_volumes: {
    run_id: number;
    slot: number;
    feed: string;
    route_id: string;
    route_name: string;
    mode: string;
    vehicle_trips: number;
    vehicle_hours: number;
    boardings: number;
    passenger_km: number;
    passenger_minutes: number;
    max_volume: number;
    max_load_factor: number;
    exposure_minutes: number | null;
    revenue: number | null;
  };
  stored_stop_volumes: {
    run_id: number;
    slot: number;
    stop_key: number;
    boardings: number;
    alightings: number;
    transfer_boardings: number;
    exposure_minutes: number | null;
  };
  stored_unassigned: {
    run_id: number;
    slot: number;
    destination: string;
    origin: string;
    trips: number;
    reason: string;
  };
  stored_unassigned_pairs: Omit<RunTables['stored_unassigned'], 'run_id'> & { results_id: number };
  stored_iterations: {
    run_id: number;
    iteration: number;
    gap: number;
    step: number;
    share: number;
    seconds: number;
    congestion: Buffer | null;
  };
  notices: {
    notice_id: Generated<number>;
    feed_id: number | null;
    network_id: number | null;
    demand_id: number | null;
    run_id: number | null;
    severity: 'warning' | 'info';
    code: string;
    count: number;
    message: string;
    examples: string;
  };
}
