import { setImmediate } from 'node:timers/promises';
import type { Store } from '../db/store.js';
import type { Supervision } from '../model/progress.js';
import type { RunResult } from '../model/run-result.js';
import type { Scenario } from '../model/settings/scenario.js';
import type { RunPlan } from './plan-runs.js';
import { fileOfRun, refuseUnwritable } from './run-files.js';

export function vetOutputs({ report }: Scenario, plans: RunPlan[]): void {
  for (const { name } of plans) if (report) refuseUnwritable(fileOfRun(report, { name, date: null }, plans.length > 1));
}

/** Writes the files that a scenario asks for. A reused run's are written too, since they may hold another night's. */
export async function writeOutputs(
  store: Store,
  scenario: Scenario,
  run: RunResult,
  areSeveral: boolean,
  { onProgress, signal }: Supervision,
): Promise<{ report: string | null }> {
  if (!scenario.report) return { report: null };
  await setImmediate();
  signal?.throwIfAborted();
  onProgress?.({ step: `Writing the report of ${run.name}`, done: 0 });
  const report = fileOfRun(scenario.report, run, areSeveral);
  await (await import('./report.js')).writeRunReport(store, report, run.runId);
  return { report };
}
