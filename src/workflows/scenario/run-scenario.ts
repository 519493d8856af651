import { replaceNotices } from '../../db/checks/verdicts.js';
import { inTransaction, writing } from '../../db/file/writer.js';
import type { Store } from '../../db/store.js';
import type { Supervision } from '../../model/progress.js';
import type { Scenario } from '../../model/settings/scenario.js';
import { assignRun } from '../assignment/assign-run.js';
import { type JudgedRun, judgeRun, vetChecks } from '../checks/judge-run.js';
import { pickRuns, planRuns, type RunPlan } from './plan-runs.js';
import { settingError } from './read-scenario.js';
import { type RunFiles, storeAnalyses, vetFiles, writeFiles } from './run-outputs.js';
import { type ReadyRun, type StoredScenario, storeInputs, storePeriods } from './store-inputs.js';
import { TONIGHT_CODES, tonightNotices } from './tonight.js';

/** Which of a scenario's runs to do, and how to watch them. */
export interface RunOptions extends Supervision {
  /** Variants, periods or names of runs. The default is all. */
  only?: string[];
}

/** One run of a scenario, with the files that were written for it. */
export interface ScenarioRun extends JudgedRun, RunFiles {}

/** What `run` did. */
export interface ScenarioResult {
  db: string;
  /** Whether every run passed its checks. */
  passed: boolean;
  runs: ScenarioRun[];
}

function assignAndJudge(
  store: Store,
  scenario: Scenario,
  inputs: StoredScenario,
  ready: ReadyRun,
  options: Supervision,
): Promise<JudgedRun> {
  return inTransaction(store, async () => {
    const run = await assignRun(store, ready.request, options);
    await storeAnalyses(store, scenario, ready.plan, run.runId, options);
    const tonight = tonightNotices(inputs, ready);
    await replaceNotices(store, run.runId, TONIGHT_CODES, tonight);
    const notices = [...run.notices.filter(({ code }) => !TONIGHT_CODES.includes(code)), ...tonight];
    return judgeRun(store, { ...run, notices }, ready.plan);
  });
}

/**
 * All inputs go in one transaction, so that bad input leaves the database as it was. Each run then has its own, so
 * that a crash loses only the one under way.
 */
async function runOnFeeds(store: Store, scenario: Scenario, all: RunPlan[], options: RunOptions): Promise<JudgedRun[]> {
  const plans = pickRuns(all, options.only);
  const isLone = plans.length === 1;
  const work = async (): Promise<JudgedRun[]> => {
    const inputs = await inTransaction(store, async () => {
      await storePeriods(store, all);
      return storeInputs(store, scenario, plans, options, isLone);
    });
    const runs: JudgedRun[] = [];
    for (const ready of inputs.runs) runs.push(await assignAndJudge(store, scenario, inputs, ready, options));
    return runs;
  };
  return isLone ? inTransaction(store, work) : work();
}

const NEED_FEEDS = [
  'feeds',
  'date',
  'zones',
  'periods',
  'classes',
  'variants',
  'vehicles',
  'counts',
  'report',
  'select',
  'transfers',
  'skimFiles',
] as const;

function isGiven(value: unknown): boolean {
  return typeof value === 'object' && value !== null ? Object.keys(value).length > 0 : Boolean(value);
}

/** Runs in the caller's transaction. */
async function runOnLinks(store: Store, scenario: Scenario, links: string, options: RunOptions): Promise<JudgedRun> {
  const key = NEED_FEEDS.find((each) => isGiven(scenario[each]));
  if (key)
    throw settingError(scenario, [key], `\`${key}\` does not apply to a link table.`, 'Leave out one of the two.');
  const [plan] = pickRuns(planRuns(scenario), options.only);
  await vetChecks(store, scenario, plan);
  const { runLinkTable } = await import('../link-tables/run-link-table.js');
  return judgeRun(store, await runLinkTable(store, scenario, links, options), plan);
}

export function runScenario(scenario: Scenario, options: RunOptions): Promise<ScenarioResult> {
  const { db, links, lockTimeoutSeconds } = scenario;
  const plans = planRuns(scenario);
  vetFiles(scenario, plans);
  const work = async (store: Store): Promise<ScenarioResult> => {
    const judged = links
      ? [await inTransaction(store, () => runOnLinks(store, scenario, links, options))]
      : await runOnFeeds(store, scenario, plans, options);
    const runs: ScenarioRun[] = [];
    for (const run of judged)
      runs.push({ ...run, ...(await writeFiles(store, scenario, run, plans.length > 1, options)) });
    return { db, passed: runs.every((run) => run.passed), runs };
  };
  return writing(db, work, { ...options, lockTimeoutSeconds });
}
