import { groupBy } from '../../model/grouping.js';
import type { Connection } from './connections.js';
import type { Interchanges } from './interchanges.js';

/** Two changes between the same vehicles take the same time, but for the rounding of timetables. */
const SAME_MINUTES = 0.5;

/** By call: the minutes since its line's start, to its arrival and to its departure. */
function clocksOf({ layout: { lines, calls } }: Interchanges): { arrival: Float64Array; departure: Float64Array } {
  const clocks = { arrival: new Float64Array(calls.stop.length), departure: new Float64Array(calls.stop.length) };
  let call = 0;
  for (const line of lines) {
    let minutes = 0;
    for (const { dwellMinutes, rideMinutes } of line.calls) {
      clocks.arrival[call] = minutes;
      clocks.departure[call++] = minutes + dwellMinutes;
      minutes += dwellMinutes + rideMinutes;
    }
  }
  return clocks;
}

/**
 * Two lines that cross or run together meet at many pairs of stops. Of the connections to one line, this keeps those
 * that no other stands for: one that is as quick, and is within a walk or at the stop before on both.
 */
export function thinnerOf(interchanges: Interchanges): (connections: Connection[]) => Connection[] {
  const { calls, waitOfStop, transfers } = interchanges.layout;
  const { arrival, departure } = clocksOf(interchanges);
  const minutesOf = ({ from, to, walkMinutes, waitMinutes }: Connection): number =>
    arrival[from] + walkMinutes + waitMinutes - departure[to];
  // A line that passes a place twice has other riders on board each time.
  const areClose = (a: number, b: number): boolean => {
    const inReach = transfers[calls.stop[a]].stops;
    for (let call = b; call !== a; call += Math.sign(a - b)) if (!inReach.includes(calls.stop[call])) return false;
    return true;
  };
  const placeOf = (call: number): number => waitOfStop[calls.stop[call]];
  const standsFor = (kept: Connection, other: Connection): boolean =>
    minutesOf(kept) <= minutesOf(other) + SAME_MINUTES &&
    areClose(other.from, kept.from) &&
    areClose(other.to, kept.to);

  return (connections) =>
    [...groupBy(connections, ({ from }) => interchanges.lineOfCall[from]).values()].flatMap((between) => {
      const kept: Connection[] = [];
      // By arrival, along a stretch that both lines share: the quickest connection so far.
      const behind = new Map<number, { to: number; minutes: number }>();
      between.sort((a, b) => a.walkMinutes - b.walkMinutes || a.from - b.from || a.to - b.to);
      for (const connection of between) {
        const { from, to } = connection;
        const isShared = placeOf(from) === placeOf(to);
        const before = isShared ? behind.get(from - 1) : undefined;
        const isRepeat = before?.to === to - 1 && before.minutes <= minutesOf(connection) + SAME_MINUTES;
        if (!isRepeat && !kept.some((other) => standsFor(other, connection))) kept.push(connection);
        if (isShared) behind.set(from, { to, minutes: isRepeat ? before.minutes : minutesOf(connection) });
      }
      return kept;
    });
}
