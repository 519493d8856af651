import type { PlainRow } from '../../formats/csv/plain-row.js';
import { BOARDING_AREA, type Stop } from '../clean/stops.js';
import type { PlainReader } from '../read-table.js';
import type { CallCollector } from './feed-calls.js';
import { MAX_CALLS_PER_TRIP } from './timings.js';
import { NO_RULE, rulesCode, UNTIMED } from './trip-calls.js';

/** NaN if it is not one of the four types. */
function ruleOf(row: PlainRow, cell: number): number {
  if (row.isBlank(cell)) return NO_RULE;
  const rule = row.whole(cell);
  return rule < NO_RULE ? rule : Number.NaN;
}

/** Takes the rows of stop_times.txt that call for no notice, and leaves the others. */
export function plainCalls(
  stops: Map<string, Stop>,
  trips: Map<string, number>,
  collector: CallCollector,
): PlainReader {
  const ordinaryStops = new Map<string, number>();
  for (const [id, stop] of stops) if (stop.lat && stop.type !== BOARDING_AREA) ordinaryStops.set(id, stop.number);
  return (cellOf) => {
    const [tripCell, stopCell, sequenceCell] = ['trip_id', 'stop_id', 'stop_sequence'].map(cellOf);
    const [arrivalCell, departureCell] = ['arrival_time', 'departure_time'].map(cellOf);
    const [pickupCell, dropOffCell] = ['pickup_type', 'drop_off_type'].map(cellOf);
    const [opensCell, closesCell] = ['start_pickup_drop_off_window', 'end_pickup_drop_off_window'].map(cellOf);
    let tripId = '';
    let trip: number | undefined;
    return (row) => {
      const id = row.text(tripCell);
      if (id !== tripId) {
        tripId = id;
        trip = trips.get(id);
      }
      const stop = ordinaryStops.get(row.text(stopCell));
      if (trip === undefined || stop === undefined || !row.isBlank(opensCell) || !row.isBlank(closesCell)) return false;
      const sequence = row.whole(sequenceCell);
      const rules = rulesCode(ruleOf(row, pickupCell), ruleOf(row, dropOffCell));
      const arrival = row.isBlank(arrivalCell) ? UNTIMED : row.clock(arrivalCell);
      const departure = row.isBlank(departureCell) ? arrival : row.clock(departureCell);
      if (Number.isNaN(sequence + rules + arrival + departure)) return false;
      const calls = collector.of(trip);
      if (calls.count >= MAX_CALLS_PER_TRIP || calls.has(sequence)) return false;
      calls.add(sequence, stop, rules, arrival === UNTIMED ? departure : arrival, departure);
      if (departure === UNTIMED) collector.seen.untimed = true;
      else collector.seen.timed = true;
      return true;
    };
  };
}
