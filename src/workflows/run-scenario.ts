import { inTransaction, writing } from '../db/writer.js';
import { BASE } from '../model/defaults.js';
import type { Supervision } from '../model/progress.js';
import type { RunResult } from '../model/run-result.js';
import type { Scenario } from '../model/settings/scenario.js';
import { assignRun } from './assign-run.js';
import { buildNetwork } from './build-network.js';
import { importFeeds } from './import-feeds.js';
import { loadDemand } from './load-demand.js';
import { runSettingsOf } from './run-settings.js';
import { Stopwatch } from './stopwatch.js';

/** What `run` did. */
export interface ScenarioResult {
  db: string;
  runs: RunResult[];
}

/** The whole job in one transaction, so that bad input at any step leaves the database as it was. */
export function runScenario(scenario: Scenario, supervision: Supervision): Promise<ScenarioResult> {
  return writing(scenario.db, (store) =>
    inTransaction(store, async () => {
      const watch = new Stopwatch();
      const feeds = await watch.time('importSeconds', () => importFeeds(store, scenario.feeds, supervision));
      const network = await watch.time('buildSeconds', () => buildNetwork(store, feeds, scenario, supervision));
      const { record } = network;
      const demand = await watch.time('demandSeconds', () =>
        loadDemand(store, scenario.demand, record.network_id, supervision),
      );
      const request = {
        name: scenario.name ?? BASE,
        variant: BASE,
        periodName: null,
        network,
        demands: [demand],
        settings: runSettingsOf(scenario, record),
        threads: scenario.threads,
        timings: watch.seconds,
      };
      const run = await assignRun(store, request, supervision);
      run.notices.push(...feeds.flatMap((feed) => feed.tonightNotices));
      return { db: scenario.db, runs: [run] };
    }),
  );
}
