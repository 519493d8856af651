import type { Supervision } from '../model/progress.js';
import type { JudgedRun } from '../workflows/checks/judge-run.js';
import type { DemandResult, NetworkResult, StoredInputs } from '../workflows/scenario/steps.js';
import { readScenario, type ScenarioInput } from './run.js';

export type { DemandResult, JudgedRun, NetworkResult, StoredInputs };

/** Builds and stores the link graph of a date and period. With no `feeds`, it takes those already imported. */
export async function buildNetwork(
  scenario: string | ScenarioInput,
  options: Supervision = {},
): Promise<NetworkResult> {
  const { buildStep } = await import('../workflows/scenario/steps.js');
  return buildStep(await readScenario(scenario), options);
}

/** Reads and stores the scenario's demand. Gravity demand is made for a stored network. */
export async function loadDemand(
  scenario: string | ScenarioInput,
  options: Supervision & StoredInputs = {},
): Promise<DemandResult> {
  const { demandStep } = await import('../workflows/scenario/steps.js');
  return demandStep(await readScenario(scenario), options);
}

/** Assigns demand to a stored network with the scenario's costs, and stores the run with the verdict of its checks. */
export async function assign(
  scenario: string | ScenarioInput,
  options: Supervision & StoredInputs = {},
): Promise<JudgedRun> {
  const { assignStep } = await import('../workflows/scenario/steps.js');
  return assignStep(await readScenario(scenario), options);
}
