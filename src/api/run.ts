import type { CheckResult } from '../model/checks.js';
import type { Scenario, ScenarioInput } from '../model/settings/scenario.js';
import type { DryRunResult, PlannedRun } from '../workflows/scenario/dry-run.js';
import type { Override } from '../workflows/scenario/read-scenario.js';
import type { RunOptions, ScenarioResult, ScenarioRun } from '../workflows/scenario/run-scenario.js';

export type {
  CheckResult,
  DryRunResult,
  Override,
  PlannedRun,
  RunOptions,
  Scenario,
  ScenarioInput,
  ScenarioResult,
  ScenarioRun,
};

/** Checks a scenario, given as a YAML file or an object, and applies each override in turn. */
export async function readScenario(source: string | ScenarioInput, overrides: Override[] = []): Promise<Scenario> {
  return (await import('../workflows/scenario/read-scenario.js')).readScenario(source, overrides);
}

/**
 * Does the whole job, from feeds to stored volumes, and skips what the database holds for the same inputs.
 * A failed check does not throw: see `passed`.
 */
export async function run(scenario: string | ScenarioInput, options: RunOptions = {}): Promise<ScenarioResult> {
  const { runScenario } = await import('../workflows/scenario/run-scenario.js');
  return runScenario(await readScenario(scenario), options);
}

/** Checks all of a scenario's inputs, and says what `run` would do and what it would reuse. Stores nothing. */
export async function dryRun(scenario: string | ScenarioInput, options: RunOptions = {}): Promise<DryRunResult> {
  return (await import('../workflows/scenario/dry-run.js')).dryRun(await readScenario(scenario), options);
}
