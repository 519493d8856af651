import { findDemand } from '../db/find-demand.js';
import { findNetwork, latestFeeds, type NetworkSize, networkSize } from '../db/network-records.js';
import { loadNotices } from '../db/notices.js';
import type { Store } from '../db/store.js';
import { inTransaction, writing } from '../db/writer.js';
import { BASE } from '../model/defaults.js';
import type { Notice } from '../model/notices.js';
import type { Supervision } from '../model/progress.js';
import type { RunResult } from '../model/run-result.js';
import type { Scenario } from '../model/settings/scenario.js';
import { assignRun } from './assign-run.js';
import { buildNetwork } from './build-network.js';
import { importFeeds } from './import-feeds.js';
import { loadDemand } from './load-demand.js';
import { runSettingsOf } from './run-settings.js';

/** A stored network and its size. */
export interface NetworkResult extends NetworkSize {
  networkId: number;
  date: string;
  period: string;
  feeds: string[];
  /** Whether the database held it already. */
  reused: boolean;
  notices: Notice[];
}

/** A stored demand matrix and its size. */
export interface DemandResult {
  demandId: number;
  source: string;
  synthetic: boolean;
  pairs: number;
  tripsTotal: number;
  /** Whether the database held it already. */
  reused: boolean;
  notices: Notice[];
}

/** Picks among what the database holds. Each defaults to the one last asked for. */
export interface StoredInputs {
  networkId?: number;
  demandId?: number;
}

function asStep<T>(scenario: Scenario, work: (store: Store) => Promise<T>): Promise<T> {
  return writing(scenario.db, (store) => inTransaction(store, () => work(store)));
}

export function buildStep(scenario: Scenario, supervision: Supervision): Promise<NetworkResult> {
  return asStep(scenario, async (store) => {
    const feeds = await (scenario.feeds.length > 0
      ? importFeeds(store, scenario.feeds, supervision)
      : latestFeeds(store));
    const { record, reused } = await buildNetwork(store, feeds, scenario, supervision);
    return {
      networkId: record.network_id,
      date: String(record.date),
      period: String(record.period),
      feeds: feeds.map((feed) => feed.name),
      reused,
      ...(await networkSize(store, record.network_id)),
      notices: await loadNotices(store, 'network_id', record.network_id),
    };
  });
}

export function demandStep(scenario: Scenario, options: Supervision & StoredInputs): Promise<DemandResult> {
  return asStep(scenario, async (store) => {
    const networkId = scenario.demand.gravity ? (await findNetwork(store, options.networkId)).network_id : null;
    const { matrix: _, inputHash: __, ...result } = await loadDemand(store, scenario.demand, networkId, options);
    return result;
  });
}

export function assignStep(scenario: Scenario, options: Supervision & StoredInputs): Promise<RunResult> {
  return asStep(scenario, async (store) => {
    const record = await findNetwork(store, options.networkId);
    const isGiven = options.demandId === undefined && (scenario.demand.file || scenario.demand.gravity);
    const demand = isGiven
      ? await loadDemand(store, scenario.demand, record.network_id, options)
      : { ...(await findDemand(store, options.demandId)), reused: true, notices: [] };
    const request = {
      name: scenario.name ?? BASE,
      variant: BASE,
      periodName: null,
      network: { record, reused: true },
      demands: [demand],
      settings: runSettingsOf(scenario, record),
      threads: scenario.threads,
      timings: {},
    };
    return assignRun(store, request, options);
  });
}
