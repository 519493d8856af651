import type { Supervision } from '../model/progress.js';
import type { Scenario, ScenarioInput } from '../model/settings/scenario.js';
import type { ScenarioResult } from '../workflows/run-scenario.js';

export type { Scenario, ScenarioInput, ScenarioResult };

/** A value for a dotted key of the scenario: `['cost.waitWeight', 2.5]`, or as text, `'cost.waitWeight=2.5'`. */
export type Override = string | [key: string, value: unknown];

/** Checks a scenario, given as a YAML file or an object, and applies each override in turn. */
export async function readScenario(source: string | ScenarioInput, overrides: Override[] = []): Promise<Scenario> {
  const reader = await import('../workflows/read-scenario.js');
  const parsed = overrides.map((each) => (typeof each === 'string' ? reader.parseOverride(each) : each));
  return reader.readScenario(source, parsed);
}

/** Does the whole job, from feeds to stored volumes, and skips what the database holds for the same inputs. */
export async function run(scenario: string | ScenarioInput, options: Supervision = {}): Promise<ScenarioResult> {
  const { runScenario } = await import('../workflows/run-scenario.js');
  return runScenario(await readScenario(scenario), options);
}
