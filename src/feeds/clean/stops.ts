import { UNKNOWN_PARENT_STATION } from '../notices.js';
import { readTable, type TableSpec } from '../read-table.js';
import { codeUpTo, LATITUDE, LONGITUDE } from '../row.js';
import { isBlankWord } from '../values.js';
import { CleanFile, type Cleaning } from './cleaning.js';

const STOPS: TableSpec = {
  required: ['stop_id', 'stop_lat', 'stop_lon'],
  optional: ['stop_code', 'stop_name', 'location_type', 'parent_station'],
  vital: ['stop_lat', 'stop_lon'],
};
const LOCATION_TYPE = codeUpTo(4);

export interface Stop {
  line: number;
  code: string;
  name: string;
  lat: number | null;
  lon: number | null;
  type: number | null;
  parent: string;
}

/** The station that an unknown `parent_station` means. */
function repairedParent(parent: string, stops: Map<string, Stop>): string {
  // Taken at its word, a blank that was exported as NULL or 0 would make all stops one station.
  if (isBlankWord(parent) || /^0(\.0)?$/.test(parent)) return '';
  // Data frames turn a column of numbers with blanks into decimals.
  const whole = parent.replace(/\.0$/, '');
  return stops.has(whole) ? whole : parent;
}

export async function cleanStops(cleaning: Cleaning): Promise<Map<string, Stop>> {
  const table = cleaning.feed.tables.stops;
  const stops = new Map<string, Stop>();
  const seen = new Set<string>();
  await readTable(table, STOPS, cleaning, (row) => {
    if (row.lacks('stop_id') || row.repeats(seen, row.text('stop_id'))) return;
    const [lat, lon] = [row.value('stop_lat', LATITUDE), row.value('stop_lon', LONGITUDE)];
    stops.set(row.text('stop_id'), {
      line: row.line,
      code: row.text('stop_code'),
      name: row.text('stop_name'),
      lat: lon === null ? null : lat,
      lon: lat === null ? null : lon,
      type: row.value('location_type', LOCATION_TYPE),
      parent: row.text('parent_station'),
    });
  });
  const file = new CleanFile(cleaning, 'stops');
  for (const [id, stop] of stops) {
    if (stop.parent && !stops.has(stop.parent)) {
      cleaning.notices.add(UNKNOWN_PARENT_STATION, { file: table?.name, line: stop.line, text: stop.parent });
      stop.parent = repairedParent(stop.parent, stops);
    }
    file.add(id, stop.code, stop.name, stop.lat, stop.lon, stop.type, stop.parent);
  }
  file.finish();
  return stops;
}
