import { sumOf } from '../../model/grouping.js';

/** By route: the fewest and the most vehicles that it may have. */
export interface Bounds {
  least: number[];
  most: number[];
}

export function total(vehicles: number[]): number {
  return sumOf(vehicles, (each) => each);
}

/**
 * Shares a fleet in proportion to positive weights, as far as the bounds allow. Where they hold fewer vehicles or need
 * more, every route is at its bound.
 */
export function inProportion(weights: number[], { least, most }: Bounds, fleet: number): number[] {
  const at = (scale: number): number[] =>
    weights.map((weight, route) => Math.max(least[route], Math.min(most[route], scale * weight)));
  // The total is linear in the scale between the corners at which a route meets a bound.
  const corners = weights.flatMap((weight, route) => [least[route] / weight, most[route] / weight]);
  corners.sort((a, b) => a - b);
  let [low, high] = [0, corners.length - 1];
  if (total(least) >= fleet) return [...least];
  if (total(most) <= fleet) return [...most];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (total(at(corners[middle])) < fleet) low = middle;
    else high = middle;
  }
  const [below, above] = [total(at(corners[low])), total(at(corners[high]))];
  return at(corners[low] + ((corners[high] - corners[low]) * (fleet - below)) / (above - below));
}

/**
 * The same in whole vehicles, within whole bounds. Each goes in turn where it saves most, if a route's cost is its
 * weight squared over its vehicles. That is the cost for which proportion is best.
 */
export function inWholeVehicles(weights: number[], bounds: Bounds, fleet: number): number[] {
  const vehicles = inProportion(weights, bounds, Math.max(0, fleet - 2 * weights.length)).map(Math.floor);
  const saving = (route: number): number =>
    vehicles[route] < bounds.most[route] ? weights[route] ** 2 / (vehicles[route] * (vehicles[route] + 1)) : -1;
  for (let left = Math.min(fleet, total(bounds.most)) - total(vehicles); left > 0; left--) {
    vehicles[[...vehicles.keys()].reduce((best, route) => (saving(route) > saving(best) ? route : best))]++;
  }
  return vehicles;
}
