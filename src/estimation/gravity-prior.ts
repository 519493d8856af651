import type { PlacedCount } from '../model/counts.js';
import type { Trips } from '../strategy/trips.js';
import type { TripEnds } from './trip-ends.js';

/** The pairs of zones that a class can travel between. */
export interface CostedPairs extends Omit<Trips, 'trips'> {
  /** Generalised minutes, less the least from the same origin, which changes no share and keeps exp() in range. */
  cost: Float32Array;
  /** Straight kilometres. */
  km: Float32Array;
}

/** Where the counts cannot tell, attraction falls to 37% over this many generalised minutes. */
export const USUAL_DECAY_MINUTES = 20;
const DECAY_RANGE = [4, 400];
const DECAY_TRIES = 7;
/** Fewer and fewer ride a distance shorter than this, since they can walk. */
const WALKABLE_KM = 1;
const MOST_BALANCINGS = 30;
const BALANCED_WITHIN = 0.002;

/** Fills `trips` with a gravity model that has these trip ends, as nearly as the pairs allow, and a total like `starts`. */
export function balanceGravity(
  pairs: CostedPairs,
  { starts, ends }: TripEnds,
  decayMinutes: number,
  trips: Float64Array,
): void {
  const { destinations, firstCell, origin, cost, km } = pairs;
  for (let cell = 0; cell < trips.length; cell++)
    trips[cell] =
      Math.exp(-Math.min(cost[cell] / decayMinutes, 40)) * Math.min(1, 0.001 + (km[cell] / WALKABLE_KM) ** 2);
  const [push, pull] = [starts.slice(), new Float64Array(destinations.length)];
  const reach = new Float64Array(starts.length);
  for (let balancing = 0, last = 0; balancing < MOST_BALANCINGS; balancing++) {
    reach.fill(0);
    for (let at = 0; at < destinations.length; at++) {
      let sum = 0;
      for (let cell = firstCell[at]; cell < firstCell[at + 1]; cell++) sum += push[origin[cell]] * trips[cell];
      const factor = sum > 0 ? ends[destinations[at]] / sum : 0;
      for (let cell = firstCell[at]; cell < firstCell[at + 1]; cell++) reach[origin[cell]] += factor * trips[cell];
      pull[at] = factor;
    }
    let [moved, whole] = [0, 0];
    for (let zone = 0; zone < starts.length; zone++) {
      const sent = push[zone] * reach[zone];
      push[zone] = reach[zone] > 0 ? starts[zone] / reach[zone] : 0;
      moved += Math.abs(sent - push[zone] * reach[zone]);
      whole += sent;
    }
    // Ends whose totals differ never meet, so it is the progress that stops.
    if (Math.abs(moved - last) <= BALANCED_WITHIN * whole && balancing > 0) break;
    last = moved;
  }
  for (let at = 0; at < destinations.length; at++) {
    for (let cell = firstCell[at]; cell < firstCell[at + 1]; cell++) trips[cell] *= push[origin[cell]] * pull[at];
  }
}

/** Any decay can be balanced to the trip ends, so only counts that see the middle of a trip can choose one. */
export function canTellDecay(counts: PlacedCount[]): boolean {
  const kinds = new Set(counts.map((count) => count.kind));
  const both = (kinds.has('entry') && kinds.has('stop')) || (kinds.has('exit') && kinds.has('alighting'));
  return both || kinds.has('segment') || kinds.has('transfer') || kinds.has('route');
}

/** The decay with the least misfit, by golden section on its logarithm. The usual one wins unless another is clearly better. */
export async function bestDecay(misfitAt: (decayMinutes: number) => Promise<number>): Promise<number> {
  const ratio = (3 - Math.sqrt(5)) / 2;
  let [low, high] = DECAY_RANGE.map(Math.log);
  const usual = await misfitAt(USUAL_DECAY_MINUTES);
  let [best, least] = [Math.log(USUAL_DECAY_MINUTES), usual];
  for (let tries = 0; tries < DECAY_TRIES; tries++) {
    const next = best + ratio * (high - best > best - low ? high - best : low - best);
    const misfit = await misfitAt(Math.exp(next));
    const dropped = misfit < least ? best : next;
    if (misfit < least) [best, least] = [next, misfit];
    if (dropped < best) low = dropped;
    else high = dropped;
  }
  return least < 0.99 * usual - 1e-9 ? Math.exp(best) : USUAL_DECAY_MINUTES;
}
