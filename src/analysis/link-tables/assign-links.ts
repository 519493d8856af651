import type { LinkTable } from '../../model/link-table.js';
import type { LinkLoads, Totals, UnassignedPair } from '../../model/runs/results.js';
import type { Pool } from '../../parallel/pool.js';
import type { Task } from '../../parallel/task.js';
import { relativeGap, weightedSum } from '../../strategy/flows.js';
import { shareFloats } from '../../strategy/shared-arrays.js';
import { batchesOf, batchRange, type Trips } from '../../strategy/trips.js';
import { type AssignedLinks, createTask, type LinkAssignmentInput, SKIM_COUNT } from './link-assignment-task.js';
import { graphOfTable, reasonFinder } from './link-graph.js';

const TASK: Task<LinkAssignmentInput, AssignedLinks> = {
  module: 'src/analysis/link-tables/link-assignment-task.js',
  createTask,
};

export interface LinkAssignment {
  table: LinkTable;
  trips: Trips;
  /** Those of unknown nodes, which never reach the kernel. */
  tripsSkipped: number;
  withSkims: boolean;
  pairs: {
    addUnassigned(pairs: UnassignedPair[]): void;
    addSkims(destination: number, origin: number, trips: number, skims: Float64Array, at: number): void;
  };
  onDestinations(done: number): void;
  signal?: AbortSignal;
}

/** Assigns demand to a link table. All time on links counts as riding, and each link with a wait as a boarding. */
export async function assignLinks(pool: Pool, job: LinkAssignment): Promise<{ totals: Totals; links: LinkLoads }> {
  const { table, trips, withSkims, pairs, signal } = job;
  const { minutes, km, frequencyPerHour } = table.links;
  const [volume, exposureMinutes, transferVolume] = [0, 1, 2].map(() => new Float64Array(minutes.length));
  const count = { tripsAssigned: 0, tripsIntrazonal: 0, tripsWalkOnly: 0, tripsUnassigned: job.tripsSkipped };
  const reasonOf = reasonFinder(table);
  let [waitMinutes, labelCost] = [0, 0];

  const takeCell = (destination: number, cell: number, label: number): void => {
    const [origin, riders] = [trips.origin[cell], trips.trips[cell]];
    if (label < Infinity) {
      count[origin === destination ? 'tripsIntrazonal' : 'tripsAssigned'] += riders;
      labelCost += riders * label;
      return;
    }
    count.tripsUnassigned += riders;
    const ends = { origin: table.nodeIds[origin], destination: table.nodeIds[destination] };
    pairs.addUnassigned([{ ...ends, trips: riders, reason: reasonOf(origin, destination) }]);
  };
  await pool.run({
    task: TASK,
    input: { graph: graphOfTable(table), km: shareFloats(km), trips, withSkims },
    batches: batchesOf(trips.destinations.length),
    signal,
    take: (output, batch) => {
      const [from, to] = batchRange(trips.destinations.length, batch);
      waitMinutes += output.waitCost;
      for (let link = 0; link < volume.length; link++) {
        volume[link] += output.volume[link];
        exposureMinutes[link] += output.exposure[link];
      }
      for (let position = from; position < to; position++) {
        const destination = trips.destinations[position];
        for (let cell = trips.firstCell[position]; cell < trips.firstCell[position + 1]; cell++) {
          const at = cell - trips.firstCell[from];
          takeCell(destination, cell, output.labels[at]);
          if (withSkims)
            pairs.addSkims(destination, trips.origin[cell], trips.trips[cell], output.skims, at * SKIM_COUNT);
        }
      }
      job.onDestinations(to);
    },
  });

  const rideMinutes = weightedSum(volume, minutes);
  const hasWait = frequencyPerHour.map((perHour) => Number(perHour < Infinity));
  const totals = {
    tripsTotal: count.tripsAssigned + count.tripsIntrazonal + count.tripsUnassigned,
    ...count,
    boardings: weightedSum(volume, hasWait),
    costMinutes: rideMinutes + waitMinutes,
    rideMinutes,
    waitMinutes,
    walkMinutes: 0,
    waitCostMinutes: waitMinutes,
    crowdingCostMinutes: 0,
    crowdingWaitMinutes: 0,
    passengerKm: weightedSum(volume, km),
    gap: relativeGap(rideMinutes + waitMinutes, labelCost),
  };
  return { totals, links: { volume, exposureMinutes, transferVolume } };
}
