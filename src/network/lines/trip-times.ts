import type { FeedCall } from '../../model/feeds/timetable.js';
import { greatCircleMeters, type Point } from '../../model/geography.js';
import type { NoticeKind } from '../../model/notices.js';
import { SECONDS_PER_DAY } from '../../model/time.js';
import { TIMES_INTERPOLATED, TIMES_WRAPPED, TRIP_END_UNTIMED, TRIP_RUNS_BACKWARDS, TRIP_TOO_SHORT } from './notices.js';

/** Where a call's times stand in a trip's list of seconds, which holds each call's arrival and then its departure. */
export const arrivalAt = (call: number): number => 2 * call;
export const departureAt = (call: number): number => 2 * call + 1;

function unwrapMidnight(seconds: number[]): boolean {
  let wrapped = false;
  let previous = -Infinity;
  for (let at = 0; at < seconds.length; at++) {
    if (Number.isNaN(seconds[at])) continue;
    if (seconds[at] < previous - SECONDS_PER_DAY / 2) {
      seconds[at] += SECONDS_PER_DAY;
      wrapped = true;
    }
    previous = seconds[at];
  }
  return wrapped;
}

function spreadBetween(seconds: number[], stops: Point[], from: number, to: number): void {
  const meters = [0];
  for (let at = from + 1; at <= to; at++) {
    meters.push(meters[meters.length - 1] + greatCircleMeters(stops[at - 1], stops[at]));
  }
  const start = seconds[departureAt(from)];
  const length = meters[to - from];
  for (let at = from + 1; at < to; at++) {
    const share = length > 0 ? meters[at - from] / length : (at - from) / (to - from);
    seconds.fill(start + share * (seconds[arrivalAt(to)] - start), arrivalAt(at), arrivalAt(at + 1));
  }
}

function fillBlanks(seconds: number[], stops: Point[]): boolean {
  let filled = false;
  for (let from = 0, to = 1; to < stops.length; to++) {
    if (Number.isNaN(seconds[arrivalAt(to)])) continue;
    if (to > from + 1) {
      spreadBetween(seconds, stops, from, to);
      filled = true;
    }
    from = to;
  }
  return filled;
}

/** Both times of each call, or null if the trip cannot be used. Adds each repair and fault to the findings. */
export function timeCalls(calls: FeedCall[], stops: Point[], findings: NoticeKind[]): number[] | null {
  const refuse = (fault: NoticeKind): null => {
    findings.push(fault);
    return null;
  };
  if (calls.length < 2) return refuse(TRIP_TOO_SHORT);
  const seconds: number[] = [];
  for (const call of calls) seconds.push(call[1] ?? call[2] ?? Number.NaN, call[2] ?? call[1] ?? Number.NaN);
  if (Number.isNaN(seconds[0] + seconds[seconds.length - 1])) return refuse(TRIP_END_UNTIMED);
  const wrapped = unwrapMidnight(seconds);
  const filled = fillBlanks(seconds, stops);
  for (let at = 1; at < seconds.length; at++) if (seconds[at] < seconds[at - 1]) return refuse(TRIP_RUNS_BACKWARDS);
  if (wrapped) findings.push(TIMES_WRAPPED);
  if (filled) findings.push(TIMES_INTERPOLATED);
  return seconds;
}
