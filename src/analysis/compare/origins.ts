import type { OriginChange, RiderChange, RiderResponse } from '../../model/comparison.js';
import { type CostedTrips, forEachPair, type Side } from './pairs.js';

/** Only orders the list, so that a sliver of a stranded trip does not outrank thousands of minutes. */
const RANKING_MINUTES_OF_A_PATH = 600;
/** A smaller rise in a trip's cost is rounding. */
const NOTICEABLE_MINUTES = 1e-6;

type Tally = Omit<OriginChange, 'origin' | 'originName'>;

function noChange(): Tally {
  return {
    tripsCompared: 0,
    minutesWon: 0,
    minutesLost: 0,
    tripsLostPath: 0,
    tripsGainedPath: 0,
    tripsUnmatched: 0,
    tripsWorseOff: 0,
    tripsNew: 0,
    tripsGone: 0,
    minutesToExisting: 0,
    minutesToNew: 0,
    minutesToGone: 0,
  };
}

function addPair(change: Tally, a: Side, b: Side): void {
  if (a.trips === b.trips && a.minutes === b.minutes) {
    if (a.minutes < Infinity) change.tripsCompared += a.trips;
    return;
  }
  const added = Math.max(0, b.trips - a.trips);
  const gone = Math.max(0, a.trips - b.trips);
  change.tripsNew += added;
  change.tripsGone += gone;
  if (a.trips === 0 || b.trips === 0) change.tripsUnmatched += a.trips + b.trips;
  else if (a.minutes < Infinity && b.minutes < Infinity) {
    // The rule of a half: those who come or go gain or lose half as much as those who stay.
    const trips = (a.trips + b.trips) / 2;
    const saving = a.minutes - b.minutes;
    change.tripsCompared += trips;
    change.minutesWon += trips * Math.max(0, saving);
    change.minutesLost += trips * Math.max(0, -saving);
    if (saving < -NOTICEABLE_MINUTES) change.tripsWorseOff += trips;
    change.minutesToExisting += Math.min(a.trips, b.trips) * saving;
    change.minutesToNew += (added / 2) * saving;
    change.minutesToGone += (gone / 2) * saving;
  } else if (a.minutes < Infinity) change.tripsLostPath += b.trips;
  else if (b.minutes < Infinity) change.tripsGainedPath += b.trips;
}

/** Adds up minutes won and lost, pair by pair. The view `compare_origins` does the same from stored skims. */
export class OriginTally {
  private readonly byOrigin: Map<string, Tally> = new Map();

  /** Returns the class's own sums. */
  addClass(inA: CostedTrips, inB: CostedTrips): RiderResponse {
    const changes: Tally[] = [];
    const ids = forEachPair(inA, inB, (origin, a, b) => {
      changes[origin] ??= noChange();
      addPair(changes[origin], a, b);
    });
    changes.forEach((change, origin) => {
      this.byOrigin.set(ids[origin], sumOfChanges([change, this.byOrigin.get(ids[origin]) ?? noChange()]));
    });
    return sumOfChanges(changes.filter(Boolean));
  }

  total(): RiderChange {
    const sum = sumOfChanges(this.byOrigin.values());
    const { tripsCompared, minutesWon, minutesLost, tripsLostPath, tripsGainedPath, tripsUnmatched } = sum;
    return { tripsCompared, minutesWon, minutesLost, tripsLostPath, tripsGainedPath, tripsUnmatched };
  }

  /** The most affected come first. */
  origins(names: Map<string, string | null>): OriginChange[] {
    const effect = (each: RiderChange): number =>
      each.minutesWon + each.minutesLost + RANKING_MINUTES_OF_A_PATH * (each.tripsLostPath + each.tripsGainedPath);
    return [...this.byOrigin]
      .map(([origin, change]) => ({ origin, originName: names.get(origin) ?? null, ...change }))
      .sort((x, y) => effect(y) - effect(x));
  }
}

function sumOfChanges(changes: Iterable<Tally>): Tally {
  const sum = noChange();
  for (const change of changes) {
    for (const key of Object.keys(sum) as (keyof Tally)[]) sum[key] += change[key];
  }
  return sum;
}
