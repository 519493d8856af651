import type { PricedNetwork } from '../../analysis/explain/priced-network.js';
import { skimInZoneOrder } from '../../analysis/skims/in-zone-order.js';
import { skimMatrices, skimZones } from '../../analysis/skims/skim-matrices.js';
import { findRun } from '../../db/runs/runs.js';
import { reading, type Store } from '../../db/store.js';
import type { SkimsResult } from '../../model/analyses.js';
import {
  checkedOptions,
  type FullSkimsInput,
  type FullSkimsSettings,
  fullSkimsSchema,
} from '../../model/settings/analysis.js';
import { Assigner } from '../../parallel/assigner.js';
import { withPool } from '../../parallel/pool.js';
import { congested } from '../../strategy/transit-costs.js';
import { classOf, type Effort, openTransitRun, type RunChoice, threadsOf } from '../runs/analysed-run.js';
import { checkSkimsName, type TakeDestination, writeSkimsFile } from './skims-file.js';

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

/** Skims all pairs, and writes them as they come, so that the memory needed is bounded. */
export async function skimAllPairs(
  source: SkimSource,
  settings: FullSkimsSettings,
  effort: Effort,
): Promise<SkimsResult> {
  const { network, graph, costs, fields } = source;
  checkSkimsName(settings.out);
  const zones = skimZones(network);
  const { matrices, groups } = skimMatrices(network, settings, source, fields);
  const { signal, onProgress } = effort;
  const missing = settings.missing ?? Number.NaN;
  const width = matrices.length;
  const columns = new Float64Array(zones.length * width);
  let pairsWithoutPath = 0;
  const byMatrix = (position: number, rows: Float64Array): Float64Array => {
    matrices.forEach(({ factor }, matrix) => {
      for (let origin = 0, to = matrix * zones.length; origin < zones.length; origin++) {
        const value = rows[origin * width + matrix];
        columns[to++] = value < Infinity ? value * factor : missing;
      }
    });
    for (let origin = 0; origin < zones.length; origin++) {
      if (!(rows[origin * width] < Infinity) && origin !== position) pairsWithoutPath++;
    }
    return columns;
  };
  const produce = (take: TakeDestination): Promise<void> =>
    withPool(threadsOf(effort, graph.linkCount, zones.length * (costs.tastes?.draws ?? 1)), (pool) =>
      skimInZoneOrder(
        new Assigner(graph, pool),
        source,
        zones,
        { columns: matrices.map(({ skim }) => skim), groups, take: (position, rows) => take(byMatrix(position, rows)) },
        { signal, onDone: (done, total) => onProgress?.({ step: 'Skimming', done, total }) },
      ),
    );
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
