import { setImmediate } from 'node:timers/promises';
import { isRunStored, savePeriods } from '../../db/checks/verdicts.js';
import { savePlannedRuns } from '../../db/merge/planned-runs.js';
import { loadZones } from '../../db/network/load-network.js';
import { contentHashOfRun, runWithContents } from '../../db/runs/repeat-run.js';
import type { Store } from '../../db/store.js';
import { groupBy } from '../../model/grouping.js';
import { hashOf } from '../../model/hash.js';
import type { Supervision } from '../../model/progress.js';
import type { DemandSettings } from '../../model/settings/demand.js';
import type { Scenario } from '../../model/settings/scenario.js';
import { isNoDemand, noDemand } from '../accessibility/no-demand.js';
import { RunAdditions } from '../additions/run-additions.js';
import { type RunRequest, runHashOf } from '../assignment/run-request.js';
import { vetChecks } from '../checks/judge-run.js';
import { zonesOrGrid } from '../demand/first-look.js';
import { type LoadedDemand, loadDemand } from '../demand/load-demand.js';
import { matchDemand } from '../demand/match-demand.js';
import { type ImportedFeed, importFeeds } from '../feeds/import-feeds.js';
import { type BuiltNetwork, buildNetwork } from '../network/build-network.js';
import { chooseDate } from '../network/choose-date.js';
import { planRuns, type RunPlan } from './plan-runs.js';
import { runSettingsOf } from './run-settings.js';
import { Stopwatch } from './stopwatch.js';

/** A run whose inputs are stored and known to fit together. */
export interface ReadyRun {
  plan: RunPlan;
  request: RunRequest;
  additions: RunAdditions;
  /** False also where that is not known until the run's additions have prepared its inputs. */
  isStored: boolean;
}

export interface StoredScenario {
  feeds: ImportedFeed[];
  runs: ReadyRun[];
}

/** Up to here, variants store their skims unasked, for the views that compare pairs: some 50 MB a run. */
const MOST_PAIRS_SKIMMED = 500_000;

/** Whether the run is stored, or one on another date with the same service and trips. */
async function hasResults(store: Store, request: RunRequest): Promise<boolean> {
  if (await isRunStored(store, request.name, runHashOf(request))) return true;
  return (await runWithContents(store, await contentHashOfRun(store, request, runHashOf))) !== undefined;
}

/** Stores what runs need, each thing once. Only a lone run keeps its network and matrices in memory. */
class Inputs {
  private readonly made: Map<string, unknown> = new Map();

  constructor(
    private readonly store: Store,
    private readonly scenario: Scenario,
    private readonly zones: Scenario['zones'],
    private readonly feeds: ImportedFeed[],
    private readonly supervision: Supervision,
    private readonly isLone: boolean,
  ) {}

  async ready(plan: RunPlan, watch: Stopwatch): Promise<ReadyRun> {
    const { store, scenario } = this;
    await vetChecks(store, scenario, plan);
    const network = await watch.time('buildSeconds', () => this.network(plan));
    const demands: LoadedDemand[] = [];
    for (const { demand } of plan.classes)
      demands.push(await watch.time('demandSeconds', () => this.demand(plan, demand, network)));
    const isCompared = Object.keys(scenario.variants).length > 0;
    // Demand that is still to be made from counts may join every pair of zones.
    const zones = demands.every(({ demandId }) => demandId) ? [] : await loadZones(store, network.record.network_id);
    const pairs = demands.reduce((sum, demand) => sum + (demand.demandId ? demand.pairs : zones.length ** 2), 0);
    const skims = scenario.skims ?? (isCompared && pairs <= MOST_PAIRS_SKIMMED);
    const { name, variant, periodName } = plan;
    const settings = { ...runSettingsOf(scenario, network.record, plan), skims };
    const request = {
      name,
      variant,
      periodName,
      network,
      demands,
      settings,
      threads: scenario.threads,
      timings: watch.seconds,
    };
    const effort = { ...this.supervision, threads: scenario.threads };
    const networkWith = (edits: RunPlan['edits']): Promise<BuiltNetwork> => this.network({ ...plan, edits });
    const additions = await RunAdditions.of(scenario, { store, plan, request, effort, networkWith });
    await additions.vet();
    const isStored = !additions.changesInputs && (await hasResults(store, request));
    // A lone run meets its unknown zones in the same transaction anyway.
    if (!isStored && !this.isLone) await this.matchZones(request);
    return { plan, request, additions, isStored };
  }

  private async once<T>(key: unknown, make: () => Promise<T>): Promise<T> {
    const hash = hashOf(key);
    if (!this.made.has(hash)) this.made.set(hash, await make());
    return this.made.get(hash) as T;
  }

  private async network(plan: RunPlan): Promise<BuiltNetwork> {
    const { store, feeds, zones, supervision } = this;
    const { period, network, edits } = plan;
    const date = await this.once({ date: plan.date }, () => chooseDate(store, feeds, plan.date));
    const request = { date, period, network, edits, zones, baseTripTime: plan.baseNetwork.tripTime };
    return this.once(request, async () => {
      const built = await buildNetwork(store, feeds, request, supervision);
      return this.isLone ? built : { ...built, network: undefined };
    });
  }

  private async demand(plan: RunPlan, settings: DemandSettings, { record }: BuiltNetwork): Promise<LoadedDemand> {
    if (plan.accessibility && isNoDemand(settings)) return noDemand(this.store);
    // Gravity demand follows the service, so a variant would otherwise be compared on other trips than its base.
    const base = settings.gravity && (await this.network({ ...plan, network: plan.baseNetwork, edits: [] }));
    const networkId = base?.record.network_id ?? null;
    const when = { period: record.period, date: record.date };
    return this.once({ settings, networkId, when }, async () => {
      const loaded = await loadDemand(this.store, settings, networkId, this.supervision, when);
      return this.isLone ? loaded : { ...loaded, matrix: undefined };
    });
  }

  private async matchZones({ network, demands, settings }: RunRequest): Promise<void> {
    const zones = await loadZones(this.store, network.record.network_id);
    const ids = hashOf(zones.map((zone) => zone.id));
    for (const [at, demand] of demands.entries()) {
      if (demand.demandId === 0) continue;
      const ofClass = settings.classes[at];
      const key = { ids, demandId: demand.demandId, unknownZones: ofClass.demand.unknownZones };
      await this.once(
        key,
        async () => void (await matchDemand(this.store, demand, ofClass, zones, network.record.network_id)),
      );
    }
  }
}

/** Notes which runs make up each sum over periods, whether or not all are run tonight. */
export async function storePeriods(store: Store, plans: RunPlan[]): Promise<void> {
  savePlannedRuns(
    store,
    plans.map(({ name, date }) => ({ name, day: date ?? null })),
  );
  for (const [name, parts] of groupBy(plans, (plan) => plan.sumName)) {
    const rows = parts.flatMap((plan) =>
      plan.periodName === null
        ? []
        : [{ name, period_name: plan.periodName, day: plan.date ?? null, run_name: plan.name }],
    );
    await savePeriods(store, name, rows);
  }
}

/** Stores the feeds, networks and demand of all the runs, and throws at any bad input. Runs in the caller's transaction. */
export async function storeInputs(
  store: Store,
  scenario: Scenario,
  plans: RunPlan[],
  supervision: Supervision,
  isLone: boolean,
): Promise<StoredScenario> {
  const watch = new Stopwatch();
  const feeds = await watch.time('importSeconds', () =>
    importFeeds(store, scenario.feeds, { ...supervision, area: scenario.area }),
  );
  // Of all the runs, so that every shard lays the same zones.
  const demands = planRuns(scenario).flatMap((plan) => plan.classes.map(({ demand }) => demand));
  const zones = await zonesOrGrid(store, feeds, scenario.zones, demands);
  const inputs = new Inputs(store, scenario, zones, feeds, supervision, isLone);
  const runs: ReadyRun[] = [];
  for (const plan of plans) {
    // Lets the handler of a signal run.
    await setImmediate();
    supervision.signal?.throwIfAborted();
    runs.push(await inputs.ready(plan, new Stopwatch(watch.seconds)));
  }
  return { feeds, runs };
}
