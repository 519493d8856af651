import { readCounts } from '../../counts/read-counts.js';
import { replaceNotices } from '../../db/checks/verdicts.js';
import { loadNotices } from '../../db/notices.js';
import { FIT_COUNTS_SHARED, FIT_NOT_APPLIED } from '../../estimation/notices.js';
import { hashOf } from '../../model/hash.js';
import { NoticeLog } from '../../model/notices.js';
import { type DemandSettings, readingSettings } from '../../model/settings/demand.js';
import type { Scenario } from '../../model/settings/scenario.js';
import type { RunRequest } from '../assignment/run-request.js';
import type { LoadedDemand } from '../demand/load-demand.js';
import { fittedDemands, scaledEstimate } from '../estimation/fitted-demands.js';
import { fittingOf } from '../estimation/open-problem.js';
import { planRuns, type RunPlan } from '../scenario/plan-runs.js';
import type { Outputs, RunContext, RunHooks } from './hooks.js';

function sourceOf(demand: DemandSettings): string {
  return hashOf({ ...readingSettings(demand), scale: 1 });
}

/** A variant keeps its base's estimate. One that names other counts is fitted to them, on the base's network and costs. */
async function demandsOfVariant(
  { store, request, effort }: RunContext,
  base: RunRequest,
  notices: NoticeLog,
): Promise<LoadedDemand[]> {
  const { classes } = request.settings;
  if (hashOf([fittingOf(classes)]) !== hashOf([fittingOf(base.settings.classes)])) {
    const asBase = base.settings.classes.map((each, at) => ({ ...each, demand: classes[at].demand }));
    return fittedDemands(
      store,
      { ...base, demands: request.demands, settings: { ...base.settings, classes: asBase } },
      effort,
    );
  }
  const demands = [...request.demands];
  for (const [at, { name, demand }] of classes.entries()) {
    const ofBase = base.settings.classes[at].demand;
    if (!demand.fitTo?.length) continue;
    const isSame = ofBase.fitTo?.length && sourceOf(demand) === sourceOf(ofBase);
    if (isSame || demands[at].demandId === 0)
      demands[at] = await scaledEstimate(store, base.demands[at], demand.scale / ofBase.scale, demand);
    else notices.add(FIT_NOT_APPLIED, { text: `${name}: ${demands[at].source}` });
  }
  return demands;
}

/** The first period of the plan's day that is fitted to the same files, read in the same way. */
function firstSharing(scenario: Scenario, plan: RunPlan): RunPlan {
  const keyOf = ({ sumName, date, classes }: RunPlan): string => hashOf([sumName, date, fittingOf(classes)?.files]);
  return planRuns(scenario).find((other) => keyOf(other) === keyOf(plan)) ?? plan;
}

export function estimationHooks(scenario: Scenario): RunHooks {
  const notices = new NoticeLog();
  return {
    async vet({ plan }): Promise<void> {
      let saysWhen = false;
      for (const file of fittingOf(plan.classes)?.files ?? []) {
        const { rows } = await readCounts(file, new NoticeLog());
        saysWhen ||= rows.some(({ period, slot, time }) => period ?? slot?.hours ?? time);
      }
      const first = saysWhen || plan.periodName === null ? plan : firstSharing(scenario, plan);
      if (first.name !== plan.name) notices.add(FIT_COUNTS_SHARED, { text: `${first.name} and ${plan.name}` });
    },
    async prepare(context, base): Promise<RunRequest> {
      const { store, request, effort } = context;
      const start = performance.now();
      const demands = await (base
        ? demandsOfVariant(context, base.request, notices)
        : fittedDemands(store, request, effort));
      const demandSeconds = (request.timings.demandSeconds ?? 0) + (performance.now() - start) / 1000;
      return { ...request, demands, timings: { ...request.timings, demandSeconds } };
    },
    async store({ store }, runId): Promise<Outputs> {
      // A reused run has brought its stored notices already.
      const stored = new Set((await loadNotices(store, 'run_id', runId)).map(({ code }) => code));
      await replaceNotices(store, runId, [FIT_COUNTS_SHARED.code, FIT_NOT_APPLIED.code], notices.list());
      return { notices: notices.list().filter(({ code }) => !stored.has(code)) };
    },
  };
}
