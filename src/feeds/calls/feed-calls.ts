import { startOf, Timings } from './timings.js';
import { LEFT_OUT, STOP_FIELD, TripCalls } from './trip-calls.js';

export const NO_TIMING = -1;

/** All the calls of a feed. Trips go by their numbers. */
export interface FeedCalls {
  timings: Timings;
  timingOfTrip: Int32Array;
  startOfTrip: Int32Array;
}

function noCalls(tripCount: number): FeedCalls {
  const timingOfTrip = new Int32Array(tripCount).fill(NO_TIMING);
  return { timings: new Timings(), timingOfTrip, startOfTrip: new Int32Array(tripCount) };
}

/** The calls as `edit` leaves them. It sees each timing once, with times after its start, and may remove all calls. */
export function editedCalls(old: FeedCalls, edit: (calls: TripCalls, timingId: number) => void): FeedCalls {
  const edited = noCalls(old.timingOfTrip.length);
  const successors = new Map<number, { timingId: number; start: number }>();
  const calls = new TripCalls();
  for (const [trip, oldId] of old.timingOfTrip.entries()) {
    if (oldId === NO_TIMING) continue;
    let successor = successors.get(oldId);
    if (!successor) {
      edit(old.timings.callsOf(oldId, 0, calls), oldId);
      successor = { timingId: calls.count > 0 ? edited.timings.add(calls) : NO_TIMING, start: startOf(calls) };
      successors.set(oldId, successor);
    }
    edited.timingOfTrip[trip] = successor.timingId;
    edited.startOfTrip[trip] = old.startOfTrip[trip] + successor.start;
  }
  return edited;
}

/**
 * Gathers rows into trips. Nearly every feed lists a trip's rows together, and those take memory only until the next
 * trip starts. A trip that comes back later is held in full to the end.
 */
export class CallCollector {
  /** The kinds of call that have been added. */
  readonly seen: Record<'timed' | 'untimed' | 'leftOut', boolean> = { timed: false, untimed: false, leftOut: false };
  private readonly all: FeedCalls;
  private readonly together: TripCalls = new TripCalls();
  private readonly scattered: Map<number, TripCalls> = new Map();
  private trip: number = -1;
  private open: TripCalls = this.together;

  constructor(tripCount: number) {
    this.all = noCalls(tripCount);
  }

  /** The trip's calls so far, to add to. */
  of(trip: number): TripCalls {
    if (trip === this.trip) return this.open;
    if (this.open === this.together) this.close(this.trip, this.together);
    const { timings, timingOfTrip, startOfTrip } = this.all;
    this.trip = trip;
    if (timingOfTrip[trip] === NO_TIMING) {
      this.open = this.together.clear();
    } else {
      this.open = this.scattered.get(trip) ?? timings.callsOf(timingOfTrip[trip], startOfTrip[trip], new TripCalls());
      this.scattered.set(trip, this.open);
    }
    return this.open;
  }

  finish(): FeedCalls {
    if (this.open === this.together) this.close(this.trip, this.together);
    // The first rows of a scattered trip made a timing that nothing may use now.
    const hasLitter = this.seen.leftOut || this.scattered.size > 0;
    for (const [trip, calls] of this.scattered) {
      this.close(trip, calls);
      this.scattered.delete(trip);
    }
    if (!hasLitter) return this.all;
    return editedCalls(this.all, (calls) => calls.keepOnly((call) => calls.get(call, STOP_FIELD) !== LEFT_OUT));
  }

  private close(trip: number, calls: TripCalls): void {
    if (calls.count === 0) return;
    this.all.timingOfTrip[trip] = this.all.timings.add(calls);
    this.all.startOfTrip[trip] = startOf(calls);
  }
}
