import type { PricedNetwork } from '../../analysis/explain/transit-pair.js';
import { skimMatrices, skimZones } from '../../analysis/skims/skim-matrices.js';
import { createTask, type SkimsInput } from '../../analysis/skims/skims-task.js';
import { findRun } from '../../db/runs/runs.js';
import { reading, type Store } from '../../db/store.js';
import type { SkimsResult } from '../../model/analyses.js';
import {
  checkedOptions,
  type FullSkimsInput,
  type FullSkimsSettings,
  fullSkimsSchema,
} from '../../model/settings/analysis.js';
import { withPool } from '../../parallel/pool.js';
import type { Task } from '../../parallel/task.js';
import { sharedFloats } from '../../strategy/shared-arrays.js';
import { congested } from '../../strategy/transit-costs.js';
import { batchesOf, batchRange, batchSizeOf } from '../../strategy/trips.js';
import { classOf, type Effort, openTransitRun, type RunChoice, threadsOf } from '../runs/analysed-run.js';
import { checkSkimsName, type TakeDestination, writeSkimsFile } from './skims-file.js';

const TASK: Task<SkimsInput, number> = { module: 'src/analysis/skims/skims-task.js', createTask };

/** Which skims of a run to write, and how. */
export interface SkimsOptions extends Omit<FullSkimsInput, 'out'>, RunChoice, Effort {}

/** What is skimmed, and the words that a name pattern may take from it. */
export interface SkimSource extends PricedNetwork {
  isCongested: boolean;
  fields: { period: string; class: string; run: string };
}

/** Such as "AM", or "0700_0900" for a period with no name. */
export function periodWord(name: string | null, period: string | null): string {
  return name ?? String(period).replaceAll(':', '').replace('-', '_');
}

/** Skims all pairs, and writes them as they come, so that only a few destinations are held at a time. */
export async function skimAllPairs(
  source: SkimSource,
  settings: FullSkimsSettings,
  effort: Effort,
): Promise<SkimsResult> {
  const { network, graph, costs, walks, fields } = source;
  checkSkimsName(settings.out);
  const zones = skimZones(network);
  const { matrices, groups } = skimMatrices(network, settings, source.isCongested, fields);
  const perDestination = zones.length * matrices.length;
  let pairsWithoutPath = 0;
  const produce = (take: TakeDestination): Promise<void> =>
    withPool(threadsOf(effort, graph.linkCount, zones.length), (pool) => {
      const slots = Array.from({ length: pool.slotCount }, () =>
        sharedFloats(batchSizeOf(zones.length) * perDestination),
      );
      return pool.run({
        task: TASK,
        input: { graph, costs, walks, zones, groups, matrices, missing: settings.missing ?? Number.NaN, slots },
        batches: batchesOf(zones.length),
        signal: effort.signal,
        take: (withoutPath, batch, slot) => {
          const [from, to] = batchRange(zones.length, batch);
          for (let at = 0; at < to - from; at++)
            take(slots[slot].subarray(at * perDestination, (at + 1) * perDestination));
          pairsWithoutPath += withoutPath;
          effort.onProgress?.({ step: 'Skimming', done: to, total: zones.length });
        },
      });
    });
  const names = matrices.map(({ name }) => name);
  await writeSkimsFile(
    settings,
    Array.from(zones, (zone) => network.zones[zone].id),
    names,
    produce,
  );
  return { out: settings.out, class: fields.class, zones: zones.length, matrices: names, pairsWithoutPath };
}

/** Skims all pairs for one class of a stored run. At equilibrium, these are the best strategies at the final costs. */
export async function skimRun(
  store: Store,
  runId: number,
  settings: FullSkimsSettings,
  effort: Effort,
): Promise<SkimsResult> {
  const run = await openTransitRun(store, runId);
  const { network, graph, record } = run;
  const riders = classOf(run, settings.class);
  const source = {
    network,
    graph,
    walks: riders.walks,
    costs: congested(riders.costs, run.finalCongestion),
    isCongested: record.congestion_model !== 'none',
    fields: { period: periodWord(record.period_name, record.period), class: riders.settings.name, run: record.name },
  };
  return skimAllPairs(source, settings, effort);
}

export function skimsStep(
  db: string,
  out: string,
  { run, threads, signal, onProgress, ...options }: SkimsOptions,
): Promise<SkimsResult> {
  const settings = checkedOptions(fullSkimsSchema, { ...options, out });
  return reading(db, async (store) =>
    skimRun(store, (await findRun(store, run)).run_id, settings, { threads, signal, onProgress }),
  );
}
