import type { PairCost, PairCosts } from '../../analysis/compare/origins.js';
import { loadSkippedPairs } from '../../db/compare/compare.js';
import type { Store } from '../../db/store.js';
import { groupBy } from '../../model/grouping.js';
import type { Supervision } from '../../model/progress.js';
import { Assigner } from '../../parallel/assigner.js';
import { withPool } from '../../parallel/pool.js';
import { congested } from '../../strategy/transit-costs.js';
import type { Trips } from '../../strategy/trips.js';
import { effortOf, threadsFor } from '../assignment/threads.js';
import type { OpenedClass, OpenedRun } from '../runs/open-run.js';

/** By cell of the demand; Infinity without a path. */
function solveAgain(
  run: OpenedRun,
  riders: OpenedClass,
  trips: Trips,
  { signal, onProgress }: Supervision,
): Promise<Float64Array> {
  const costs = congested(riders.costs, run.finalCongestion);
  const step = `Costing the trips of ${run.record.name}`;
  const passes = trips.destinations.length * effortOf(riders.settings.cost);
  return withPool(threadsFor(undefined, run.graph.linkCount, passes), (pool) =>
    new Assigner(run.graph, pool).pairCosts(
      { costs, walks: riders.walks, trips },
      { signal, onDone: (done, total) => onProgress?.({ step, done, total }) },
    ),
  );
}

/** The cost of each of a class's pairs. One pass of the kernel is quicker than reading skims, and needs none stored. */
export async function pairCostsOf(
  store: Store,
  run: OpenedRun,
  riders: OpenedClass,
  supervision: Supervision,
): Promise<PairCosts> {
  const { zones } = run.network;
  const trips = await riders.loadTrips();
  const minutes = await solveAgain(run, riders, trips, supervision);
  const positions = new Map(Array.from(trips.destinations, (zone, position) => [zones[zone].id, position]));
  const skipped = groupBy(await loadSkippedPairs(store, run.record.run_id, riders.slot), (pair) => pair.destination);
  const to = (destination: string): Map<string, PairCost> => {
    const pairs = new Map<string, PairCost>();
    for (const pair of skipped.get(destination) ?? []) pairs.set(pair.origin, { trips: pair.trips, costMinutes: null });
    const position = positions.get(destination);
    if (position === undefined) return pairs;
    for (let cell = trips.firstCell[position]; cell < trips.firstCell[position + 1]; cell++) {
      const costMinutes = Number.isFinite(minutes[cell]) ? minutes[cell] : null;
      pairs.set(zones[trips.origin[cell]].id, { trips: trips.trips[cell], costMinutes });
    }
    return pairs;
  };
  return { destinations: [...positions.keys(), ...skipped.keys()], to };
}
