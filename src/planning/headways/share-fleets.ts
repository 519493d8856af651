import { FleetSearch } from './search.js';
import { total } from './shares.js';
import { leastFleet, startFrom } from './start.js';
import { isBetter, type Outcome, overloadedRoutes, type Trial, type Trials } from './trials.js';

/** A fleet that cannot meet the greatest load factor. */
export class FleetShortage extends Error {
  constructor(
    readonly fleet: number,
    /** The vehicles that can, or else an allocation in which a route is overloaded with the most that it may have. */
    readonly needed: number | Trial,
  ) {
    super('The fleet cannot meet the greatest load factor.');
  }
}

export interface SharedFleet<Result extends Outcome> {
  fleet: number;
  /** The first allocation that met the bounds. */
  first: Trial<Result>;
  best: Trial<Result>;
}

async function shareFleet<Result extends Outcome>(
  trials: Trials<Result>,
  fleet: number,
  neighbour: Trial | undefined,
): Promise<SharedFleet<Result>> {
  const first = (await startFrom(trials, trials.problem.today, fleet)) ?? (await trials.smallest());
  if (overloadedRoutes(first).length > 0) throw new FleetShortage(fleet, first);
  if (total(first.vehicles) > fleet * (1 + 1e-9))
    throw new FleetShortage(fleet, await leastFleet(trials, fleet, first));
  const warm = neighbour && (await startFrom(trials, neighbour.vehicles, fleet));
  const best = await new FleetSearch(trials, fleet).improve(warm && isBetter(warm, first) ? warm : first);
  return { fleet, first, best };
}

/**
 * Shares out each of some fleets, none of which is below the sum of the bounds. The first comes out as it would alone.
 * The others follow outwards from it, each starting from its neighbour.
 */
export async function shareFleets<Result extends Outcome>(
  trials: Trials<Result>,
  fleets: number[],
): Promise<SharedFleet<Result>[]> {
  const [own] = fleets;
  const shared = new Map([[own, await shareFleet(trials, own, undefined)]]);
  const rising = [...new Set(fleets)].sort((a, b) => a - b);
  for (const outwards of [rising.filter((fleet) => fleet < own).reverse(), rising.filter((fleet) => fleet > own)]) {
    for (const [at, fleet] of outwards.entries())
      shared.set(fleet, await shareFleet(trials, fleet, shared.get(outwards[at - 1] ?? own)?.best));
  }
  return fleets.map((fleet) => shared.get(fleet) as SharedFleet<Result>);
}
