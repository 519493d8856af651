import type { Generated } from 'kysely';

export interface RouteDetails {
  route_label: string;
  route_long_name: string | null;
  agency_id: string | null;
  agency_name: string | null;
}

export interface NetworkTables {
  stored_network_ids: { network_id: number; graph_id: number; content_hash: string; nodes_per_zone: number } & Record<
    `first_${'stop' | 'line' | 'node' | 'zone_node' | 'call_node' | 'link' | 'timed_link'}` | `last_${'node' | 'link'}`,
    number
  >;
  routes: RouteDetails & { network_id: number; feed: string; route_id: string; route_name: string; mode: string };
  networks: {
    network_id: Generated<number>;
    input_hash: string;
    kind: 'transit' | 'links';
    date: string | null;
    period: string | null;
    zone_source: 'zones' | 'stops' | 'nodes';
    settings: string;
    created_at: string;
    last_used_at: string;
  };
  network_feeds: {
    network_id: number;
    feed_id: number;
    feed: string;
    last_service_date: string | null;
  };
  stops: {
    stop_key: number;
    network_id: number;
    feed: string;
    stop_id: string;
    stop_name: string | null;
    lat: number;
    lon: number;
    parent_station: string | null;
    wait_node: number;
    exit_node: number;
  };
  zones: {
    network_id: number;
    zone_index: number;
    zone_id: string;
    zone_name: string | null;
    feed: string | null;
    stop_id: string | null;
    lat: number | null;
    lon: number | null;
    attributes: string | null;
    origin_node: number;
    destination_node: number;
  };
  lines: {
    line_id: number;
    network_id: number;
    feed: string;
    agency_id: string | null;
    agency_name: string | null;
    route_id: string;
    route_name: string;
    route_long_name: string | null;
    route_type: number | null;
    route_color: string | null;
    mode: string;
    direction_id: number | null;
    headsign: string | null;
    shape_id: string | null;
    vehicle_trips: number;
    headway_minutes: number;
    minutes: number;
    km: number;
  };
  calls: {
    line_id: number;
    sequence: number;
    stop_key: number;
    board_link: number | null;
    alight_link: number | null;
    dwell_link: number | null;
    ride_link: number | null;
    shape_km: number | null;
  };
  nodes: {
    node_id: number;
    network_id: number;
    kind: string;
    feed: string | null;
    stop_id: string | null;
    line_id: number | null;
    sequence: number | null;
    zone_id: string | null;
  };
  links: {
    link_id: number;
    network_id: number;
    kind: string;
    tail: number;
    head: number;
    minutes: number;
    km: number;
    frequency_per_hour: number | null;
  };
}
