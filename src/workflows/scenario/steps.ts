import { findDemand } from '../../db/demand/find-demand.js';
import { inTransaction, writing } from '../../db/file/writer.js';
import { findNetwork, latestFeeds, type NetworkSize, networkSize } from '../../db/network/records.js';
import { loadNotices } from '../../db/notices.js';
import type { Store } from '../../db/store.js';
import type { Notice } from '../../model/notices.js';
import type { Supervision } from '../../model/progress.js';
import type { Scenario } from '../../model/settings/scenario.js';
import { joinOutputs, RunAdditions } from '../additions/run-additions.js';
import { assignRun } from '../assignment/assign-run.js';
import { type JudgedRun, judgeRun, vetChecks } from '../checks/judge-run.js';
import { zonesOrGrid } from '../demand/first-look.js';
import { type LoadedDemand, loadDemand } from '../demand/load-demand.js';
import { importFeeds } from '../feeds/import-feeds.js';
import { type BuiltNetwork, buildNetwork } from '../network/build-network.js';
import { chooseDate } from '../network/choose-date.js';
import { planRuns, type RunPlan } from './plan-runs.js';
import { scenarioNotices, settingError } from './read-scenario.js';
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

/** A step takes a scenario's base. It cannot choose among periods. */
async function asStep<T extends { notices: Notice[] }>(
  scenario: Scenario,
  { signal, onProgress }: Supervision,
  work: (store: Store, plan: RunPlan) => Promise<T>,
): Promise<T> {
  if (scenario.links || Object.keys(scenario.periods).length > 1) {
    const cause = 'A single step takes one period of a network made from feeds.';
    throw settingError(
      scenario,
      [scenario.links ? 'links' : 'periods'],
      cause,
      'Use `hyperpath run`, with --only if need be.',
    );
  }
  const [plan] = planRuns(scenario);
  const { db, lockTimeoutSeconds } = scenario;
  const result = await writing(db, (store) => inTransaction(store, () => work(store, plan)), {
    signal,
    onProgress,
    lockTimeoutSeconds,
  });
  return joinOutputs(result, { notices: scenarioNotices(scenario) });
}

export function buildStep(scenario: Scenario, supervision: Supervision): Promise<NetworkResult> {
  return asStep(scenario, supervision, async (store, plan) => {
    if (scenario.area && scenario.feeds.length === 0) {
      const remedy = 'Give the feeds too, or set `area` for `hyperpath import`.';
      throw settingError(scenario, ['area'], 'An area applies while feeds are imported, and none is given.', remedy);
    }
    const feeds = await (scenario.feeds.length > 0
      ? importFeeds(store, scenario.feeds, { ...supervision, area: scenario.area })
      : latestFeeds(store));
    const date = await chooseDate(store, feeds, plan.date);
    const zones = await zonesOrGrid(
      store,
      feeds,
      scenario.zones,
      plan.classes.map(({ demand }) => demand),
    );
    const request = { ...plan, date, zones, baseTripTime: plan.baseNetwork.tripTime };
    const { record, reused } = await buildNetwork(store, feeds, request, supervision);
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

/** The additions of a run on a stored network, with its demand stored too. */
async function additionsOf(
  store: Store,
  scenario: Scenario,
  plan: RunPlan,
  options: Supervision & StoredInputs,
): Promise<RunAdditions> {
  const record = await findNetwork(store, options.networkId);
  await vetChecks(store, scenario, plan);
  const demands: LoadedDemand[] = [];
  for (const { demand } of plan.classes) {
    const isNamed = demand.file || demand.gravity || demand.fitTo?.length;
    demands.push(
      plan.classes.length > 1 || (options.demandId === undefined && isNamed)
        ? await loadDemand(store, demand, record.network_id, options, record)
        : { ...(await findDemand(store, options.demandId)), reused: true, notices: [] },
    );
  }
  const request = {
    name: plan.name,
    variant: plan.variant,
    periodName: plan.periodName,
    network: { record, reused: true },
    demands,
    settings: runSettingsOf(scenario, record, plan),
    threads: scenario.threads,
    timings: {},
  };
  const effort = { ...options, threads: scenario.threads };
  // A base has no edits.
  const networkWith = async (): Promise<BuiltNetwork> => request.network;
  const additions = await RunAdditions.of(scenario, { store, plan, request, effort, networkWith });
  await additions.vet();
  return additions;
}

export function demandStep(scenario: Scenario, options: Supervision & StoredInputs): Promise<DemandResult> {
  return asStep(scenario, options, async (store, plan) => {
    if (plan.classes.length > 1) {
      throw settingError(
        scenario,
        ['classes'],
        'This step loads one demand.',
        '`assign` and `run` load that of each class.',
      );
    }
    const [{ demand }] = plan.classes;
    const networkId = demand.gravity ? (await findNetwork(store, options.networkId)).network_id : null;
    const {
      matrix: _,
      inputHash: __,
      ...result
    } = demand.fitTo?.length
      ? (await (await additionsOf(store, scenario, plan, options)).prepare()).demands[0]
      : await loadDemand(store, demand, networkId, options, plan);
    return result;
  });
}

export function assignStep(scenario: Scenario, options: Supervision & StoredInputs): Promise<JudgedRun> {
  return asStep(scenario, options, async (store, plan) => {
    const additions = await additionsOf(store, scenario, plan, options);
    const run = await assignRun(store, await additions.prepare(), options);
    return judgeRun(store, joinOutputs(run, await additions.store(run.runId)), plan);
  });
}
