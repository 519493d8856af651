import { InputError } from '../../model/errors.js';
import type { NoticeKind } from '../../model/notices.js';
import { type Cleaning, noRows } from '../clean/cleaning.js';
import { BOARDING_AREA, type Stop } from '../clean/stops.js';
import type { Trips } from '../clean/trips.js';
import {
  CALL_AT_BOARDING_AREA,
  CALL_AT_UNKNOWN_STOP,
  CALL_WITHOUT_COORDINATES,
  DUPLICATE_KEY,
  FLEX_CALL,
  INCOMPLETE_ROW,
  MISSING_VALUE,
  STOP_AT_ZERO,
  UNKNOWN_TRIP,
} from '../notices.js';
import { type RowReader, readTable, type TableSpec } from '../read-table.js';
import { codeUpTo, type Row, SEQUENCE, TIME } from '../row.js';
import { isBlankWord } from '../values.js';
import { CallCollector, type FeedCalls } from './feed-calls.js';
import { plainCalls } from './plain-calls.js';
import { MAX_CALLS_PER_TRIP } from './timings.js';
import { LEFT_OUT, NO_RULE, rulesCode, type TripCalls, UNTIMED } from './trip-calls.js';

const WINDOW = ['start_pickup_drop_off_window', 'end_pickup_drop_off_window'];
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
    ...WINDOW,
  ],
  vital: ['stop_sequence', 'arrival_time', 'departure_time'],
};
const BOARDING_RULE = codeUpTo(3);

/** The row's place in its trip, or nothing if a notice says why it is left out. */
function sequenceOf(row: Row, calls: TripCalls): number | undefined {
  let sequence = row.value('stop_sequence', SEQUENCE);
  if (sequence === null && row.text('stop_sequence')) {
    row.note(INCOMPLETE_ROW, 'no readable stop_sequence');
    return undefined;
  }
  if (sequence === null) {
    row.note(MISSING_VALUE, 'no stop_sequence, so the order of the rows counts');
    sequence = calls.highestSequence + 1;
  }
  if (calls.count >= MAX_CALLS_PER_TRIP) {
    throw new InputError(`Trip ${row.text('trip_id')} has over ${MAX_CALLS_PER_TRIP.toLocaleString('en')} calls.`, {
      file: row.table.fullName,
      line: row.line,
      remedy: 'Give each journey of a vehicle its own trip_id.',
    });
  }
  if (!calls.has(sequence)) return sequence;
  row.note(DUPLICATE_KEY, `${row.text('trip_id')}, ${sequence}`);
  return undefined;
}

/** The platform of a boarding area, or else the stop itself. */
function platformOf(stop: Stop, stops: Map<string, Stop>): Stop {
  const parent = stop.type === BOARDING_AREA ? stops.get(stop.parent) : undefined;
  return parent && !parent.type && parent.lat !== null ? parent : stop;
}

export async function readCalls(cleaning: Cleaning, stops: Map<string, Stop>, trips: Trips): Promise<FeedCalls> {
  const { tables } = cleaning.feed;
  const collector = new CallCollector(trips.numbers.size);
  const atZero = new Set<Stop>();
  let firstFault: { line: number; cause: string } | undefined;
  let hasFlex = false;
  const leaveOut = (row: Row, kind: NoticeKind, cause: string): undefined => {
    firstFault ??= { line: row.line, cause };
    row.note(kind, cause);
  };

  const stopOf = (row: Row): Stop | undefined => {
    const id = row.text('stop_id');
    if (id === '') {
      hasFlex ||= Boolean(row.text('location_id') || row.text('location_group_id'));
      return leaveOut(row, FLEX_CALL, 'the call has no stop_id');
    }
    if (WINDOW.some((column) => row.text(column) && !isBlankWord(row.text(column)))) {
      hasFlex = true;
      return leaveOut(row, FLEX_CALL, `the call at "${id}" has a pickup window`);
    }
    const named = stops.get(id);
    if (!named) return leaveOut(row, CALL_AT_UNKNOWN_STOP, `stop "${id}" is not in stops.txt`);
    const stop = platformOf(named, stops);
    if (stop !== named) row.note(CALL_AT_BOARDING_AREA, `"${id}" was read as "${stop.id}"`);
    if (stop.lat === null) return leaveOut(row, CALL_WITHOUT_COORDINATES, `stop "${id}" has no coordinates`);
    if (stop.lat === 0 && stop.lon === 0) atZero.add(stop);
    return stop;
  };

  const onRow: RowReader = (row) => {
    const trip = trips.numbers.get(row.text('trip_id'));
    if (trip === undefined) return leaveOut(row, UNKNOWN_TRIP, `trip "${row.text('trip_id')}" is not in trips.txt`);
    const calls = collector.of(trip);
    const sequence = sequenceOf(row, calls);
    if (sequence === undefined) return;
    const stop = stopOf(row);
    if (!stop) {
      collector.seen.leftOut = true;
      return calls.add(sequence, LEFT_OUT, 0, UNTIMED, UNTIMED);
    }
    const departure = row.value('departure_time', TIME);
    const arrival = row.value('arrival_time', TIME) ?? departure ?? UNTIMED;
    const pickup = row.value('pickup_type', BOARDING_RULE) ?? NO_RULE;
    const dropOff = row.value('drop_off_type', BOARDING_RULE) ?? NO_RULE;
    collector.seen[arrival === UNTIMED ? 'untimed' : 'timed'] = true;
    calls.add(sequence, stop.number, rulesCode(pickup, dropOff), arrival, departure ?? arrival);
  };
  await readTable(tables.stop_times, STOP_TIMES, cleaning, onRow, plainCalls(stops, trips.numbers, collector));

  for (const { id, line } of atZero) cleaning.notices.add(STOP_AT_ZERO, { file: tables.stops?.name, line, text: id });
  if (collector.seen.timed || hasFlex) return collector.finish();
  if (stops.size === 0) throw noRows(cleaning, 'stops');
  if (collector.seen.untimed) {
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
