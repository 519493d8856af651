import { groupBy } from '../../model/grouping.js';
import { sharedFloats } from '../../strategy/shared-arrays.js';
import type { Trips } from '../../strategy/trips.js';

/** One class's demand on one network, with what each trip costs. */
export interface CostedTrips {
  zones: { id: string }[];
  trips: Trips;
  /** By cell; not finite without a path. */
  minutes: Float64Array;
  /** The trips of zones that the network lacks. */
  skipped?: { origin: string; destination: string; trips: number }[];
}

export const NO_TRIPS: CostedTrips = {
  zones: [],
  trips: {
    destinations: new Int32Array(),
    firstCell: new Int32Array(1),
    origin: new Int32Array(),
    trips: new Float64Array(),
  },
  minutes: new Float64Array(),
};

/** A pair in one run. It has no trips if that run lacks it, and its cell is -1 if the run's network does. */
export interface Side {
  trips: number;
  minutes: number;
  cell: number;
}

type PairVisitor = (origin: number, a: Side, b: Side) => void;

/** Spreads one destination's pairs over the origins of both runs, and lists those that it is the first to touch. */
function columnReader(
  { zones, trips, minutes, skipped = [] }: CostedTrips,
  numberOf: (id: string) => number,
): (destination: number, sides: Side[], touch: (origin: number) => void) => void {
  const numbers = zones.map(({ id }) => numberOf(id));
  const positions = new Map(Array.from(trips.destinations, (zone, position) => [numbers[zone], position]));
  const numbered = skipped.map((pair) => ({ ...pair, from: numberOf(pair.origin), to: numberOf(pair.destination) }));
  const unknown = groupBy(numbered, ({ to }) => to);
  return (destination, sides, touch) => {
    const put = (origin: number, count: number, cost: number, cell: number): void => {
      touch(origin);
      sides[origin].trips = count;
      sides[origin].minutes = cost;
      sides[origin].cell = cell;
    };
    for (const pair of unknown.get(destination) ?? []) put(pair.from, pair.trips, Infinity, -1);
    const position = positions.get(destination);
    if (position === undefined) return;
    for (let cell = trips.firstCell[position]; cell < trips.firstCell[position + 1]; cell++)
      put(numbers[trips.origin[cell]], trips.trips[cell], minutes[cell], cell);
  };
}

function haveSamePairs(inA: CostedTrips, inB: CostedTrips): boolean {
  const isWhole = !inA.skipped?.length && !inB.skipped?.length;
  return isWhole && inA.trips === inB.trips && inA.zones.every(({ id }, zone) => id === inB.zones[zone]?.id);
}

/** As is usual after an edit: the cells need no matching, which would take most of the time. */
function forEachSharedPair(inA: CostedTrips, inB: CostedTrips, visit: PairVisitor): string[] {
  const { destinations, firstCell, origin, trips } = inA.trips;
  const [minutesA, minutesB] = [inA.minutes, inB.minutes];
  const [a, b] = [0, 1].map((): Side => ({ trips: 0, minutes: Infinity, cell: -1 }));
  for (let position = 0; position < destinations.length; position++) {
    const destination = destinations[position];
    for (let cell = firstCell[position], end = firstCell[position + 1]; cell < end; cell++) {
      if (origin[cell] === destination) continue;
      a.trips = b.trips = trips[cell];
      a.cell = b.cell = cell;
      a.minutes = minutesA[cell];
      b.minutes = minutesB[cell];
      visit(origin[cell], a, b);
    }
  }
  return inA.zones.map(({ id }) => id);
}

/**
 * Visits each pair that either run has trips for, matched by the ids of its zones. Those within a zone are left out.
 * Returns the ids that the origins' numbers stand for.
 */
export function forEachPair(inA: CostedTrips, inB: CostedTrips, visit: PairVisitor): string[] {
  if (haveSamePairs(inA, inB)) return forEachSharedPair(inA, inB, visit);
  const numbers = new Map<string, number>();
  const numberOf = (id: string): number => numbers.get(id) ?? numbers.set(id, numbers.size).size - 1;
  const [readA, readB] = [inA, inB].map((run) => columnReader(run, numberOf));
  const ids = [...numbers.keys()];
  const [a, b] = [0, 1].map(() => ids.map((): Side => ({ trips: 0, minutes: Infinity, cell: -1 })));
  const [touchedFor, touched] = [new Int32Array(ids.length).fill(-1), new Int32Array(ids.length)];
  for (let destination = 0; destination < ids.length; destination++) {
    let count = 0;
    const touch = (origin: number): void => {
      if (touchedFor[origin] === destination) return;
      touchedFor[origin] = destination;
      touched[count++] = origin;
      a[origin].trips = b[origin].trips = 0;
      a[origin].cell = b[origin].cell = -1;
    };
    readA(destination, a, touch);
    readB(destination, b, touch);
    for (let at = 0; at < count; at++)
      if (touched[at] !== destination) visit(touched[at], a[touched[at]], b[touched[at]]);
  }
  return ids;
}

/** The trips that only the first run has, on its pairs, and those that only the second has, on its own. */
export function tripsApart(inA: CostedTrips, inB: CostedTrips): { gone: Trips; added: Trips } {
  const [gone, added] = [inA, inB].map(({ trips }) => ({ ...trips, trips: sharedFloats(trips.trips.length) }));
  forEachPair(inA, inB, (_, a, b) => {
    if (a.cell >= 0) gone.trips[a.cell] = Math.max(0, a.trips - b.trips);
    if (b.cell >= 0) added.trips[b.cell] = Math.max(0, b.trips - a.trips);
  });
  return { gone, added };
}
