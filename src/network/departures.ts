import type { FeedFrequency } from '../model/feeds/timetable.js';
import { sumOf } from '../model/grouping.js';
import { type Period, SECONDS_PER_DAY } from '../model/time.js';

export function shifted(period: Period, seconds: number): Period {
  return { startSeconds: period.startSeconds + seconds, endSeconds: period.endSeconds + seconds };
}

export function endSecondsOf(row: FeedFrequency): number {
  return row.endSeconds < row.startSeconds ? row.endSeconds + SECONDS_PER_DAY : row.endSeconds;
}

function departuresOfRow(row: FeedFrequency, window: Period): number {
  const from = Math.max(row.startSeconds, window.startSeconds);
  const to = Math.min(endSecondsOf(row), window.endSeconds);
  if (to <= from) return 0;
  if (!row.exactTimes) return (to - from) / row.headwaySeconds;
  const before = (seconds: number): number => Math.ceil((seconds - row.startSeconds) / row.headwaySeconds);
  return before(to) - before(from);
}

/** How many vehicles start a trip within the window. With `frequencies`, the trip is only their template. */
export function departuresIn(window: Period, firstSeconds: number, frequencies: FeedFrequency[] | undefined): number {
  if (frequencies) return sumOf(frequencies, (row) => departuresOfRow(row, window));
  return Number(window.startSeconds <= firstSeconds && firstSeconds < window.endSeconds);
}
