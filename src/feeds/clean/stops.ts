import { UNKNOWN_PARENT_STATION } from '../notices.js';
import { readTable, type TableSpec } from '../read-table.js';
import { codeUpTo, LATITUDE, LONGITUDE } from '../row.js';
import { CleanFile } from '../staging/parts.js';
import { isBlankWord } from '../values.js';
import type { Cleaning } from './cleaning.js';

const STOPS: TableSpec = {
  required: ['stop_id', 'stop_lat', 'stop_lon'],
  optional: ['stop_code', 'stop_name', 'location_type', 'parent_station', 'zone_id', 'stop_timezone'],
  vital: ['stop_lat', 'stop_lon'],
};
const LOCATION_TYPE = codeUpTo(4);

export const BOARDING_AREA = 4;

export interface Stop {
  id: string;
  /** What patterns call it. */
  number: number;
  line: number;
  code: string;
  name: string;
  lat: number | null;
  lon: number | null;
  type: number | null;
  parent: string;
  zone: string;
  timezone: string;
}

/** The station that an unknown `parent_station` means. */
function repairedParent(parent: string, stops: Map<string, Stop>): string {
  // Taken at its word, a blank that was exported as NULL or 0 would make all stops one station.
  if (isBlankWord(parent) || /^0(\.0)?$/.test(parent)) return '';
  // Data frames turn a column of numbers with blanks into decimals.
  const whole = parent.replace(/\.0$/, '');
  return stops.has(whole) ? whole : parent;
}

export async function readStops(cleaning: Cleaning): Promise<Map<string, Stop>> {
  const table = cleaning.feed.tables.stops;
  const stops = new Map<string, Stop>();
  const seen = new Set<string>();
  await readTable(table, STOPS, cleaning, (row) => {
    if (row.lacks('stop_id') || row.repeats(seen, row.text('stop_id'))) return;
    const [lat, lon] = [row.value('stop_lat', LATITUDE), row.value('stop_lon', LONGITUDE)];
    stops.set(row.text('stop_id'), {
      id: row.text('stop_id'),
      number: 0,
      line: row.line,
      code: row.text('stop_code'),
      name: row.text('stop_name'),
      lat: lon === null ? null : lat,
      lon: lat === null ? null : lon,
      type: row.value('location_type', LOCATION_TYPE),
      parent: row.text('parent_station'),
      zone: row.text('zone_id'),
      timezone: isBlankWord(row.text('stop_timezone')) ? '' : row.text('stop_timezone'),
    });
  });
  for (const stop of stops.values()) {
    if (!stop.parent || stops.has(stop.parent)) continue;
    cleaning.notices.add(UNKNOWN_PARENT_STATION, { file: table?.name, line: stop.line, text: stop.parent });
    stop.parent = repairedParent(stop.parent, stops);
  }
  // Stored in the order of both their ids and their numbers, they fill the database's pages.
  for (const [number, id] of [...stops.keys()].sort().entries()) (stops.get(id) as Stop).number = number;
  return stops;
}

/** By number. */
export function stopList(stops: Map<string, Stop>): Stop[] {
  const list = new Array<Stop>(stops.size);
  for (const stop of stops.values()) list[stop.number] = stop;
  return list;
}

export function writeStops(cleaning: Cleaning, stops: Stop[]): void {
  const file = new CleanFile(cleaning.parts, 'stops');
  for (const { id, code, name, lat, lon, type, parent, zone, timezone } of stops) {
    file.add(id, code, name, lat, lon, type, parent, zone, timezone);
  }
  file.finish();
  cleaning.beside.stops = { stop_number: stops.map((stop) => stop.number), line: stops.map((stop) => stop.line) };
}
