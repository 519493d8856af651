import { replaceNotices } from '../../db/checks/verdicts.js';
import { inTransaction, writing } from '../../db/file/writer.js';
import type { Store } from '../../db/store.js';
import type { Notice } from '../../model/notices.js';
import type { Supervision } from '../../model/progress.js';
import type { Scenario } from '../../model/settings/scenario.js';
import type { BaseRun, RunOutputs } from '../additions/hooks.js';
import { joinOutputs, vetFiles } from '../additions/run-additions.js';
import { assignRun } from '../assignment/assign-run.js';
import type { RunRequest } from '../assignment/run-request.js';
import { type JudgedRun, judgeRun, vetChecks } from '../checks/judge-run.js';
import { baseOf, needsBase, pickRuns, type RunPick } from './pick-runs.js';
import { planRuns, type RunPlan } from './plan-runs.js';
import { scenarioNotices, settingError } from './read-scenario.js';
import { type ReadyRun, storeInputs, storePeriods } from './store-inputs.js';
import { TONIGHT_CODES, tonightNotices } from './tonight.js';

/** Which of a scenario's runs to do, and how to watch them. */
export interface RunOptions extends Supervision, RunPick {}

/** One run of a scenario, with the files that were written for it. */
export interface ScenarioRun extends JudgedRun, RunOutputs {}

/** What `run` did. */
export interface ScenarioResult {
  db: string;
  /** Whether every run passed its checks. */
  passed: boolean;
  runs: ScenarioRun[];
}

function noOutputs(): RunOutputs {
  return { report: null, skimFiles: [] };
}

async function assignAndJudge(
  store: Store,
  { plan, additions }: ReadyRun,
  base: BaseRun | undefined,
  tonight: Notice[],
  supervision: Supervision,
): Promise<{ run: ScenarioRun; request: RunRequest }> {
  const request = await additions.prepare(base);
  const assigned = await assignRun(store, request, supervision);
  await replaceNotices(store, assigned.runId, TONIGHT_CODES, tonight);
  const notices = [...assigned.notices.filter(({ code }) => !TONIGHT_CODES.includes(code)), ...tonight];
  const run = joinOutputs({ ...assigned, notices, ...noOutputs() }, await additions.store(assigned.runId));
  return { run: { ...run, ...(await judgeRun(store, run, plan)) }, request };
}

/**
 * All inputs go in one transaction, so that bad input leaves the database as it was. Each run then has its own, so
 * that a crash loses only the one under way.
 */
async function runOnFeeds(
  store: Store,
  scenario: Scenario,
  all: RunPlan[],
  options: RunOptions,
): Promise<ScenarioRun[]> {
  const { plans, borrowed } = pickRuns(all, options);
  const isLone = plans.length === 1;
  const made = new Map<RunPlan | undefined, BaseRun>();
  const work = async (): Promise<[ReadyRun, ScenarioRun][]> => {
    const inputs = await inTransaction(store, async () => {
      await storePeriods(store, all);
      return storeInputs(store, scenario, plans, options, isLone);
    });
    const runs: [ReadyRun, ScenarioRun][] = [];
    for (const ready of inputs.runs) {
      const base = needsBase(ready.plan) ? made.get(baseOf(all, ready.plan)) : undefined;
      const tonight = [...scenarioNotices(scenario), ...tonightNotices(inputs, all, ready.plan)];
      const { run, request } = await inTransaction(store, () => assignAndJudge(store, ready, base, tonight, options));
      made.set(ready.plan, { runId: run.runId, request });
      runs.push([ready, run]);
    }
    return runs;
  };
  const runs: ScenarioRun[] = [];
  for (const [{ plan, additions }, run] of await (isLone ? inTransaction(store, work) : work())) {
    // The shard that owns a borrowed base may be writing its files at this moment.
    runs.push(borrowed.has(plan) ? run : joinOutputs(run, await additions.write(run.runId, all.length > 1)));
  }
  return runs;
}

const NEED_FEEDS = [
  'feeds',
  'date',
  'zones',
  'periods',
  'classes',
  'variants',
  'area',
  'fares',
  'vehicles',
  'counts',
  'report',
  'select',
  'transfers',
  'skimFiles',
  'accessibility',
] as const;

function isGiven(value: unknown): boolean {
  return typeof value === 'object' && value !== null ? Object.keys(value).length > 0 : Boolean(value);
}

/** Runs in the caller's transaction. */
async function runOnLinks(
  store: Store,
  scenario: Scenario,
  links: string,
  options: RunOptions,
): Promise<ScenarioRun[]> {
  const key = NEED_FEEDS.find((each) => isGiven(scenario[each]));
  if (key)
    throw settingError(scenario, [key], `\`${key}\` does not apply to a link table.`, 'Leave out one of the two.');
  if (scenario.demand.fitTo?.length)
    throw settingError(
      scenario,
      ['demand', 'fitTo'],
      '`demand.fitTo` does not apply to a link table.',
      'Leave it out.',
    );
  const [plan] = pickRuns(planRuns(scenario), options).plans;
  if (!plan) return [];
  await vetChecks(store, scenario, plan);
  const { runLinkTable } = await import('../link-tables/run-link-table.js');
  const run = joinOutputs(await runLinkTable(store, scenario, links, options), { notices: scenarioNotices(scenario) });
  return [{ ...(await judgeRun(store, run, plan)), ...noOutputs() }];
}

export function runScenario(scenario: Scenario, options: RunOptions): Promise<ScenarioResult> {
  const { db, links, lockTimeoutSeconds } = scenario;
  const plans = planRuns(scenario);
  vetFiles(scenario, plans);
  const work = async (store: Store): Promise<ScenarioResult> => {
    const runs = await (links
      ? inTransaction(store, () => runOnLinks(store, scenario, links, options))
      : runOnFeeds(store, scenario, plans, options));
    return { db, passed: runs.every((run) => run.passed), runs };
  };
  return writing(db, work, { ...options, lockTimeoutSeconds });
}
