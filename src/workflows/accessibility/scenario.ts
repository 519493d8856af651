import { type AccessibilityInput, accessibilitySchema } from '../../model/settings/accessibility.js';
import { checkedOptions } from '../../model/settings/analysis.js';
import type { CheckSettings } from '../../model/settings/checks.js';
import { layered } from '../../model/settings/overrides.js';
import { type Scenario, scenarioSchema } from '../../model/settings/scenario.js';
import { ACCESSIBILITY_UNCROWDED } from '../../planning/accessibility/notices.js';
import { planRuns, type RunPlan } from '../scenario/plan-runs.js';
import { type RunOptions, runScenario, type ScenarioResult, type ScenarioRun } from '../scenario/run-scenario.js';
import { isNoDemand } from './no-demand.js';

/** Settings that take the place of the scenario's `accessibility`, and which of its runs to do. */
export interface ScenarioAccessibilityOptions extends AccessibilityInput, RunOptions {
  /** Where to write each run's map. */
  report?: string;
}

/** Runs that leave out a scenario's demand must not take the names of those that have it. */
const NAME_WITHOUT_DEMAND = 'accessibility';
const ABOUT_DEMAND: string[] = ['demand', 'counts', 'congestion', 'select', 'transfers', 'skims', 'skimFiles'];

/** A scenario or one of its layers, without the keys that need riders. */
function withoutRiders(layer: object): object {
  const kept = Object.entries(layer).flatMap(([key, value]): [string, unknown][] => {
    if (ABOUT_DEMAND.includes(key) || value === undefined) return [];
    if (key === 'checks') {
      const { maxAccessibilityLossPercent }: CheckSettings = value;
      return [[key, { maxAccessibilityLossPercent }]];
    }
    if (!['classes', 'periods', 'variants'].includes(key)) return [[key, value]];
    const entries = Object.entries<object>(value).map(([name, inner]) => [name, withoutRiders(inner)]);
    return [[key, Object.fromEntries(entries)]];
  });
  return Object.fromEntries(kept);
}

/** Periods or variants, none of which turns accessibility off. */
function turnedOn<Layers extends Record<string, { accessibility?: unknown }>>(layers: Layers): Layers {
  const entries = Object.entries(layers).map(([name, { accessibility, ...layer }]) => [
    name,
    accessibility ? { ...layer, accessibility } : layer,
  ]);
  return Object.fromEntries(entries);
}

function leavesOutDemand(plans: RunPlan[]): boolean {
  const hasDemand = plans.some(({ classes }) => classes.some(({ demand }) => !isNoDemand(demand)));
  // The best headways follow from the demand, so their runs must be made in full.
  return hasDemand && !plans.some(({ edits }) => edits.some(({ edit }) => 'optimiseHeadways' in edit));
}

function withoutDemand(scenario: Scenario): Partial<Scenario> {
  const name = [scenario.name ?? [], NAME_WITHOUT_DEMAND].flat().join('-');
  return { skims: undefined, ...scenarioSchema.parse({}), ...withoutRiders(scenario), name, report: undefined };
}

/** Warns where the scenario asked for crowding, which a run with no riders cannot have. */
function warnedIfUncrowded(run: ScenarioRun, plans: RunPlan[]): ScenarioRun {
  const plan = plans.find(({ variant, periodName }) => variant === run.variant && periodName === run.periodName);
  if (!plan || plan.congestion.model === 'none') return run;
  const examples = [{ text: `congestion.model is ${plan.congestion.model}` }];
  const notice = { ...ACCESSIBILITY_UNCROWDED, count: 1, examples };
  const accessibility = run.accessibility && { ...run.accessibility, notices: [...run.accessibility.notices, notice] };
  return { ...run, accessibility, notices: [...run.notices, notice] };
}

/**
 * Makes each run of a scenario with no demand, for its accessibility alone. It changes the scenario, which so keeps
 * the places of its settings for messages.
 */
export async function scenarioAccessibilityStep(
  scenario: Scenario,
  { report, only, shard, signal, onProgress, ...given }: ScenarioAccessibilityOptions,
): Promise<ScenarioResult> {
  const accessibility = checkedOptions(accessibilitySchema, layered<object>(scenario.accessibility ?? {}, given));
  const plans = planRuns(scenario);
  const isEmptied = leavesOutDemand(plans);
  if (isEmptied) Object.assign(scenario, withoutDemand(scenario));
  const layers = { periods: turnedOn(scenario.periods), variants: turnedOn(scenario.variants) };
  Object.assign(scenario, { ...layers, accessibility, ...(report !== undefined && { report }) });
  const result = await runScenario(scenario, { only, shard, signal, onProgress });
  return isEmptied ? { ...result, runs: result.runs.map((run) => warnedIfUncrowded(run, plans)) } : result;
}
