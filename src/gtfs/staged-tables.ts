import type { Database } from 'better-sqlite3';

export const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'] as const;

/** The columns of the clean files that the `gtfs` package is given. */
export const STAGED_COLUMNS = {
  agency: ['agency_id', 'agency_name', 'agency_timezone', 'agency_url'],
  stops: ['stop_id', 'stop_code', 'stop_name', 'stop_lat', 'stop_lon', 'location_type', 'parent_station'],
  routes: ['route_id', 'agency_id', 'route_short_name', 'route_long_name', 'route_type', 'route_color'],
  trips: ['trip_id', 'route_id', 'service_id', 'trip_headsign', 'direction_id', 'block_id', 'shape_id'],
  stop_times: ['trip_id', 'stop_sequence', 'stop_id', 'arrival_time', 'departure_time', 'pickup_type', 'drop_off_type'],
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
} as const;

export type StagedTable = keyof typeof STAGED_COLUMNS;

/** The package refuses a blank in some columns that we can do without. These stand in, and come back as NULL. */
export const NO_TEXT = '-';
export const NO_ROUTE_TYPE = 999_999;

function isoDate(column: string): string {
  return `printf('%04d-%02d-%02d', ${column} / 10000, ${column} / 100 % 100, ${column} % 100) AS ${column}`;
}

const SELECTED: Record<StagedTable, string> = {
  agency: `coalesce(agency_id, '') AS agency_id, nullif(agency_name, '${NO_TEXT}') AS agency_name,
    nullif(agency_timezone, '${NO_TEXT}') AS agency_timezone`,
  stops: STAGED_COLUMNS.stops.join(),
  routes: `route_id, agency_id, route_short_name, route_long_name, route_color,
    nullif(route_type, ${NO_ROUTE_TYPE}) AS route_type`,
  trips: STAGED_COLUMNS.trips.join(),
  stop_times: `trip_id, stop_sequence, stop_id, arrival_timestamp AS arrival_seconds,
    departure_timestamp AS departure_seconds, pickup_type, drop_off_type`,
  calendar: `service_id, ${WEEKDAYS.join()}, ${isoDate('start_date')}, ${isoDate('end_date')}`,
  calendar_dates: `service_id, ${isoDate('date')}, exception_type`,
  frequencies: 'trip_id, start_timestamp AS start_seconds, end_timestamp AS end_seconds, headway_secs, exact_times',
  transfers: STAGED_COLUMNS.transfers.join(),
};

export interface StagedRows {
  table: `gtfs_${StagedTable}`;
  columns: string[];
  rows: Iterable<(string | number | null)[]>;
}

/** The tables of a staging database, under the names and in the units of the project's. */
export function* stagedTables(staging: Database): Generator<StagedRows> {
  for (const table of Object.keys(SELECTED) as StagedTable[]) {
    // Millions of rows are stored far quicker in the order of their key.
    const order = table === 'stop_times' ? 'trip_id, stop_sequence' : 'rowid';
    const query = staging.prepare<[], (string | number | null)[]>(
      `SELECT ${SELECTED[table]} FROM ${table} ORDER BY ${order}`,
    );
    const columns = query.columns().map((column) => column.name);
    yield { table: `gtfs_${table}`, columns, rows: { [Symbol.iterator]: () => query.raw().iterate() } };
  }
}
