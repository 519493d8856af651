import type { SelectionResult, SkimsResult, TransfersResult } from '../model/analyses.js';
import type { Explanation } from '../model/explain/explanation.js';
import type { ExplainOptions } from '../workflows/explain/explain.js';
import type { SelectOptions } from '../workflows/select/select.js';
import type { NetworkSkimsOptions } from '../workflows/skims/skim-network.js';
import type { SkimsOptions } from '../workflows/skims/skims.js';
import type { TransfersOptions } from '../workflows/transfers/transfers.js';
import { readScenario, type ScenarioInput } from './run.js';

export type { Strategy, StrategyLeg, StrategyLink } from '../model/explain/explanation.js';
export { strategyMap } from '../model/explain/strategy-map.js';
export type {
  ExplainOptions,
  Explanation,
  NetworkSkimsOptions,
  SelectionResult,
  SelectOptions,
  SkimsOptions,
  SkimsResult,
  TransfersOptions,
  TransfersResult,
};

/** How one pair of a stored run travels and why: its strategy, its demons, its costs and its likeliest paths. */
export async function explain(db: string, options: ExplainOptions): Promise<Explanation> {
  return (await import('../workflows/explain/explain.js')).explainStep(db, options);
}

/** The same for two nodes of a link table, with no database. */
export async function explainLinks(file: string, options: Omit<ExplainOptions, 'run' | 'class'>): Promise<Explanation> {
  return (await import('../workflows/explain/explain.js')).explainLinksStep(file, options);
}

/** Stores which pairs use some routes, lines, segments, stops or links, and where else their riders go. */
export async function select(db: string, options: SelectOptions): Promise<SelectionResult> {
  return (await import('../workflows/select/select.js')).selectStep(db, options);
}

/** Stores a run's transfers from route to route by stop, and on request each line's flows from stop to stop. */
export async function transfers(db: string, options: TransfersOptions = {}): Promise<TransfersResult> {
  return (await import('../workflows/transfers/transfers.js')).transfersStep(db, options);
}

/** Writes the skims of all pairs of a stored run, as OMX, CSV or Parquet. */
export async function writeSkims(db: string, out: string, options: SkimsOptions = {}): Promise<SkimsResult> {
  return (await import('../workflows/skims/skims.js')).skimsStep(db, out, options);
}

/** The same with no demand and no run: from a scenario's network and costs, with empty vehicles. */
export async function writeNetworkSkims(
  scenario: string | ScenarioInput,
  out: string,
  options: NetworkSkimsOptions = {},
): Promise<SkimsResult> {
  const { networkSkimsStep } = await import('../workflows/skims/skim-network.js');
  return networkSkimsStep(await readScenario(scenario), out, options);
}
