import { type CostedTrips, NO_TRIPS, tripsApart } from '../../analysis/compare/pairs.js';
import { callLoadsOf } from '../../assignment/call-loads.js';
import { loadSkippedPairs } from '../../db/compare/compare.js';
import type { Store } from '../../db/store.js';
import { partsOfMix } from '../../equilibrium/mix.js';
import type { Supervision } from '../../model/progress.js';
import { Assigner } from '../../parallel/assigner.js';
import type { Pool } from '../../parallel/pool.js';
import { addFlows, emptyFlows, linkVolumesOf, total } from '../../strategy/flows.js';
import { congested } from '../../strategy/transit-costs.js';
import type { Trips } from '../../strategy/trips.js';
import type { OpenedClass, OpenedRun } from '../runs/open-run.js';

export interface Comparing extends Supervision {
  store: Store;
  pool: Pool;
}

/** One class in two runs. */
export interface ClassChange {
  a: CostedTrips;
  b: CostedTrips;
  /** By line of the first run, the boardings of the trips that the second lacks; and the other way round. */
  boardingsGone: number[];
  boardingsNew: number[];
}

/** One pass of the kernel is quicker than reading skims, and needs none stored. */
async function costedTrips(work: Comparing, run: OpenedRun, riders: OpenedClass | undefined): Promise<CostedTrips> {
  if (!riders) return NO_TRIPS;
  const { store, pool, signal, onProgress } = work;
  const step = `Costing the trips of ${run.record.name}`;
  const trips = await riders.loadTrips();
  const minutes = await new Assigner(run.graph, pool).pairCosts(
    { costs: congested(riders.costs, run.finalCongestion), walks: riders.walks, trips },
    { signal, onDone: (done, total) => onProgress?.({ step, done, total }) },
  );
  const skipped = await loadSkippedPairs(store, run.record.run_id, riders.slot);
  return { zones: run.network.zones, trips, minutes, skipped };
}

/** By line. Some of a pair's riders travel as all of them do: at equilibrium, by the run's whole mix of strategies. */
async function boardingsOf(
  { pool, signal, onProgress }: Comparing,
  { graph, network, mix, record }: OpenedRun,
  riders: OpenedClass | undefined,
  trips: Trips,
): Promise<number[]> {
  if (!riders || !trips.trips.some((count) => count > 0)) return network.lines.map(() => 0);
  onProgress?.({ step: `Following the trips that only ${record.name} has`, done: 0 });
  const [assigner, sum] = [new Assigner(graph, pool), emptyFlows(graph)];
  for (const { share, block, costs } of partsOfMix(riders.costs, mix))
    addFlows(sum, (await assigner.assign({ costs, walks: riders.walks, trips }, { block, signal })).flows, share);
  const { boardings } = callLoadsOf(network, { volume: linkVolumesOf(graph, sum) });
  const { firstOfLine } = network.calls;
  return network.lines.map((_, line) => total(boardings.subarray(firstOfLine[line], firstOfLine[line + 1])));
}

export async function classChange(
  work: Comparing,
  first: OpenedRun,
  second: OpenedRun,
  name: string,
): Promise<ClassChange> {
  const [inA, inB] = [first, second].map((run) => run.classes.find(({ settings }) => settings.name === name));
  const [a, b] = [await costedTrips(work, first, inA), await costedTrips(work, second, inB)];
  const { gone, added } = tripsApart(a, b);
  return {
    a,
    b,
    boardingsGone: await boardingsOf(work, first, inA, gone),
    boardingsNew: await boardingsOf(work, second, inB, added),
  };
}
