import type { Generated } from 'kysely';

interface OfSelection {
  selection_id: number;
  slot: number;
}

interface OfRun {
  run_id: number;
  slot: number;
}

/** The tables, and of the views those that we read ourselves. */
export interface AnalysisTables {
  stored_selections: {
    selection_id: Generated<number>;
    run_id: number;
    name: string;
    definition: string;
    links_hash: string;
    pairs: number;
    trips: number;
  };
  stored_selected_pairs: OfSelection & {
    destination_index: number;
    origin_index: number;
    trips: number;
    pair_trips: number;
  };
  stored_selected_links: OfSelection & { link_id: number; volume: number };
  stored_selected_routes: OfSelection & {
    feed: string;
    route_id: string;
    route_name: string;
    boardings: number;
    passenger_km: number;
  };
  stored_analyses: { run_id: number; kind: 'transfers' | 'stop_to_stop' };
  stored_transfers: OfRun & {
    from_stop_key: number;
    to_stop_key: number;
    from_route_id: string;
    to_route_id: string;
    from_route_name: string;
    to_route_name: string;
    volume: number;
  };
  stored_stop_to_stop: OfRun & { line_id: number; from_sequence: number; to_sequence: number; volume: number };
  selected_pairs: {
    run_id: number;
    class: string;
    selection: string;
    origin: string;
    destination: string;
    trips: number;
    share: number;
  };
  transfer_volumes: {
    run_id: number;
    from_route_id: string;
    from_route_name: string;
    to_route_id: string;
    to_route_name: string;
    from_stop_id: string;
    from_stop_name: string | null;
    to_stop_id: string;
    to_stop_name: string | null;
    volume: number;
  };
}
