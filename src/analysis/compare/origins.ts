import type { OriginChange, RiderChange } from '../../model/comparison.js';

export interface PairCost {
  trips: number;
  /** Null without a path. */
  costMinutes: number | null;
}

/** One class's pairs, by the ids of their zones, given one destination at a time. */
export interface PairCosts {
  destinations: string[];
  to(destination: string): Map<string, PairCost>;
}

/** Only orders the list, so that a sliver of a stranded trip does not outrank thousands of minutes. */
const RANKING_MINUTES_OF_A_PATH = 600;

export const NO_PAIRS: PairCosts = { destinations: [], to: () => new Map() };

function noChange(): RiderChange {
  return { tripsCompared: 0, minutesWon: 0, minutesLost: 0, tripsLostPath: 0, tripsGainedPath: 0, tripsUnmatched: 0 };
}

function addPair(change: RiderChange, a: PairCost | undefined, b: PairCost | undefined): void {
  if (!a || !b) change.tripsUnmatched += (a ?? b)?.trips ?? 0;
  else if (a.costMinutes !== null && b.costMinutes !== null) {
    // The rule of a half, for a pair whose demand differs too.
    const trips = (a.trips + b.trips) / 2;
    change.tripsCompared += trips;
    change.minutesWon += trips * Math.max(0, a.costMinutes - b.costMinutes);
    change.minutesLost += trips * Math.max(0, b.costMinutes - a.costMinutes);
  } else if (a.costMinutes !== null) change.tripsLostPath += b.trips;
  else if (b.costMinutes !== null) change.tripsGainedPath += b.trips;
}

/** Adds up minutes won and lost, pair by pair. The view `compare_origins` does the same from stored skims. */
export class OriginTally {
  private readonly byOrigin: Map<string, RiderChange> = new Map();

  addClass(inA: PairCosts, inB: PairCosts): void {
    for (const destination of new Set([...inA.destinations, ...inB.destinations])) {
      const [a, b] = [inA.to(destination), inB.to(destination)];
      for (const origin of new Set([...a.keys(), ...b.keys()])) {
        if (origin === destination) continue;
        const change = this.byOrigin.get(origin) ?? noChange();
        this.byOrigin.set(origin, change);
        addPair(change, a.get(origin), b.get(origin));
      }
    }
  }

  total(): RiderChange {
    const sum = noChange();
    for (const change of this.byOrigin.values()) {
      for (const key of Object.keys(sum) as (keyof RiderChange)[]) sum[key] += change[key];
    }
    return sum;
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
