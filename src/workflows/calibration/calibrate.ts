import { dirname, resolve } from 'node:path';
import { stringify } from 'yaml';
import { inTransaction, writing } from '../../db/file/writer.js';
import type { Store } from '../../db/store.js';
import type { Axis } from '../../estimation/calibration/ranges.js';
import { type ScoredCount, scoreOf } from '../../estimation/calibration/score.js';
import { searchSettings } from '../../estimation/calibration/search.js';
import { Trials } from '../../estimation/calibration/trials.js';
import { writeText } from '../../formats/files/whole-file.js';
import type { CalibratedSetting, CalibrationScore, SettingRange } from '../../model/calibration.js';
import { BASE } from '../../model/defaults.js';
import { InputError } from '../../model/errors.js';
import { NoticeLog } from '../../model/notices.js';
import type { Supervision } from '../../model/progress.js';
import type { Scenario, ScenarioInput } from '../../model/settings/scenario.js';
import { withPool } from '../../parallel/pool.js';
import { refuseUnwritable } from '../additions/run-files.js';
import { threadsFor } from '../assignment/threads.js';
import { vetChecks } from '../checks/judge-run.js';
import { importFeeds } from '../feeds/import-feeds.js';
import { pickRuns } from '../scenario/pick-runs.js';
import { planRuns, type RunPlan } from '../scenario/plan-runs.js';
import { type Override, readScenario, settingError } from '../scenario/read-scenario.js';
import { runScenario, type ScenarioResult } from '../scenario/run-scenario.js';
import { scenarioText } from '../scenario/scenario-text.js';
import { parseOverride } from '../scenario/scenario-yaml.js';
import { changedScenario, movedScenario, type ScenarioChange } from '../scenario-file/change-scenario.js';
import { axesOf, USUAL_KEYS } from './axes.js';
import { TrialRuns } from './trial-runs.js';

export interface CalibrationOptions extends Supervision {
  /** The settings to search, as `KEY`, `KEY=LOW:HIGH` or ranges. By default the transfer penalty and the walk and wait weights. */
  fit?: (string | SettingRange)[];
  /** Where to write the scenario with the result. */
  out?: string;
  /** Applied to the scenario first, and written with it. */
  overrides?: Override[];
  /** The periods whose counts are used. The default is all that have any. */
  only?: string[];
  /** The most settings to try. */
  maxTrials?: number;
}

/** What `calibrate` found, and the runs of the base that it stored with those settings. */
export interface CalibrationResult extends ScenarioResult {
  /** From each dotted key to its best value. */
  settings: Record<string, number>;
  searched: CalibratedSetting[];
  before: CalibrationScore;
  after: CalibrationScore;
  trials: number;
  /** The scenario that was written. */
  out: string | null;
}

type Search = Pick<CalibrationResult, 'searched' | 'before' | 'after' | 'trials'>;

const TRIALS_PER_SETTING = 80;

function countedPlans(scenario: Scenario, only: string[] = []): RunPlan[] {
  const bases = planRuns(scenario).filter((plan) => plan.variant === BASE);
  return pickRuns(bases, { only }).plans.filter((plan) => plan.counts.length > 0);
}

async function search(store: Store, scenario: Scenario, axes: Axis[], options: CalibrationOptions): Promise<Search> {
  const { signal, onProgress, only, maxTrials = TRIALS_PER_SETTING * axes.length } = options;
  const plans = countedPlans(scenario, only);
  for (const plan of plans) await vetChecks(store, scenario, plan);
  await inTransaction(store, () => importFeeds(store, scenario.feeds, options));
  const periods = plans.map(() => new TrialRuns(store, signal));
  const { network } = await periods[0].open(scenario, plans[0]);
  const threads = threadsFor(scenario.threads, network.links.kind.length, maxTrials * network.zones.length);
  return withPool(threads, async (pool) => {
    const scoreAt = async (tried: Scenario): Promise<CalibrationScore> => {
      const counts: ScoredCount[][] = [];
      for (const [at, plan] of countedPlans(tried, only).entries())
        counts.push(await periods[at].countsAt(tried, plan, pool));
      return scoreOf(counts.flat());
    };
    const before = await scoreAt(scenario);
    const scores = new Map<string, CalibrationScore>();
    let least = before.mean;
    const tryValues = async (values: number[]): Promise<number> => {
      const score = await scoreAt(
        readScenario(
          scenario,
          axes.map(({ key }, at) => [key, values[at]]),
        ),
      );
      scores.set(String(values), score);
      least = Math.min(least, score.mean);
      const detail = `trial ${scores.size}, mean RMSE ${least.toFixed(2)}%, from ${before.mean.toFixed(2)}%`;
      onProgress?.({ step: 'Calibrating', done: scores.size, detail });
      return score.mean;
    };
    const searched = await searchSettings(new Trials(axes, tryValues, maxTrials));
    const after = scores.get(String(searched.map(({ value }) => value))) as CalibrationScore;
    return { searched, before, after, trials: scores.size };
  });
}

/** The scenario as it must read at `out`. The paths of overrides, and of an object, start from the working folder. */
function textAt(source: string | ScenarioInput, overrides: Override[], out: string): string {
  const [text, folder] =
    typeof source === 'string' ? [scenarioText(source, new NoticeLog()), dirname(source)] : [stringify(source), '.'];
  if (overrides.length === 0) return movedScenario(text, folder, dirname(out));
  const changes = overrides.map((each): ScenarioChange => (typeof each === 'string' ? parseOverride(each) : each));
  return movedScenario(
    changedScenario(movedScenario(text.replace(/^\{\}\n$/, ''), folder, '.'), changes),
    '.',
    dirname(out),
  );
}

export async function calibrateScenario(
  source: string | ScenarioInput,
  options: CalibrationOptions,
): Promise<CalibrationResult> {
  const { fit = USUAL_KEYS, overrides = [], only, signal, onProgress, maxTrials = 1 } = options;
  const scenario = readScenario(source, overrides);
  if (scenario.links)
    throw settingError(scenario, ['links'], 'A link table cannot be calibrated.', 'Use a scenario on feeds.');
  if (!(maxTrials >= 1))
    throw new InputError('maxTrials must be 1 or more.', { remedy: 'Correct it, or leave it out.' });
  const axes = axesOf(scenario, fit);
  const names = countedPlans(scenario, only).map(({ name }) => name);
  if (names.length === 0) {
    const remedy = 'Give `counts` in the scenario, or a file with --counts.';
    throw settingError(scenario, ['counts'], 'There are no counts to calibrate to.', remedy);
  }
  const out = options.out === undefined ? null : resolve(options.out);
  if (out && !/\.ya?ml$/i.test(out))
    throw new InputError('A scenario is a YAML file.', { file: out, remedy: 'End its name with .yaml.' });
  if (out) refuseUnwritable(out);
  const text = out && textAt(source, overrides, out);

  const { db, lockTimeoutSeconds } = scenario;
  const found = await writing(db, (store) => search(store, scenario, axes, options), {
    signal,
    onProgress,
    lockTimeoutSeconds,
  });
  const changes = found.searched.map(({ key, value }): [string, number] => [key, value]);
  const result = await runScenario(readScenario(scenario, changes), { signal, onProgress, only: names });
  if (out) await writeText(out, (append) => append(changedScenario(String(text), changes)));
  return { settings: Object.fromEntries(changes), ...found, out, ...result };
}
