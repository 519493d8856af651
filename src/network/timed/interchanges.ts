import type { Calls } from '../../model/network/network.js';
import type { ServiceLine } from '../service.js';
import type { WalksToStops } from '../walks/walks.js';

/** The lines and walks of a network whose links are not made yet. */
export interface Layout {
  lines: ServiceLine[];
  calls: Calls;
  waitOfStop: Int32Array;
  /** By the stop that they start from, to single stops and not to waiting places. */
  transfers: WalksToStops[];
}

/** A way from one line's arrival to another's departure. Both are calls, numbered over all lines. */
export interface Change {
  from: number;
  to: number;
  walkMinutes: number;
  km: number;
}

/** Finds who can reach a departure, and when vehicles pass. It knows only the lines that have a timetable. */
export class Interchanges {
  readonly lineOfCall: Int32Array;
  /** By stop: the calls that set riders down there. */
  private readonly arrivals: number[][];
  /** By stop: the stops from which a transfer leads there. */
  private readonly sources: number[][];
  private readonly arrivalTimes: Map<number, number[]> = new Map();

  constructor(readonly layout: Layout) {
    const { lines, calls, transfers } = layout;
    this.lineOfCall = new Int32Array(calls.stop.length);
    this.arrivals = transfers.map(() => []);
    this.sources = transfers.map(() => []);
    lines.forEach((line, number) => {
      const first = calls.firstOfLine[number];
      this.lineOfCall.fill(number, first, calls.firstOfLine[number + 1]);
      for (let at = 1; line.schedule && at < line.calls.length; at++) {
        if (line.calls[at].canAlight) this.arrivals[calls.stop[first + at]].push(first + at);
      }
    });
    transfers.forEach(({ stops }, from) => {
      if (this.arrivals[from].length > 0) for (const to of stops) this.sources[to].push(from);
    });
  }

  /** The changes from other lines to a departure. */
  changesTo(to: number): Change[] {
    const stop = this.layout.calls.stop[to];
    const changes: Change[] = [];
    for (const source of this.sources[stop]) {
      const { stops, minutes, km } = this.layout.transfers[source];
      const walk = stops.indexOf(stop);
      for (const from of this.arrivals[source]) {
        if (this.lineOfCall[from] === this.lineOfCall[to]) continue;
        changes.push({ from, to, walkMinutes: minutes[walk], km: km[walk] });
      }
    }
    return changes;
  }

  /** In seconds, of the vehicle trips that count in the period. */
  arrivalsAt(call: number): number[] {
    const times = this.arrivalTimes.get(call) ?? this.timesAt(call, 'arrivalsAt');
    this.arrivalTimes.set(call, times);
    return times;
  }

  departuresAt(call: number): number[] {
    return this.timesAt(call, 'departuresAt');
  }

  /** The waiting places at which a call's line has taken riders on before it. */
  placesBefore(call: number): number[] {
    const { lines, calls, waitOfStop } = this.layout;
    const line = this.lineOfCall[call];
    const first = calls.firstOfLine[line];
    const places: number[] = [];
    for (let at = first; at < call; at++) {
      if (lines[line].calls[at - first].canBoard) places.push(waitOfStop[calls.stop[at]]);
    }
    return places;
  }

  private timesAt(call: number, kind: 'arrivalsAt' | 'departuresAt'): number[] {
    const number = this.lineOfCall[call];
    const { calls, schedule } = this.layout.lines[number];
    const { scheduledAt } = calls[call - this.layout.calls.firstOfLine[number]];
    return schedule && scheduledAt !== undefined ? schedule[kind](scheduledAt) : [];
  }
}
