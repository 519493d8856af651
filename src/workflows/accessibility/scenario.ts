import { type AccessibilityInput, accessibilitySchema } from '../../model/settings/accessibility.js';
import { checkedOptions } from '../../model/settings/analysis.js';
import type { CheckSettings } from '../../model/settings/checks.js';
import { layered } from '../../model/settings/overrides.js';
import { type Scenario, scenarioSchema } from '../../model/settings/scenario.js';
import { planRuns } from '../scenario/plan-runs.js';
import { type RunOptions, runScenario, type ScenarioResult } from '../scenario/run-scenario.js';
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

function changesFor(scenario: Scenario): Partial<Scenario> {
  const plans = planRuns(scenario);
  const hasDemand = plans.some(({ classes }) => classes.some(({ demand }) => !isNoDemand(demand)));
  // The best headways follow from the demand, so their runs must be made in full.
  const needsDemand = plans.some(({ edits }) => edits.some(({ edit }) => 'optimiseHeadways' in edit));
  if (!hasDemand || needsDemand) return {};
  const name = [scenario.name ?? [], NAME_WITHOUT_DEMAND].flat().join('-');
  return { skims: undefined, ...scenarioSchema.parse({}), ...withoutRiders(scenario), name, report: undefined };
}

/**
 * Makes each run of a scenario with no demand, for its accessibility alone. It changes the scenario, which so keeps
 * the places of its settings for messages.
 */
export function scenarioAccessibilityStep(
  scenario: Scenario,
  { report, only, shard, signal, onProgress, ...given }: ScenarioAccessibilityOptions,
): Promise<ScenarioResult> {
  const accessibility = checkedOptions(accessibilitySchema, layered<object>(scenario.accessibility ?? {}, given));
  const changes = { ...changesFor(scenario), accessibility, ...(report !== undefined && { report }) };
  return runScenario(Object.assign(scenario, changes), { only, shard, signal, onProgress });
}
