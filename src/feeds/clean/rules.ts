import { INCOMPLETE_ROW, UNKNOWN_TRIP } from '../notices.js';
import { readTable, type TableSpec } from '../read-table.js';
import { codeUpTo, SECONDS, TIME } from '../row.js';
import { STAGED_COLUMNS } from '../staged-tables.js';
import { formatTime, isBlankWord } from '../values.js';
import { CleanFile, type Cleaning } from './cleaning.js';
import type { Trips } from './routes.js';
import type { Stop } from './stops.js';

const FREQUENCIES: TableSpec = {
  required: ['trip_id', 'start_time', 'end_time', 'headway_secs'],
  optional: ['exact_times'],
  vital: ['start_time', 'end_time', 'headway_secs'],
};
const TRANSFERS: TableSpec = { required: [], optional: STAGED_COLUMNS.transfers };
const TRANSFER_KEY = STAGED_COLUMNS.transfers.slice(0, 6);
const EXACT_TIMES = codeUpTo(1);
const TRANSFER_TYPE = codeUpTo(5);
const TRANSFER_SECONDS = { ...SECONDS, min: 0 };

export async function cleanFrequencies(cleaning: Cleaning, trips: Trips): Promise<void> {
  const file = new CleanFile(cleaning, 'frequencies');
  const seen = new Set<string>();
  await readTable(cleaning.feed.tables.frequencies, FREQUENCIES, cleaning, (row) => {
    const tripId = row.text('trip_id');
    if (!trips.ids.has(tripId)) return row.note(UNKNOWN_TRIP, `trip "${tripId}" is not in trips.txt`);
    const [start, end] = [row.value('start_time', TIME), row.value('end_time', TIME)];
    const headway = row.value('headway_secs', SECONDS);
    if (start === null || end === null) return row.note(INCOMPLETE_ROW, 'no readable start_time or end_time');
    if (row.repeats(seen, tripId, formatTime(start))) return;
    if (headway === null) return row.note(INCOMPLETE_ROW, 'no readable headway_secs');
    file.add(tripId, formatTime(start), formatTime(end), headway, row.value('exact_times', EXACT_TIMES));
  });
  file.finish();
}

export async function cleanTransfers(cleaning: Cleaning, stops: Map<string, Stop>, trips: Trips): Promise<void> {
  const file = new CleanFile(cleaning, 'transfers');
  const seen = new Set<string>();
  const isKnown = (id: string): boolean => stops.has(id) || trips.routes.has(id) || trips.ids.has(id);
  await readTable(cleaning.feed.tables.transfers, TRANSFERS, cleaning, (row) => {
    const key = TRANSFER_KEY.map((column) => row.text(column)).map((id) => (isBlankWord(id) && !isKnown(id) ? '' : id));
    if (row.repeats(seen, ...key)) return;
    const type = row.text('transfer_type') ? row.value('transfer_type', TRANSFER_TYPE) : 0;
    if (type === null) return row.note(INCOMPLETE_ROW, 'no readable transfer_type');
    // Types 4 and 5 join two trips, and need name no stop.
    if (type < 4 && row.lacks('from_stop_id', 'to_stop_id')) return;
    file.add(...key, type, row.value('min_transfer_time', TRANSFER_SECONDS));
  });
  file.finish();
}
