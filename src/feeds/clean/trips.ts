import { DUPLICATE_KEY } from '../notices.js';
import { readTable, type TableSpec } from '../read-table.js';
import { codeUpTo } from '../row.js';
import { CleanFile, cleanLine } from '../staging/parts.js';
import { isBlankWord } from '../values.js';
import { type Cleaning, noRows } from './cleaning.js';

const TRIPS: TableSpec = {
  required: ['trip_id', 'route_id', 'service_id'],
  optional: ['trip_headsign', 'direction_id', 'block_id', 'shape_id'],
};
const DIRECTION = codeUpTo(1);

/** Where an id is first used, and by how many trips. */
export interface Use {
  line: number;
  trips: number;
}

export interface Trip {
  id: string;
  route: string;
  service: string;
  shape: string;
  /** Its headsign, direction and block, as cells of a clean file. */
  rest: string;
}

export interface Trips {
  /** Each trip's place in `list`. */
  numbers: Map<string, number>;
  list: Trip[];
  routes: Map<string, Use>;
  services: Map<string, Use>;
}

function countUse(uses: Map<string, Use>, id: string, line: number): void {
  const use = uses.get(id);
  if (use) use.trips++;
  else uses.set(id, { line, trips: 1 });
}

export async function readTrips(cleaning: Cleaning): Promise<Trips> {
  const trips: Trips = { numbers: new Map(), list: [], routes: new Map(), services: new Map() };
  await readTable(cleaning.feed.tables.trips, TRIPS, cleaning, (row) => {
    const [id, route, service] = [row.text('trip_id'), row.text('route_id'), row.text('service_id')];
    if (row.lacks('trip_id', 'route_id', 'service_id')) return;
    if (trips.numbers.has(id)) return row.note(DUPLICATE_KEY, id);
    countUse(trips.routes, route, row.line);
    countUse(trips.services, service, row.line);
    const block = isBlankWord(row.text('block_id')) ? '' : row.text('block_id');
    const rest = cleanLine([row.text('trip_headsign'), row.value('direction_id', DIRECTION), block]);
    trips.numbers.set(id, trips.list.push({ id, route, service, shape: row.text('shape_id'), rest }) - 1);
  });
  if (trips.list.length === 0) throw noRows(cleaning, 'trips');
  return trips;
}

export function writeTrips(cleaning: Cleaning, trips: Trip[]): void {
  const file = new CleanFile(cleaning.parts, 'trips');
  for (const { id, route, service, shape, rest } of trips)
    file.addLine(`${cleanLine([id, route, service, shape])},${rest}`);
  file.finish();
}
