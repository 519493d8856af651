import type { Store } from '../../db/store.js';
import type { AccessibilityResult } from '../../model/accessibility.js';
import type { CheckResult } from '../../model/checks.js';
import type { Notice } from '../../model/notices.js';
import type { HeadwayPlan } from '../../model/planning/headways.js';
import type { Supervision } from '../../model/progress.js';
import type { RunRequest } from '../assignment/run-request.js';
import type { RunPlan } from '../scenario/plan-runs.js';

/** What every hook is given. */
export interface RunContext {
  store: Store;
  plan: RunPlan;
  /** The run's stored network and demand, with its settings, as the earlier additions have left them. */
  request: RunRequest;
  effort: Supervision & { threads?: number };
  /** The run's stored network with other edits than its own. */
  networkWith(edits: RunPlan['edits']): Promise<RunRequest['network']>;
}

/** A variant's base in the same period, assigned and stored. */
export interface BaseRun {
  runId: number;
  request: RunRequest;
}

/** What additions put into the result of a run. */
export interface RunOutputs {
  /** The path of its report. */
  report: string | null;
  skimFiles: string[];
  /** The fleet and the riders' cost on either side of each `optimiseHeadways`. */
  headways?: Pick<HeadwayPlan, 'before' | 'after'>[];
  accessibility?: AccessibilityResult;
}

/** Lists are joined to those of earlier additions. */
export type Outputs = Partial<RunOutputs> & { notices?: Notice[]; checks?: CheckResult[] };

/** The moments at which an addition takes part in a run. One object serves one run, so it may keep state. */
export interface RunHooks {
  /** Throws an InputError at settings that do not fit. No run of the scenario has been stored yet. */
  vet?(context: RunContext): Promise<void>;
  /**
   * Gives the run another network or demand, in its transaction. It is called for a stored run too, so it must find
   * its earlier result quickly. `base` is there if the addition `needsBase`.
   */
  prepare?(context: RunContext, base: BaseRun | undefined): Promise<RunRequest>;
  /** Stores what the assigned run lacks. This is in its transaction and before its checks, which may read it. */
  store?(context: RunContext, runId: number): Promise<Outputs | undefined>;
  /** Writes files once all runs are stored. `fileOf` fills in a pattern such as `{name}.html`. */
  write?(context: RunContext, runId: number, fileOf: (pattern: string) => string): Promise<Outputs>;
}
