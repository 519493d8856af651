import type { Change, Interchanges } from './interchanges.js';

/** Riders do not plan for a line that comes more often. */
export const SHORTEST_HEADWAY_MINUTES = 15;
/** So that rounding does not lose a vehicle that leaves just as the rider comes. */
const GRACE_SECONDS = 1e-6;

/** A change whose wait in the timetable is shorter than chance would give. */
export interface Connection extends Change {
  timetableWaitMinutes: number;
  /** What riders are charged. */
  waitMinutes: number;
}

/** The mean wait from each arrival, after the walk, to the next departure. No wait counts for more than a headway. */
function meanWaitMinutes(arrivals: number[], departures: number[], walkMinutes: number, headway: number): number {
  let total = 0;
  let next = 0;
  for (const arrival of arrivals) {
    const ready = arrival + 60 * walkMinutes;
    while (next < departures.length && departures[next] < ready - GRACE_SECONDS) next++;
    total += next < departures.length ? Math.min(headway, Math.max(0, departures[next] - ready) / 60) : headway;
  }
  return total / arrivals.length;
}

/** Finds the connections to one departure at a time. */
export class ConnectionFinder {
  /** By waiting place: the vehicles a minute that leave it and lead to the departure in hand. */
  private readonly feeding: Float64Array;
  private readonly lastFedBy: Int32Array;

  constructor(
    readonly interchanges: Interchanges,
    private readonly periodMinutes: number,
  ) {
    this.feeding = new Float64Array(interchanges.layout.waitOfStop.length);
    this.lastFedBy = new Int32Array(this.feeding.length).fill(-1);
  }

  /** The calls of a line that connections can lead to. There are none if it is frequent, or has no timetable. */
  departuresOf(line: number): number[] {
    const { lines, calls } = this.interchanges.layout;
    const first = calls.firstOfLine[line];
    if (!lines[line].schedule || this.periodMinutes / lines[line].vehicleTrips < SHORTEST_HEADWAY_MINUTES) return [];
    if (this.headwayAt(first) < SHORTEST_HEADWAY_MINUTES) return [];
    return lines[line].calls.flatMap(({ canBoard }, at, all) => (canBoard && at < all.length - 1 ? first + at : []));
  }

  to(departure: number): Connection[] {
    const { interchanges } = this;
    const headway = this.headwayAt(departure);
    const changes = interchanges.changesTo(departure);
    const departures = changes.length > 0 ? interchanges.departuresAt(departure) : [];
    const connections: Connection[] = [];
    for (const { from, to, walkMinutes, km } of changes) {
      const wait = meanWaitMinutes(interchanges.arrivalsAt(from), departures, walkMinutes, headway);
      if (wait < headway / 2)
        connections.push({ from, to, walkMinutes, km, timetableWaitMinutes: wait, waitMinutes: wait });
    }
    if (connections.length > 0) this.chargeForBunching(departure, connections);
    return connections.filter(({ waitMinutes }) => waitMinutes < headway / 2);
  }

  /** As riders meet it. A vehicle that is listed under two routes counts half for each, but comes for both. */
  headwayAt(call: number): number {
    const { layout, lineOfCall } = this.interchanges;
    const line = lineOfCall[call];
    const vehicles = this.interchanges.arrivalsAt(layout.calls.firstOfLine[line + 1] - 1).length;
    return this.periodMinutes / Math.max(layout.lines[line].vehicleTrips, vehicles);
  }

  /**
   * Where several lines lead to one departure, the model shortens their riders' first wait as if they came in turn.
   * But lines that meet the same vehicle come together, so the connection takes that saving back.
   */
  private chargeForBunching(departure: number, connections: Connection[]): void {
    const { interchanges, feeding, lastFedBy } = this;
    // Of a line's arrivals the last stands for all, since calls are numbered along the line.
    const calls = [departure, ...connections.map(({ from }) => from)].sort((a, b) => a - b);
    const lastCalls = new Map(calls.map((call) => [interchanges.lineOfCall[call], call]));
    const fed: number[][] = [];
    for (const [line, call] of lastCalls) {
      const places = interchanges.placesBefore(call);
      const frequency = interchanges.layout.lines[line].vehicleTrips / this.periodMinutes;
      for (const place of places) {
        if (lastFedBy[place] !== line) feeding[place] += frequency;
        lastFedBy[place] = line;
      }
      fed.push(places);
    }
    for (const connection of connections) {
      const places = interchanges.placesBefore(connection.from);
      const together = places.reduce((total, place) => total + feeding[place], 0) / places.length;
      const alone = Math.min(this.headwayAt(connection.from), this.headwayAt(departure));
      const saved = (alone - 1 / together) / 2;
      if (saved > GRACE_SECONDS) connection.waitMinutes += saved;
    }
    for (const places of fed) {
      for (const place of places) {
        feeding[place] = 0;
        lastFedBy[place] = -1;
      }
    }
  }
}
