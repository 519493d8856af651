import { checkCostRows, refuseMeaninglessChoices } from '../../assignment/choice-checks.js';
import { pricesOfClass } from '../../assignment/pricing.js';
import { transitGraphOf } from '../../assignment/transit-graph-of.js';
import { loadNetwork } from '../../db/network/load-network.js';
import { findNetwork } from '../../db/network/records.js';
import { reading } from '../../db/store.js';
import type { SkimsResult } from '../../model/analyses.js';
import { InputError } from '../../model/errors.js';
import { NoticeLog } from '../../model/notices.js';
import { checkedOptions, fullSkimsSchema } from '../../model/settings/analysis.js';
import type { Scenario } from '../../model/settings/scenario.js';
import { withFares } from '../assignment/prepare-class.js';
import { positionOfClass } from '../runs/analysed-run.js';
import { planRuns } from '../scenario/plan-runs.js';
import { runSettingsOf } from '../scenario/run-settings.js';
import { buildStep } from '../scenario/steps.js';
import { periodWord, type SkimsOptions, skimAllPairs } from './skims.js';
import { checkSkimsName } from './skims-file.js';

/** Which skims of a network to write, and how. */
export interface NetworkSkimsOptions extends Omit<SkimsOptions, 'run'> {
  /** A stored network, in place of the one that the scenario describes. */
  networkId?: number | 'latest';
}

/** Skims a scenario's base with empty vehicles. */
export async function networkSkimsStep(
  scenario: Scenario,
  out: string,
  options: NetworkSkimsOptions,
): Promise<SkimsResult> {
  const { networkId, threads = scenario.threads, signal, onProgress, ...given } = options;
  const settings = checkedOptions(fullSkimsSchema, { ...given, out });
  checkSkimsName(out);
  const [plan] = planRuns(scenario);
  const riders = plan.classes[positionOfClass(plan.classes, settings.class)];
  const built = networkId === undefined ? await buildStep(scenario, { signal, onProgress }) : undefined;
  return reading(scenario.db, async (store) => {
    const record = await findNetwork(store, networkId === 'latest' ? undefined : (networkId ?? built?.networkId));
    if (record.kind === 'links') {
      throw new InputError(`Network ${record.network_id} is a link table.`, { remedy: 'Skim it with `run --skims`.' });
    }
    const notices = new NoticeLog();
    const run = { ...runSettingsOf(scenario, record, plan), classes: [riders] };
    const network = await withFares(store, await loadNetwork(store, record.network_id), run, notices);
    refuseMeaninglessChoices(run);
    checkCostRows(network, run, notices);
    const graph = transitGraphOf(network);
    const prices = pricesOfClass(network, graph, run, riders);
    const fields = { period: periodWord(plan.periodName, record.period), class: riders.name, run: plan.name };
    const source = { network, graph, ...prices, isCongested: false, fields };
    const result = await skimAllPairs(source, settings, { threads, signal, onProgress });
    return { ...result, notices: [...(built?.notices ?? []), ...notices.list()] };
  });
}
