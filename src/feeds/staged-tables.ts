import type { Database, Statement } from 'better-sqlite3';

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
  return `printf('%04d-%02d-%02d', ${column} / 10000, ${column} / 100 % 100, ${column} % 100)`;
}

function same(columns: readonly string[]): Record<string, string> {
  return Object.fromEntries(columns.map((column) => [column, column]));
}

/** Each column of the project's tables, as an expression on the package's. */
const COPIED: Record<StagedTable, Record<string, string>> = {
  agency: {
    agency_id: "coalesce(agency_id, '')",
    agency_name: `nullif(agency_name, '${NO_TEXT}')`,
    agency_timezone: `nullif(agency_timezone, '${NO_TEXT}')`,
  },
  stops: same(STAGED_COLUMNS.stops),
  routes: { ...same(STAGED_COLUMNS.routes), route_type: `nullif(route_type, ${NO_ROUTE_TYPE})` },
  trips: same(STAGED_COLUMNS.trips),
  stop_times: {
    ...same(['trip_id', 'stop_sequence', 'stop_id', 'pickup_type', 'drop_off_type']),
    arrival_seconds: 'arrival_timestamp',
    departure_seconds: 'coalesce(departure_timestamp, arrival_timestamp)',
  },
  calendar: { ...same(STAGED_COLUMNS.calendar), start_date: isoDate('start_date'), end_date: isoDate('end_date') },
  calendar_dates: { ...same(STAGED_COLUMNS.calendar_dates), date: isoDate('date') },
  frequencies: {
    ...same(['trip_id', 'headway_secs', 'exact_times']),
    start_seconds: 'start_timestamp',
    end_seconds: 'end_timestamp',
  },
  transfers: same(STAGED_COLUMNS.transfers),
};

function rowsJson(staging: Database, table: StagedTable): string {
  const values = Object.values(COPIED[table]).join();
  const query = (selected: string): Statement => staging.prepare(`SELECT ${selected} FROM ${table} NOT INDEXED`);
  // SQLite's own JSON is far quicker, but it rounds decimals, which only stops have.
  if (table === 'stops') return JSON.stringify(query(values).raw().all());
  return query(`json_group_array(json_array(${values}))`).pluck().get() as string;
}

/** A staging database as a JSON array of `{ table, columns, rows }`, in the names and units of the project's tables. */
export function stagedTablesJson(staging: Database): string {
  const tables = (Object.keys(COPIED) as StagedTable[]).map((table) => {
    const columns = JSON.stringify(Object.keys(COPIED[table]));
    return `{"table":"gtfs_${table}","columns":${columns},"rows":${rowsJson(staging, table)}}`;
  });
  return `[${tables.join()}]`;
}
