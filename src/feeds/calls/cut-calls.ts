import { greatCircleMeters, type Point } from '../../model/geography.js';
import { SECONDS_PER_DAY } from '../../model/time.js';
import { editedCalls, type FeedCalls } from './feed-calls.js';
import { ARRIVAL_FIELD, DEPARTURE_FIELD, STOP_FIELD, type TripCalls, UNTIMED } from './trip-calls.js';

function isTimed(calls: TripCalls, call: number): boolean {
  return calls.get(call, ARRIVAL_FIELD) !== UNTIMED;
}

/** Once the calls before midnight are gone, nothing would show that those after it belong to the day before. */
function unwrapMidnight(calls: TripCalls): void {
  let previous = -Infinity;
  for (let call = 0; call < calls.count; call++) {
    if (!isTimed(calls, call)) continue;
    for (const field of [ARRIVAL_FIELD, DEPARTURE_FIELD]) {
      const time = calls.get(call, field);
      previous = time < previous - SECONDS_PER_DAY / 2 ? time + SECONDS_PER_DAY : time;
      calls.set(call, field, previous);
    }
  }
}

/** Gives a blank call the time that the whole trip would have given it, to the second. */
function fillBlank(calls: TripCalls, call: number, stops: Point[]): void {
  let [from, to] = [call, call];
  while (from >= 0 && !isTimed(calls, from)) from--;
  while (to < calls.count && !isTimed(calls, to)) to++;
  if (from === to || from < 0 || to === calls.count) return;
  const meters = [0];
  for (let at = from; at < to; at++) {
    meters.push(
      meters[at - from] + greatCircleMeters(stops[calls.get(at, STOP_FIELD)], stops[calls.get(at + 1, STOP_FIELD)]),
    );
  }
  const share = meters[to - from] > 0 ? meters[call - from] / meters[to - from] : (call - from) / (to - from);
  const start = calls.get(from, DEPARTURE_FIELD);
  const time = Math.round(start + share * (calls.get(to, ARRIVAL_FIELD) - start));
  calls.set(call, ARRIVAL_FIELD, time);
  calls.set(call, DEPARTURE_FIELD, time);
}

/** Keeps the calls from the first inside to the last, and returns how much later the trip now leaves. */
function cutTrip(calls: TripCalls, stops: Point[], isInside: boolean[]): number {
  let [first, last] = [0, calls.count - 1];
  while (first <= last && !isInside[calls.get(first, STOP_FIELD)]) first++;
  while (last > first && !isInside[calls.get(last, STOP_FIELD)]) last--;
  if (last <= first) calls.clear();
  if (last <= first || last - first === calls.count - 1) return 0;
  unwrapMidnight(calls);
  for (const end of [first, last]) fillBlank(calls, end, stops);
  const canTell = isTimed(calls, 0) && isTimed(calls, first);
  const later = canTell ? calls.get(first, DEPARTURE_FIELD) - calls.get(0, DEPARTURE_FIELD) : 0;
  calls.keepOnly((call) => call >= first && call <= last);
  return Math.max(0, later);
}

/** The trips' parts within an area, and how much later each leaves. `stops` and `isInside` go by the stops' numbers. */
export function cutCalls(
  whole: FeedCalls,
  stops: Point[],
  isInside: boolean[],
): { calls: FeedCalls; secondsCut: (trip: number) => number } {
  const byTiming = new Map<number, number>();
  const calls = editedCalls(whole, (trip, timingId) => byTiming.set(timingId, cutTrip(trip, stops, isInside)));
  const { timingOfTrip } = whole;
  return { calls, secondsCut: (trip) => byTiming.get(timingOfTrip[trip]) ?? 0 };
}
