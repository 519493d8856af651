import type { Database } from 'better-sqlite3';
import { TIME } from '../row.js';
import { FARE_COLUMNS, type FareColumn, type StagedFareTable } from './fare-columns.js';
import type { Cell } from './parts.js';
import { NO_ROUTE_TYPE, NO_TEXT, STAGED_COLUMNS, type StagedTimetableTable } from './staged-tables.js';

function isoDate(column: string): string {
  return `printf('%04d-%02d-%02d', ${column} / 10000, ${column} / 100 % 100, ${column} % 100)`;
}

function same(columns: readonly string[]): Record<string, string> {
  return Object.fromEntries(columns.map((column) => [column, column]));
}

/** The tables that are stored row for row. */
export type CopiedTable = Exclude<StagedTimetableTable, 'calendar_dates'>;

/** Each column of the project's tables, as an expression on the package's. */
const COPIED: Record<CopiedTable, Record<string, string>> = {
  agency: {
    agency_id: "coalesce(agency_id, '')",
    agency_name: `nullif(agency_name, '${NO_TEXT}')`,
    agency_timezone: `nullif(agency_timezone, '${NO_TEXT}')`,
  },
  stops: same(STAGED_COLUMNS.stops),
  routes: { ...same(STAGED_COLUMNS.routes), route_type: `nullif(route_type, ${NO_ROUTE_TYPE})` },
  trips: same(STAGED_COLUMNS.trips),
  calendar: {
    ...same(STAGED_COLUMNS.calendar),
    service_id: "substr(service_id, length('YYYYMMDD') + 1)",
    start_date: isoDate('start_date'),
    end_date: isoDate('end_date'),
  },
  frequencies: {
    ...same(['trip_id', 'headway_secs', 'exact_times']),
    start_seconds: 'start_timestamp',
    end_seconds: 'end_timestamp',
  },
  transfers: same(STAGED_COLUMNS.transfers),
  pathways: same(['from_stop_id', 'to_stop_id', 'is_bidirectional', 'length', 'traversal_time']),
};

/** In the order in which they were written, and in the names and units of the project's tables. */
export function stagedRows(staging: Database, table: CopiedTable): { columns: string[]; rows: Cell[][] } {
  const query = `SELECT ${Object.values(COPIED[table]).join()} FROM ${table} ORDER BY rowid`;
  return { columns: Object.keys(COPIED[table]), rows: staging.prepare<[], Cell[]>(query).raw().all() };
}

/** Each service's dates as YYYYMMDD with commas between, negative where the service is removed. */
export function stagedDates(staging: Database): [serviceId: string, dates: string][] {
  const query = 'SELECT service_id, group_concat(iif(exception_type = 1, date, -date)) FROM calendar_dates GROUP BY 1';
  return staging.prepare<[], [string, string]>(query).raw().all();
}

function fareValue(name: string, { kind, filled }: FareColumn): string {
  if (kind === TIME) return name.replace(/_time$/, '_timestamp');
  return filled ? `nullif(${name}, '${NO_TEXT}')` : name;
}

/** A fare table's rows, as a JSON array of objects. */
export function stagedFares(staging: Database, table: StagedFareTable): string {
  const values = Object.entries<FareColumn>(FARE_COLUMNS[table]).map(
    ([name, form]) => `'${name}', ${fareValue(name, form)}`,
  );
  const query = `SELECT json_group_array(json_object(${values.join()})) FROM ${table} NOT INDEXED`;
  return staging.prepare(query).pluck().get() as string;
}
