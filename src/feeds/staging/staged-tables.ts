import { FARE_COLUMNS, type StagedFareTable } from './fare-columns.js';

export const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'] as const;

const TIMETABLE_COLUMNS = {
  agency: ['agency_id', 'agency_name', 'agency_timezone', 'agency_url'],
  stops: [
    'stop_id',
    'stop_code',
    'stop_name',
    'stop_lat',
    'stop_lon',
    'location_type',
    'parent_station',
    'zone_id',
    'stop_timezone',
  ],
  routes: ['route_id', 'agency_id', 'route_short_name', 'route_long_name', 'route_type', 'route_color', 'network_id'],
  trips: ['trip_id', 'route_id', 'service_id', 'shape_id', 'trip_headsign', 'direction_id', 'block_id'],
  calendar: ['service_id', ...WEEKDAYS, 'start_date', 'end_date'],
  calendar_dates: ['service_id', 'date', 'exception_type'],
  frequencies: ['trip_id', 'start_time', 'end_time', 'headway_secs', 'exact_times'],
  transfers: [
    'from_stop_id',
    'to_stop_id',
    'from_route_id',
    'to_route_id',
    'from_trip_id',
    'to_trip_id',
    'transfer_type',
    'min_transfer_time',
  ],
  pathways: [
    'pathway_id',
    'from_stop_id',
    'to_stop_id',
    'is_bidirectional',
    'length',
    'traversal_time',
    'pathway_mode',
  ],
};

export type StagedTimetableTable = keyof typeof TIMETABLE_COLUMNS;
export type StagedTable = StagedTimetableTable | StagedFareTable;

/** The columns of the clean files that the `gtfs` package is given. */
export const STAGED_COLUMNS = {
  ...TIMETABLE_COLUMNS,
  ...Object.fromEntries(Object.entries(FARE_COLUMNS).map(([name, columns]) => [name, Object.keys(columns)])),
  fare_attributes: [...Object.keys(FARE_COLUMNS.fare_attributes), 'payment_method'],
} as Record<string, string[]> as Record<StagedTable, string[]>;

/** The package refuses a blank in some columns that we can do without. These stand in, and come back as NULL. */
export const NO_TEXT = '-';
export const NO_ROUTE_TYPE = 999_999;
