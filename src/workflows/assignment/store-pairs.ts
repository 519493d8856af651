import { unassignedPairs } from '../../assignment/unassigned.js';
import type { PairWriter } from '../../db/runs/save-results.js';
import type { NetworkZone } from '../../model/network/network.js';
import type { Supervision } from '../../model/progress.js';
import type { Assigner, Trial } from '../../parallel/assigner.js';
import type { Riders } from '../../strategy/assignment-task.js';
import { SKIM_COUNT } from '../../strategy/skimmer.js';

export interface StoringPass extends Supervision {
  step: string;
  zones: NetworkZone[];
  pairs: PairWriter;
  withUnassigned?: boolean;
  withSkims?: boolean;
}

/** Assigns a class once, storing its unassigned pairs or its skims as they come. */
export async function assignAndStorePairs(assigner: Assigner, riders: Riders, pass: StoringPass): Promise<Trial> {
  const { trips } = riders;
  const { step, zones, pairs, withUnassigned, withSkims, signal, onProgress } = pass;
  const total = trips.destinations.length;
  onProgress?.({ step, done: 0, total });
  const trial = await assigner.assign(riders, {
    withSkims,
    signal,
    onBatch: ({ unassignedCells, skims }, [from, to]) => {
      if (withUnassigned) pairs.addUnassigned(unassignedPairs(assigner.graph, zones, trips, unassignedCells, from));
      for (let position = from; withSkims && position < to; position++) {
        for (let cell = trips.firstCell[position]; cell < trips.firstCell[position + 1]; cell++) {
          const at = SKIM_COUNT * (cell - trips.firstCell[from]);
          pairs.addSkims(trips.destinations[position], trips.origin[cell], trips.trips[cell], skims, at);
        }
      }
      onProgress?.({ step, done: to, total });
    },
  });
  pairs.finish();
  return trial;
}
