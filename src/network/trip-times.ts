import type { FeedCall } from '../model/feeds/timetable.js';
import { greatCircleMeters } from '../model/geography.js';
import type { NoticeKind } from '../model/notices.js';
import { SECONDS_PER_DAY } from '../model/time.js';
import { TIMES_INTERPOLATED, TIMES_WRAPPED, TRIP_END_UNTIMED, TRIP_RUNS_BACKWARDS, TRIP_TOO_SHORT } from './notices.js';
import { isLocated, type LocatedPlace, type Place } from './service.js';

export interface TimedCall {
  stop: LocatedPlace;
  canBoard: boolean;
  canAlight: boolean;
  arrivalSeconds: number;
  departureSeconds: number;
}

const NOT_AVAILABLE = 1;

function unwrapMidnight(calls: TimedCall[]): boolean {
  let wrapped = false;
  let previous = -Infinity;
  for (const call of calls) {
    if (Number.isNaN(call.arrivalSeconds)) continue;
    for (const time of ['arrivalSeconds', 'departureSeconds'] as const) {
      if (call[time] < previous - SECONDS_PER_DAY / 2) {
        call[time] += SECONDS_PER_DAY;
        wrapped = true;
      }
      previous = call[time];
    }
  }
  return wrapped;
}

function spreadBetween(calls: TimedCall[], from: number, to: number): void {
  const meters = [0];
  for (let at = from + 1; at <= to; at++) {
    meters.push(meters[meters.length - 1] + greatCircleMeters(calls[at - 1].stop, calls[at].stop));
  }
  const start = calls[from].departureSeconds;
  const length = meters[to - from];
  for (let at = from + 1; at < to; at++) {
    const share = length > 0 ? meters[at - from] / length : (at - from) / (to - from);
    const seconds = start + share * (calls[to].arrivalSeconds - start);
    calls[at].arrivalSeconds = seconds;
    calls[at].departureSeconds = seconds;
  }
}

function fillBlanks(calls: TimedCall[]): boolean {
  let filled = false;
  for (let from = 0, to = 1; to < calls.length; to++) {
    if (Number.isNaN(calls[to].arrivalSeconds)) continue;
    if (to > from + 1) {
      spreadBetween(calls, from, to);
      filled = true;
    }
    from = to;
  }
  return filled;
}

function runsBackwards(calls: TimedCall[]): boolean {
  return calls.some(
    (call, at) =>
      call.departureSeconds < call.arrivalSeconds || (at > 0 && call.arrivalSeconds < calls[at - 1].departureSeconds),
  );
}

/** A trip's calls with both times at each, or null if the trip cannot be used. Reports each repair and fault. */
export function timeCalls(
  rows: FeedCall[],
  places: Map<string, Place>,
  report: (kind: NoticeKind) => void,
): TimedCall[] | null {
  const calls: TimedCall[] = [];
  for (const [stopId, arrival, departure, pickupType, dropOffType] of rows) {
    const stop = places.get(stopId);
    if (!isLocated(stop)) continue;
    calls.push({
      stop,
      canBoard: pickupType !== NOT_AVAILABLE,
      canAlight: dropOffType !== NOT_AVAILABLE,
      arrivalSeconds: arrival ?? departure ?? Number.NaN,
      departureSeconds: departure ?? arrival ?? Number.NaN,
    });
  }
  const refuse = (fault: NoticeKind): null => {
    report(fault);
    return null;
  };
  if (calls.length < 2) return refuse(TRIP_TOO_SHORT);
  const last = calls[calls.length - 1];
  if (Number.isNaN(calls[0].arrivalSeconds + last.arrivalSeconds)) return refuse(TRIP_END_UNTIMED);
  const wrapped = unwrapMidnight(calls);
  const filled = fillBlanks(calls);
  if (runsBackwards(calls)) return refuse(TRIP_RUNS_BACKWARDS);
  if (wrapped) report(TIMES_WRAPPED);
  if (filled) report(TIMES_INTERPOLATED);
  calls[0].canAlight = false;
  last.canBoard = false;
  return calls;
}

export function durationSeconds(calls: TimedCall[]): number {
  return calls[calls.length - 1].arrivalSeconds - calls[0].departureSeconds;
}
