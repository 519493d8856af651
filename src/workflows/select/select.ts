import { routesUsed, selectRiders } from '../../analysis/select/select.js';
import { nameOfSelection, selectedLinks } from '../../analysis/select/selected-links.js';
import { inTransaction } from '../../db/file/writer.js';
import { hasSelection, loadSelection, SelectionWriter } from '../../db/select/selections.js';
import type { Store } from '../../db/store.js';
import type { SelectionResult } from '../../model/analyses.js';
import { hashOf } from '../../model/hash.js';
import {
  checkedOptions,
  type SelectionInput,
  type SelectionSettings,
  selectionSchema,
} from '../../model/settings/analysis.js';
import { addingToRun, type Effort, openTransitRun, type RunChoice, retraceClasses } from '../runs/analysed-run.js';
import type { OpenedRun } from '../runs/open-run.js';

/** The routes, lines, segments, stops or links whose riders are wanted. */
export interface SelectOptions extends SelectionInput, RunChoice, Effort {}

async function selectAndStore(run: OpenedRun, links: number[], writer: SelectionWriter, effort: Effort): Promise<void> {
  const { network, graph } = run;
  const saveVolumes = (slot: number, volumes: Float64Array): Promise<void> =>
    writer.addVolumes(slot, network.firstLink, volumes, routesUsed(network, volumes));
  const sum = new Float64Array(graph.linkCount);
  await retraceClasses(run, 'Selecting riders', effort, async (retracing, slot) => {
    const { destinations, firstCell, origin, trips } = retracing.riders.trips;
    const { cellTrips, volumes } = await selectRiders(retracing, links);
    for (const [position, destination] of destinations.entries()) {
      for (let cell = firstCell[position]; cell < firstCell[position + 1]; cell++) {
        if (cellTrips[cell] > 0) writer.addPair(slot, destination, origin[cell], cellTrips[cell], trips[cell]);
      }
    }
    for (let link = 0; link < sum.length; link++) sum[link] += volumes[link];
    if (slot > 0) await saveVolumes(slot, volumes);
  });
  await saveVolumes(0, sum);
  await writer.finish();
}

/** Stores who uses a selection and where else they go, unless the run holds the same links under the same name. */
export function selectOnRun(
  store: Store,
  runId: number,
  settings: SelectionSettings,
  effort: Effort,
): Promise<SelectionResult> {
  return inTransaction(store, async () => {
    const run = await openTransitRun(store, runId);
    const links = selectedLinks(run.network, settings);
    const name = nameOfSelection(settings);
    const row = { run_id: runId, name, definition: JSON.stringify(settings), links_hash: hashOf(links) };
    const reused = await hasSelection(store, row);
    if (!reused) await selectAndStore(run, links, await SelectionWriter.start(store, row), effort);
    return { runName: run.record.name, reused, ...(await loadSelection(store, runId, name)) };
  });
}

export function selectStep(
  db: string,
  { run, threads, signal, onProgress, ...options }: SelectOptions,
): Promise<SelectionResult> {
  const settings = checkedOptions(selectionSchema, options);
  const effort = { threads, signal, onProgress };
  return addingToRun(db, run, effort, (store, runId) => selectOnRun(store, runId, settings, effort));
}
