import { transitGraphOf } from '../../assignment/transit-graph-of.js';
import { onTrial } from '../../db/file/writer.js';
import type { Store } from '../../db/store.js';
import { solveRun } from '../../equilibrium/solve-run.js';
import type { ScoredCount } from '../../estimation/calibration/score.js';
import { heldOutOf } from '../../estimation/held-out.js';
import type { PlacedCount } from '../../model/counts.js';
import { InputError } from '../../model/errors.js';
import { hashOf } from '../../model/hash.js';
import { NoticeLog } from '../../model/notices.js';
import type { Supervision } from '../../model/progress.js';
import type { Scenario } from '../../model/settings/scenario.js';
import type { Pool } from '../../parallel/pool.js';
import { shared } from '../../strategy/shared-arrays.js';
import type { TransitGraph } from '../../strategy/transit-graph.js';
import type { Trips } from '../../strategy/trips.js';
import type { RunRequest } from '../assignment/run-request.js';
import { countsOf } from '../estimation/counted-assignment.js';
import { Estimator } from '../estimation/estimator.js';
import { fittingOf, type OpenedInputs, openInputs, usableCounts } from '../estimation/open-problem.js';
import type { RunPlan } from '../scenario/plan-runs.js';
import { runSettingsOf } from '../scenario/run-settings.js';
import { storeInputs } from '../scenario/store-inputs.js';

interface Opened extends OpenedInputs {
  /** Of the network settings that it was built with. */
  key: string;
  request: RunRequest;
  graph: TransitGraph;
  counts: PlacedCount[];
  /** Those of `demand.fitTo`. */
  fitted: PlacedCount[];
}

/** A fit within a trial is one of many, and need not be finished. */
const FIT_STEPS = 25;
/** A fit meets its own counts whatever the settings, so where there are no others, this share of them judges. */
const HELD_OUT = 1 / 3;

/** Assigns one period at any settings, and stores nothing. */
export class TrialRuns {
  private opened: Opened | undefined;

  constructor(
    private readonly store: Store,
    private readonly signal: Supervision['signal'],
  ) {}

  /** Builds the network again only if its settings have changed. */
  async open(scenario: Scenario, plan: RunPlan): Promise<Opened> {
    const { store, signal } = this;
    const key = hashOf(plan.network);
    if (this.opened?.key === key) return this.opened;
    this.opened = await onTrial(store, async () => {
      const [{ request }] = (await storeInputs(store, scenario, [plan], { signal }, true)).runs;
      const inputs = await openInputs(store, request);
      const place = (files: RunPlan['counts']): Promise<PlacedCount[]> =>
        usableCounts(store, files, inputs.network, request, new NoticeLog());
      const fitting = fittingOf(plan.classes);
      const [counts, fitted] = [await place(plan.counts), fitting ? await place(fitting.files) : []];
      return { ...inputs, key, request, counts, fitted, graph: transitGraphOf(inputs.network) };
    });
    return this.opened;
  }

  async countsAt(scenario: Scenario, plan: RunPlan, pool: Pool): Promise<ScoredCount[]> {
    const { network, graph, request, trips, counts, fitted } = await this.open(scenario, plan);
    const run = {
      pool,
      network,
      graph,
      signal: this.signal,
      settings: runSettingsOf(scenario, request.network.record, plan),
    };
    const scored = async (given: Trips[]): Promise<ScoredCount[]> => {
      const sites = counts.map(({ site }) => site);
      const values = countsOf(network, sites, await solveRun({ ...run, trips: given }));
      return counts.map((count, at) => ({ ...count, modelled: values[at] }));
    };
    const fitting = fittingOf(plan.classes);
    if (!fitting) return scored(trips as Trips[]);

    const estimator = await Estimator.of({
      ...run,
      trips,
      counts: fitted,
      fit: { maxIterations: FIT_STEPS, ...fitting.fit },
    });
    if (hashOf(fitting.files) !== hashOf(plan.counts)) {
      const { after } = await estimator.estimate('');
      return scored(estimator.run.tripsOf(after.trips).map(shared));
    }
    const held = heldOutOf(fitted, HELD_OUT);
    if (held.size === 0) {
      const remedy = 'Give `counts` besides those of demand.fitTo, or calibrate on a matrix that is not fitted.';
      throw new InputError('The counts are too few both to fit the demand and to judge the settings.', { remedy });
    }
    const { after } = await estimator.estimate('', (at) => !held.has(at));
    return [...held].map((at) => ({ ...fitted[at], modelled: after.values[at] }));
  }
}
