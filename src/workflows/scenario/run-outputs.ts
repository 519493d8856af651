import { setImmediate } from 'node:timers/promises';
import { loadNetwork } from '../../db/network/load-network.js';
import type { Store } from '../../db/store.js';
import { InputError } from '../../model/errors.js';
import type { Supervision } from '../../model/progress.js';
import type { RunResult } from '../../model/runs/run-result.js';
import type { Scenario } from '../../model/settings/scenario.js';
import type { RunPlan } from './plan-runs.js';
import { settingError } from './read-scenario.js';
import { fileOfRun, refuseUnwritable, removeUnfinished } from './run-files.js';

/** The files that were written for a run. */
export interface RunFiles {
  report: string | null;
  skimFiles: string[];
}

export function vetFiles(scenario: Scenario, plans: RunPlan[]): void {
  const patterns = [...scenario.skimFiles.map(({ out }) => out), scenario.report ?? []].flat();
  const twin = patterns.findIndex((pattern, at) => patterns.indexOf(pattern) < at);
  if (twin >= 0)
    throw settingError(scenario, ['skimFiles', twin], 'Two skim files have the same `out`.', 'Rename one.');
  for (const pattern of patterns) {
    for (const { name } of plans) refuseUnwritable(fileOfRun(pattern, { name, date: null }, plans.length > 1));
  }
}

/** Refuses a selection or a skim file that does not fit a run's network, before any run is stored. */
export async function vetAnalyses(store: Store, scenario: Scenario, plan: RunPlan, networkId: number): Promise<void> {
  if (plan.select.length + scenario.skimFiles.length === 0) return;
  const { selectedLinks } = await import('../../analysis/select/selected-links.js');
  const { skimMatrices } = await import('../../analysis/skims/skim-matrices.js');
  const { positionOfClass } = await import('../runs/analysed-run.js');
  const network = await loadNetwork(store, networkId);
  const vet = (key: string, check: () => void): void => {
    try {
      check();
    } catch (error) {
      throw error instanceof InputError
        ? settingError(scenario, [key], `${key}, in run ${plan.name}: ${error.message}`)
        : error;
    }
  };
  for (const selection of plan.select)
    vet('select', () => selectedLinks(network, { ...selection, lines: [], links: [] }));
  for (const settings of scenario.skimFiles) {
    vet('skimFiles', () => positionOfClass(plan.classes, settings.class));
    vet('skimFiles', () => skimMatrices(network, settings, false, { period: '', class: '', run: '' }));
  }
}

/** Stores the selections and transfers that a run lacks. Runs in its transaction, so that its checks can read them. */
export async function storeAnalyses(
  store: Store,
  { transfers, threads }: Scenario,
  plan: RunPlan,
  runId: number,
  supervision: Supervision,
): Promise<void> {
  const effort = { ...supervision, threads };
  for (const selection of plan.select) {
    await (await import('../select/select.js')).selectOnRun(
      store,
      runId,
      { ...selection, lines: [], links: [] },
      effort,
    );
  }
  if (!transfers) return;
  const settings = transfers === true ? { stopToStop: false } : transfers;
  await (await import('../transfers/transfers.js')).transfersOfRun(store, runId, settings, effort);
}

/** Writes the files that a scenario asks for. A reused run's are written too, since they may hold another night's. */
export async function writeFiles(
  store: Store,
  scenario: Scenario,
  run: RunResult,
  areSeveral: boolean,
  supervision: Supervision,
): Promise<RunFiles> {
  const skimFiles: string[] = [];
  for (const settings of scenario.skimFiles) {
    const out = fileOfRun(settings.out, run, areSeveral);
    removeUnfinished(out);
    await (await import('../skims/skims.js')).skimRun(
      store,
      run.runId,
      { ...settings, out },
      { ...supervision, threads: scenario.threads },
    );
    skimFiles.push(out);
  }
  if (!scenario.report) return { report: null, skimFiles };
  await setImmediate();
  supervision.signal?.throwIfAborted();
  supervision.onProgress?.({ step: `Writing the report of ${run.name}`, done: 0 });
  const report = fileOfRun(scenario.report, run, areSeveral);
  removeUnfinished(report);
  await (await import('../report/report.js')).writeRunReport(store, report, run.runId);
  return { report, skimFiles };
}
