import { BASE } from '../../model/defaults.js';
import type { Scenario } from '../../model/settings/scenario.js';
import type { RunPlan } from '../scenario/plan-runs.js';
import type { RunHooks } from './hooks.js';

/** Something that a scenario may ask of its runs besides a plain assignment: a step before it, or an analysis after. */
export interface Addition {
  /** The setting that asks for it, at which its faults are reported. */
  key: string;
  /** Hands its own settings to its hooks. Nothing is loaded for a run that does not ask for it. */
  hooks(plan: RunPlan, scenario: Scenario): Promise<RunHooks | undefined>;
  /** Whether this variant's run needs that of its base, which is then made even if it was not picked. */
  needsBase?(plan: RunPlan): boolean;
  /** The patterns of the files that it writes. */
  files?(scenario: Scenario): string[];
}

function isFitted({ classes }: RunPlan): boolean {
  return classes.some(({ demand }) => demand.fitTo?.length);
}

function isElastic({ variant, classes }: RunPlan): boolean {
  return variant !== BASE && classes.some(({ demand }) => demand.elasticity !== 0);
}

/** In the order in which their hooks are called. */
export const ADDITIONS: Addition[] = [
  {
    key: 'demand.fitTo',
    hooks: async (plan, scenario) =>
      isFitted(plan) ? (await import('./estimation.js')).estimationHooks(scenario) : undefined,
    needsBase: isFitted,
  },
  {
    key: 'variants',
    hooks: async ({ edits }) =>
      edits.some(({ edit }) => edit.optimiseHeadways) ? (await import('./headways.js')).headwayHooks(edits) : undefined,
  },
  {
    key: 'demand.elasticity',
    hooks: async (plan) => (isElastic(plan) ? (await import('./elasticity.js')).elasticityHooks() : undefined),
    needsBase: isElastic,
  },
  {
    key: 'select',
    hooks: async ({ select }) => (select.length > 0 ? (await import('./select.js')).selectHooks(select) : undefined),
  },
  {
    key: 'transfers',
    hooks: async (_, { transfers }) =>
      transfers ? (await import('./transfers.js')).transfersHooks(transfers) : undefined,
  },
  {
    key: 'accessibility',
    hooks: async ({ accessibility, checks: { maxAccessibilityLossPercent: maxLoss = null }, variant }) =>
      accessibility || maxLoss !== null
        ? (await import('./accessibility.js')).accessibilityHooks(accessibility, maxLoss, variant)
        : undefined,
    needsBase: ({ checks }) => typeof checks.maxAccessibilityLossPercent === 'number',
  },
  {
    key: 'skimFiles',
    hooks: async (_, { skimFiles }) =>
      skimFiles.length > 0 ? (await import('./skims.js')).skimFileHooks(skimFiles) : undefined,
    files: ({ skimFiles }) => skimFiles.map(({ out }) => out),
  },
  {
    key: 'report',
    hooks: async (_, { report }) => (report ? (await import('./report.js')).reportHooks(report) : undefined),
    files: ({ report }) => (report ? [report] : []),
  },
];
