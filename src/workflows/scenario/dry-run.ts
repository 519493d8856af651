import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { onTrial, writing } from '../../db/file/writer.js';
import type { Store } from '../../db/store.js';
import { withTempFolder } from '../../formats/files/temp-folder.js';
import type { Scenario } from '../../model/settings/scenario.js';
import { vetFiles } from '../additions/run-additions.js';
import { pickRuns } from './pick-runs.js';
import { planRuns } from './plan-runs.js';
import { settingError } from './read-scenario.js';
import type { RunOptions } from './run-scenario.js';
import { storeInputs } from './store-inputs.js';

/** A run that would be made. Each `reused` says that the database holds that part already. */
export interface PlannedRun {
  name: string;
  variant: string;
  periodName: string | null;
  date: string | null;
  period: string | null;
  reused: boolean;
  network: { reused: boolean };
  demand: { class: string; source: string; tripsTotal: number; reused: boolean }[];
}

/** What `run` would do. */
export interface DryRunResult {
  db: string;
  feeds: { name: string; source: string; reused: boolean }[];
  runs: PlannedRun[];
}

/** Reads, builds and matches all inputs as a real run would, assigns nothing, and stores nothing. */
export async function dryRun(scenario: Scenario, options: RunOptions): Promise<DryRunResult> {
  const { db, lockTimeoutSeconds } = scenario;
  if (scenario.links) throw settingError(scenario, ['links'], 'A link table has no dry run.', 'Leave out --dry-run.');
  const all = planRuns(scenario);
  const { plans } = pickRuns(all, options);
  vetFiles(scenario, all);
  const tryOn = (path: string): ReturnType<typeof storeInputs> =>
    writing(path, (store: Store) => onTrial(store, () => storeInputs(store, scenario, plans, options, false)), {
      ...options,
      lockTimeoutSeconds,
    });
  const { feeds, runs } = await (existsSync(db)
    ? tryOn(db)
    : withTempFolder((folder) => tryOn(join(folder, 'trial.db'))));
  return {
    db,
    feeds: feeds.map(({ name, source, reused }) => ({ name, source, reused })),
    runs: runs.map(({ plan, request: { network, demands }, isStored }) => ({
      name: plan.name,
      variant: plan.variant,
      periodName: plan.periodName,
      date: network.record.date,
      period: network.record.period,
      reused: isStored,
      network: { reused: network.reused },
      demand: demands.map(({ source, tripsTotal, reused }, at) => ({
        class: plan.classes[at].name,
        source,
        tripsTotal,
        reused,
      })),
    })),
  };
}
