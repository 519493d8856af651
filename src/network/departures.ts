import type { FeedFrequency } from '../model/feeds/timetable.js';
import { sumOf } from '../model/grouping.js';
import { type Period, SECONDS_PER_DAY } from '../model/time.js';

/** Vehicles that start a trip at even intervals. A scheduled trip is an exact series of one. */
export interface Series extends Period {
  headwaySeconds: number;
  /** If not, only the headway is known, and the vehicles within a window may be a fraction. */
  exact: boolean;
}

export function endSecondsOf(row: FeedFrequency): number {
  return row.endSeconds < row.startSeconds ? row.endSeconds + SECONDS_PER_DAY : row.endSeconds;
}

export function singleDeparture(seconds: number): Series {
  return { startSeconds: seconds, endSeconds: seconds + 1, headwaySeconds: SECONDS_PER_DAY, exact: true };
}

export function seriesOf(row: FeedFrequency): Series {
  const { startSeconds, headwaySeconds, exactTimes } = row;
  if (row.endSeconds === startSeconds) return singleDeparture(startSeconds);
  return { startSeconds, endSeconds: endSecondsOf(row), headwaySeconds, exact: exactTimes };
}

/** One trip's series, where each inexact one starts no earlier than the end of those that start before it. */
export function withoutOverlaps(all: Series[]): Series[] {
  const kept = [...all];
  let coveredUntil = -Infinity;
  for (const series of all.filter(({ exact }) => !exact).sort((a, b) => a.startSeconds - b.startSeconds)) {
    if (series.startSeconds < coveredUntil) kept[all.indexOf(series)] = { ...series, startSeconds: coveredUntil };
    coveredUntil = Math.max(coveredUntil, series.endSeconds);
  }
  return kept;
}

/** How many of a series' vehicles start before a time. */
function startsBefore({ startSeconds, endSeconds, headwaySeconds }: Series, seconds: number): number {
  return Math.max(0, Math.ceil((Math.min(seconds, endSeconds) - startSeconds) / headwaySeconds));
}

/** How many of a series' vehicles start from one time up to another. */
export function countStarts(series: Series, from: number, to: number): number {
  if (series.exact) return Math.max(0, startsBefore(series, to) - startsBefore(series, from));
  return Math.max(0, Math.min(series.endSeconds, to) - Math.max(series.startSeconds, from)) / series.headwaySeconds;
}

/** When the vehicles of an exact series start within the window. */
export function startsIn(series: Series, window: Period): number[] {
  const starts: number[] = [];
  const end = startsBefore(series, window.endSeconds);
  for (let at = startsBefore(series, window.startSeconds); at < end; at++) {
    starts.push(series.startSeconds + at * series.headwaySeconds);
  }
  return starts;
}

/** How many vehicles start a trip within the window. With `frequencies`, the trip is only their template. */
export function departuresIn(window: Period, firstSeconds: number, frequencies: FeedFrequency[] | undefined): number {
  const all = frequencies?.map(seriesOf) ?? [singleDeparture(firstSeconds)];
  return sumOf(all, (series) => countStarts(series, window.startSeconds, window.endSeconds));
}
