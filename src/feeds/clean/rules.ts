import type { Extent } from '../area.js';
import { INCOMPLETE_ROW, PATHWAYS_UNREADABLE, SINGLE_DEPARTURE, UNKNOWN_TRIP } from '../notices.js';
import { readTable, type TableSpec } from '../read-table.js';
import { amountFrom, codeUpTo, SECONDS, TIME } from '../row.js';
import { CleanFile } from '../staging/parts.js';
import { STAGED_COLUMNS } from '../staging/staged-tables.js';
import { formatTime, isBlankWord } from '../values.js';
import { type Cleaning, faultOf } from './cleaning.js';
import type { Stop } from './stops.js';
import type { Trips } from './trips.js';

const FREQUENCIES: TableSpec = {
  required: ['trip_id', 'start_time', 'end_time', 'headway_secs'],
  optional: ['exact_times'],
  vital: ['start_time', 'end_time', 'headway_secs'],
};
const TRANSFERS: TableSpec = { required: [], optional: STAGED_COLUMNS.transfers };
const TRANSFER_KEY = STAGED_COLUMNS.transfers.slice(0, 6);
const PATHWAYS: TableSpec = {
  required: ['from_stop_id', 'to_stop_id'],
  optional: ['pathway_id', 'is_bidirectional', 'length', 'traversal_time'],
};
const FLAG = codeUpTo(1);
const METERS = amountFrom(0, 'a length in metres');
/** The package wants a pathway_mode, which we do not use. */
const WALKWAY = 1;
const TRANSFER_TYPE = codeUpTo(5);
const TRANSFER_SECONDS = { ...SECONDS, min: 0 };

export async function cleanFrequencies(cleaning: Cleaning, trips: Trips, extent: Extent): Promise<void> {
  const file = new CleanFile(cleaning.parts, 'frequencies');
  const seen = new Set<string>();
  const lines: number[] = [];
  await readTable(cleaning.feed.tables.frequencies, FREQUENCIES, cleaning, (row) => {
    const tripId = row.text('trip_id');
    if (!trips.numbers.has(tripId)) return row.note(UNKNOWN_TRIP, `trip "${tripId}" is not in trips.txt`);
    if (!extent.trips.has(tripId)) return;
    const [start, end] = [row.value('start_time', TIME), row.value('end_time', TIME)];
    const headway = row.value('headway_secs', SECONDS);
    if (start === null || end === null) return row.note(INCOMPLETE_ROW, 'no readable start_time or end_time');
    if (row.repeats(seen, tripId, formatTime(start))) return;
    if (headway === null) return row.note(INCOMPLETE_ROW, 'no readable headway_secs');
    if (start === end && headway > 0) row.note(SINGLE_DEPARTURE, `${tripId}, at ${formatTime(start)}`);
    const later = extent.secondsCut(tripId);
    file.add(tripId, formatTime(start + later), formatTime(end + later), headway, row.value('exact_times', FLAG));
    lines.push(row.line);
  });
  file.finish();
  cleaning.beside.frequencies = { line: lines };
}

export async function cleanTransfers(
  cleaning: Cleaning,
  stops: Map<string, Stop>,
  trips: Trips,
  extent: Extent,
): Promise<void> {
  const file = new CleanFile(cleaning.parts, 'transfers');
  const seen = new Set<string>();
  const isKnown = (id: string): boolean => stops.has(id) || trips.routes.has(id) || trips.numbers.has(id);
  // An unknown id is kept, for the network to warn of.
  const isCutAway = (id: string, at: number): boolean =>
    at < 2
      ? stops.has(id) && !extent.stops.has(id)
      : at < 4
        ? trips.routes.has(id) && !extent.routes.has(id)
        : trips.numbers.has(id) && !extent.trips.has(id);
  const lines: number[] = [];
  await readTable(cleaning.feed.tables.transfers, TRANSFERS, cleaning, (row) => {
    const key = TRANSFER_KEY.map((column) => row.text(column)).map((id) => (isBlankWord(id) && !isKnown(id) ? '' : id));
    if (key.some(isCutAway) || row.repeats(seen, ...key)) return;
    const type = row.text('transfer_type') ? row.value('transfer_type', TRANSFER_TYPE) : 0;
    if (type === null) return row.note(INCOMPLETE_ROW, 'no readable transfer_type');
    // Types 4 and 5 join two trips, and need name no stop.
    if (type < 4 && row.lacks('from_stop_id', 'to_stop_id')) return;
    file.add(...key, type, row.value('min_transfer_time', TRANSFER_SECONDS));
    lines.push(row.line);
  });
  file.finish();
  cleaning.beside.transfers = { line: lines };
}

/** A feed can be assigned without its pathways, so no fault in them is an error. */
export async function cleanPathways(cleaning: Cleaning, stops: Map<string, Stop>, extent: Extent): Promise<void> {
  const table = cleaning.feed.tables.pathways;
  const file = new CleanFile(cleaning.parts, 'pathways');
  const seen = new Set<string>();
  const lines: number[] = [];
  const fault = await faultOf(
    readTable(table, PATHWAYS, cleaning, (row) => {
      const [id, ...ends] = ['pathway_id', 'from_stop_id', 'to_stop_id'].map((column) => row.text(column));
      if (ends.some((end) => stops.has(end) && !extent.stops.has(end))) return;
      if (row.lacks('from_stop_id', 'to_stop_id') || (id !== '' && row.repeats(seen, id))) return;
      const unknown = ends.find((end) => !stops.has(end));
      if (unknown) return row.note(PATHWAYS_UNREADABLE, `stop "${unknown}" is not in stops.txt`);
      const [length, seconds] = [row.value('length', METERS), row.value('traversal_time', TRANSFER_SECONDS)];
      file.add(lines.push(row.line), ...ends, row.value('is_bidirectional', FLAG) ?? 0, length, seconds, WALKWAY);
    }),
  );
  if (fault) cleaning.notices.add(PATHWAYS_UNREADABLE, { file: table?.name, text: fault });
  file.finish();
  cleaning.beside.pathways = { line: lines };
}
