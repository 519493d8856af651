import { InputError } from '../../model/errors.js';
import type { NoticeKind } from '../../model/notices.js';
import {
  CALL_AT_UNKNOWN_STOP,
  CALL_WITHOUT_COORDINATES,
  DUPLICATE_KEY,
  FLEX_CALL,
  INCOMPLETE_ROW,
  MISSING_VALUE,
  STOP_AT_ZERO,
  UNKNOWN_TRIP,
} from '../notices.js';
import { readTable, type TableSpec } from '../read-table.js';
import { codeUpTo, type Row, SEQUENCE, TIME } from '../row.js';
import { formatTime } from '../values.js';
import { CleanFile, type Cleaning, noRows } from './cleaning.js';
import type { Trips } from './routes.js';
import type { Stop } from './stops.js';

const MAX_CALLS_PER_TRIP = 20_000;
const STOP_TIMES: TableSpec = {
  required: ['trip_id'],
  optional: [
    'stop_id',
    'stop_sequence',
    'arrival_time',
    'departure_time',
    'pickup_type',
    'drop_off_type',
    'location_id',
    'location_group_id',
  ],
  vital: ['stop_sequence', 'arrival_time', 'departure_time'],
};
const BOARDING_RULE = codeUpTo(3);

/** The stop_sequence values that a trip has used. Rows in order, as nearly all are, need no search. */
class Sequences {
  highest: number = -1;
  readonly used: number[] = [];

  /** False if it was used before. */
  take(sequence: number): boolean {
    if (sequence <= this.highest && this.used.includes(sequence)) return false;
    this.highest = Math.max(this.highest, sequence);
    this.used.push(sequence);
    return true;
  }
}

/** The row's place in its trip, or nothing if a notice says why it is left out. */
function sequenceOf(row: Row, sequences: Sequences): number | undefined {
  let sequence = row.value('stop_sequence', SEQUENCE);
  if (sequence === null && row.text('stop_sequence')) {
    row.note(INCOMPLETE_ROW, 'no readable stop_sequence');
    return undefined;
  }
  if (sequence === null) {
    row.note(MISSING_VALUE, 'no stop_sequence, so the order of the rows counts');
    sequence = sequences.highest + 1;
  }
  if (sequences.used.length >= MAX_CALLS_PER_TRIP) {
    throw new InputError(`Trip ${row.text('trip_id')} has over ${MAX_CALLS_PER_TRIP.toLocaleString('en')} calls.`, {
      file: row.table.fullName,
      line: row.line,
      remedy: 'Give each journey of a vehicle its own trip_id.',
    });
  }
  if (sequences.take(sequence)) return sequence;
  row.note(DUPLICATE_KEY, `${row.text('trip_id')}, ${sequence}`);
  return undefined;
}

export async function cleanCalls(cleaning: Cleaning, stops: Map<string, Stop>, trips: Trips): Promise<void> {
  const { tables } = cleaning.feed;
  const file = new CleanFile(cleaning, 'stop_times');
  const byTrip = new Map([...trips.ids].map((id) => [id, new Sequences()]));
  const atZero = new Map<string, Stop>();
  let firstFault: { line: number; cause: string } | undefined;
  let hasFlex = false;
  let hasTimes = false;
  const leaveOut = (row: Row, kind: NoticeKind, cause: string): void => {
    firstFault ??= { line: row.line, cause };
    row.note(kind, cause);
  };

  await readTable(tables.stop_times, STOP_TIMES, cleaning, (row) => {
    const [tripId, stopId] = [row.text('trip_id'), row.text('stop_id')];
    const sequences = byTrip.get(tripId);
    if (!sequences) return leaveOut(row, UNKNOWN_TRIP, `trip "${tripId}" is not in trips.txt`);
    const sequence = sequenceOf(row, sequences);
    if (sequence === undefined) return;
    if (stopId === '') {
      hasFlex ||= Boolean(row.text('location_id') || row.text('location_group_id'));
      return leaveOut(row, FLEX_CALL, 'the call has no stop_id');
    }
    const stop = stops.get(stopId);
    if (!stop) return leaveOut(row, CALL_AT_UNKNOWN_STOP, `stop "${stopId}" is not in stops.txt`);
    if (stop.lat === null) return leaveOut(row, CALL_WITHOUT_COORDINATES, `stop "${stopId}" has no coordinates`);
    if (stop.lat === 0 && stop.lon === 0) atZero.set(stopId, stop);
    const departure = row.value('departure_time', TIME);
    const arrival = row.value('arrival_time', TIME) ?? departure;
    hasTimes ||= arrival !== null;
    file.add(
      tripId,
      sequence,
      stopId,
      arrival === null ? null : formatTime(arrival),
      // A blank one is copied from the arrival later, at less cost than staging it.
      departure === null || departure === arrival ? null : formatTime(departure),
      row.value('pickup_type', BOARDING_RULE),
      row.value('drop_off_type', BOARDING_RULE),
    );
  });
  file.finish();

  for (const [id, { line }] of atZero) cleaning.notices.add(STOP_AT_ZERO, { file: tables.stops?.name, line, text: id });
  if (hasTimes || hasFlex) return;
  if (stops.size === 0) throw noRows(cleaning, 'stops');
  if (file.rows > 0) {
    throw new InputError('No call has an arrival_time or a departure_time.', {
      file: tables.stop_times?.fullName,
      remedy: 'Check the names of these columns in the header.',
    });
  }
  if (!firstFault) throw noRows(cleaning, 'stop_times');
  throw new InputError(`No call can be used; on this line, ${firstFault.cause}.`, {
    file: tables.stop_times?.fullName,
    line: firstFault.line,
    remedy: 'Check that the files are of one feed, and that no spreadsheet has changed ids, such as 007 to 7.',
  });
}
