import type { Generated } from 'kysely';

type Text = string | null;
type Numeric = number | null;
type Weekday = 'monday' | 'tuesday' | 'wednesday' | 'thursday' | 'friday' | 'saturday' | 'sunday';

export interface FeedTables {
  feeds: {
    feed_id: Generated<number>;
    name: string;
    source: string;
    input_hash: string;
    timezone: Text;
    created_at: string;
    last_used_at: string;
  };
  stored_feed_sources: {
    source_key: string;
    position: number;
    feed_count: number;
    feed_id: number;
    file_hash: string;
    request_tag: Text;
    etag: Text;
    last_modified: Text;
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
  gtfs_shapes: { feed_id: number; shape_id: string; coordinates: string };
}
