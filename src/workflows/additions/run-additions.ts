import { setImmediate } from 'node:timers/promises';
import { InputError } from '../../model/errors.js';
import type { Scenario } from '../../model/settings/scenario.js';
import type { RunRequest } from '../assignment/run-request.js';
import type { RunPlan } from '../scenario/plan-runs.js';
import { settingError } from '../scenario/read-scenario.js';
import type { BaseRun, Outputs, RunContext, RunHooks } from './hooks.js';
import { ADDITIONS } from './list.js';
import { fileOfRun, refuseUnwritable, removeUnfinished } from './run-files.js';

export function vetFiles(scenario: Scenario, plans: RunPlan[]): void {
  const seen = new Set<string>();
  for (const { key, files } of ADDITIONS) {
    for (const [at, pattern] of (files?.(scenario) ?? []).entries()) {
      if (seen.has(pattern)) throw settingError(scenario, [key, at], 'Two files have the same `out`.', 'Rename one.');
      seen.add(pattern);
      for (const { name } of plans) refuseUnwritable(fileOfRun(pattern, { name, date: null }, plans.length > 1));
    }
  }
}

export function joinOutputs<T extends Outputs>(earlier: T, later: Outputs = {}): T {
  const joined: Record<string, unknown> = { ...(earlier as Outputs) };
  for (const [key, value] of Object.entries(later)) {
    joined[key] = Array.isArray(joined[key]) ? joined[key].concat(value) : value;
  }
  return joined as T;
}

/** Calls the hooks of the additions that one run asks for. */
export class RunAdditions {
  private constructor(
    private readonly scenario: Scenario,
    private readonly asked: Map<string, RunHooks>,
    private context: RunContext,
  ) {}

  static async of(scenario: Scenario, context: RunContext): Promise<RunAdditions> {
    const asked = new Map<string, RunHooks>();
    for (const { key, hooks } of ADDITIONS) {
      const found = await hooks(context.plan, scenario);
      if (found) asked.set(key, found);
    }
    return new RunAdditions(scenario, asked, context);
  }

  /** Whether the run's network or demand is known only once it is under way. */
  get changesInputs(): boolean {
    return [...this.asked.values()].some((hooks) => hooks.prepare);
  }

  async vet(): Promise<void> {
    for (const [key, hooks] of this.asked) {
      try {
        await hooks.vet?.(this.context);
      } catch (error) {
        if (!(error instanceof InputError) || error.file) throw error;
        throw settingError(this.scenario, key.split('.'), `${key}, in run ${this.context.plan.name}: ${error.message}`);
      }
    }
  }

  async prepare(base?: BaseRun): Promise<RunRequest> {
    for (const hooks of this.asked.values()) {
      if (hooks.prepare) this.context = { ...this.context, request: await hooks.prepare(this.context, base) };
    }
    return this.context.request;
  }

  async store(runId: number): Promise<Outputs> {
    let outputs: Outputs = {};
    for (const hooks of this.asked.values()) outputs = joinOutputs(outputs, await hooks.store?.(this.context, runId));
    return outputs;
  }

  /** A reused run's files are written too, since they may hold another night's. */
  async write(runId: number, areSeveral: boolean): Promise<Outputs> {
    const { plan, request, effort } = this.context;
    const fileOf = (pattern: string): string => {
      const path = fileOfRun(pattern, { name: plan.name, date: request.network.record.date }, areSeveral);
      removeUnfinished(path);
      return path;
    };
    let outputs: Outputs = {};
    for (const hooks of this.asked.values()) {
      if (!hooks.write) continue;
      // Lets the handler of a signal run.
      await setImmediate();
      effort.signal?.throwIfAborted();
      outputs = joinOutputs(outputs, await hooks.write(this.context, runId, fileOf));
    }
    return outputs;
  }
}
