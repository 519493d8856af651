import { addCallFlows, followRiders, ridesByLine, transfersByRoute } from '../../analysis/transfers/transfers.js';
import { type CallFlows, noCallFlows } from '../../analysis/transfers/transfers-task.js';
import { inTransaction } from '../../db/file/writer.js';
import { findRun } from '../../db/runs/runs.js';
import type { Store } from '../../db/store.js';
import { claimAnalysis, loadTransfers, saveRides, saveTransfers } from '../../db/transfers/transfers.js';
import type { TransfersResult } from '../../model/analyses.js';
import {
  checkedOptions,
  type TransfersInput,
  type TransfersSettings,
  transfersSchema,
} from '../../model/settings/analysis.js';
import { addingToRun, type Effort, openTransitRun, type RunChoice, retraceClasses } from '../runs/analysed-run.js';

/** Whose transfers to store, and whether with the flows from stop to stop. */
export interface TransfersOptions extends TransfersInput, RunChoice, Effort {}

async function followAndStore(
  store: Store,
  runId: number,
  lacks: Record<keyof CallFlows, boolean>,
  effort: Effort,
): Promise<void> {
  const run = await openTransitRun(store, runId);
  const { network, graph } = run;
  const save = (slot: number, { transfers, rides }: CallFlows): void => {
    const owner = { ...network, runId, slot };
    if (lacks.transfers) saveTransfers(store, owner, transfersByRoute(network, graph, transfers));
    saveRides(store, owner, ridesByLine(graph, rides));
  };
  const sum = noCallFlows();
  await retraceClasses(run, 'Following riders', effort, async (retracing, slot) => {
    const flows = await followRiders(retracing, lacks.rides);
    save(slot, flows);
    if (slot > 0) addCallFlows(sum, flows);
  });
  if (run.classes.length > 1) save(0, sum);
}

/** Stores a run's transfers, and its stop-to-stop flows if asked, as far as they are not stored already. */
export function transfersOfRun(
  store: Store,
  runId: number,
  { stopToStop }: TransfersSettings,
  effort: Effort,
): Promise<TransfersResult> {
  return inTransaction(store, async () => {
    const { name: runName } = await findRun(store, runId);
    const transfers = await claimAnalysis(store, runId, 'transfers');
    const rides = stopToStop && (await claimAnalysis(store, runId, 'stop_to_stop'));
    if (transfers || rides) await followAndStore(store, runId, { transfers, rides }, effort);
    return { runId, runName, reused: !transfers && !rides, ...(await loadTransfers(store, runId)) };
  });
}

export function transfersStep(
  db: string,
  { run, threads, signal, onProgress, ...options }: TransfersOptions,
): Promise<TransfersResult> {
  const settings = checkedOptions(transfersSchema, options);
  const effort = { threads, signal, onProgress };
  return addingToRun(db, run, effort, (store, runId) => transfersOfRun(store, runId, settings, effort));
}
