import type { PricedNetwork } from '../../analysis/explain/priced-network.js';
import { Assigner } from '../../parallel/assigner.js';
import { withPool } from '../../parallel/pool.js';
import { Skim } from '../../strategy/codes.js';
import { shareInts } from '../../strategy/shared-arrays.js';
import { type Effort, threadsOf } from '../runs/analysed-run.js';

const PARTS: number[] = [
  Skim.rideMinutes,
  Skim.firstWaitMinutes,
  Skim.transferWaitMinutes,
  Skim.accessMinutes,
  Skim.transferWalkMinutes,
  Skim.egressMinutes,
];

/** Hands over each destination's door-to-door minutes from the origins, NaN where there is no path, in any order. */
export function streamClockMinutes(
  { graph, costs, walks }: PricedNetwork,
  { origins, destinations }: { origins: number[]; destinations: number[] },
  effort: Effort,
  take: (destination: number, minutes: Float64Array) => void,
): Promise<void> {
  const minutes = new Float64Array(origins.length);
  const addUp = (position: number, rows: Float64Array): void => {
    for (let origin = 0, at = 0; origin < minutes.length; origin++) {
      let sum = 0;
      for (const end = at + PARTS.length; at < end; at++) sum += rows[at];
      minutes[origin] = sum;
    }
    take(destinations[position], minutes);
  };
  return withPool(threadsOf(effort, graph.linkCount, destinations.length * (costs.tastes?.draws ?? 1)), (pool) =>
    new Assigner(graph, pool).skim(
      { costs, walks },
      { origins: shareInts(origins), destinations: shareInts(destinations) },
      { columns: PARTS, take: addUp },
      { signal: effort.signal, onDone: (done, total) => effort.onProgress?.({ step: 'Timing journeys', done, total }) },
    ),
  );
}
