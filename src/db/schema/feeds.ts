import type { Generated } from 'kysely';

type Text = string | null;
type Numeric = number | null;
type Weekday = 'monday' | 'tuesday' | 'wednesday' | 'thursday' | 'friday' | 'saturday' | 'sunday';

type Line = { line: Numeric };

type OperatorVolumes = {
  run_id: number;
  run_name: string;
  feed: string;
  agency_id: Text;
  agency_name: Text;
  revenue: Numeric;
} & Record<'vehicle_trips' | 'vehicle_hours' | 'boardings' | 'passenger_km', number>;

export interface FeedTables extends PublicFeedTables {
  operator_volumes: OperatorVolumes;
  operator_volumes_by_class: OperatorVolumes & { class: string };
  stored_feed_stops: PublicFeedTables['gtfs_stops'] &
    Line & { stop_number: number; zone_id: Text; stop_timezone: Text };
  stored_feed_routes: PublicFeedTables['gtfs_routes'] & { network_id: Text };
  stored_feed_trips: PublicFeedTables['gtfs_trips'] & { timing_id: Numeric; start_seconds: number };
  stored_feed_patterns: {
    feed_id: number;
    pattern_id: number;
    stops: string;
    first_sequence: number;
    skipped_sequences: Text;
    pickup_types: Text;
    drop_off_types: Text;
  };
  stored_feed_timings: { feed_id: number; timing_id: number; pattern_id: number; arrivals: string; dwells: Text };
  stored_feed_dates: { feed_id: number; service_id: string; dates: string };
  stored_feed_frequencies: PublicFeedTables['gtfs_frequencies'] & Line;
  stored_feed_transfers: PublicFeedTables['gtfs_transfers'] & Line;
  stored_feed_pathways: PublicFeedTables['gtfs_pathways'] & Line;
  stored_feed_shapes: { feed_id: number; shape_id: string; steps: string };
  stored_feed_fares: { feed_id: number; table_name: string; rows: Buffer };
  stored_feed_sources: {
    source_key: string;
    position: number;
    feed_count: number;
    feed_id: number;
    file_hash: string;
    request_tag: Text;
    etag: Text;
    last_modified: Text;
    issuer_tag: Text;
  };
}

interface PublicFeedTables {
  feeds: {
    feed_id: Generated<number>;
    name: string;
    source: string;
    input_hash: string;
    timezone: Text;
    created_at: string;
    last_used_at: string;
    version: Text;
  };
  gtfs_agency: { feed_id: number; agency_id: string; agency_name: Text; agency_timezone: Text };
  gtfs_stops: {
    feed_id: number;
    stop_id: string;
    stop_code: Text;
    stop_name: Text;
    stop_lat: Numeric;
    stop_lon: Numeric;
    location_type: Numeric;
    parent_station: Text;
  };
  gtfs_routes: {
    feed_id: number;
    route_id: string;
    agency_id: Text;
    route_short_name: Text;
    route_long_name: Text;
    route_type: Numeric;
    route_color: Text;
  };
  gtfs_trips: {
    feed_id: number;
    trip_id: string;
    route_id: string;
    service_id: string;
    trip_headsign: Text;
    direction_id: Numeric;
    block_id: Text;
    shape_id: Text;
  };
  gtfs_stop_times: {
    feed_id: number;
    trip_id: string;
    stop_sequence: number;
    stop_id: string;
    arrival_seconds: Numeric;
    departure_seconds: Numeric;
    pickup_type: Numeric;
    drop_off_type: Numeric;
  };
  gtfs_calendar: { feed_id: number; service_id: string; start_date: string; end_date: string } & Record<
    Weekday,
    number
  >;
  gtfs_calendar_dates: { feed_id: number; service_id: string; date: string; exception_type: number };
  gtfs_frequencies: {
    feed_id: number;
    trip_id: string;
    start_seconds: number;
    end_seconds: number;
    headway_secs: number;
    exact_times: Numeric;
  };
  gtfs_transfers: {
    feed_id: number;
    from_stop_id: Text;
    to_stop_id: Text;
    from_route_id: Text;
    to_route_id: Text;
    from_trip_id: Text;
    to_trip_id: Text;
    transfer_type: number;
    min_transfer_time: Numeric;
  };
  gtfs_pathways: {
    feed_id: number;
    from_stop_id: string;
    to_stop_id: string;
    is_bidirectional: number;
    length: Numeric;
    traversal_time: Numeric;
  };
  gtfs_shapes: { feed_id: number; shape_id: string; coordinates: string };
}
