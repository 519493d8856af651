import type { Explanation } from '../model/explanation.js';
import type { ExplainOptions } from '../workflows/explain.js';

export type { Strategy, StrategyLeg, StrategyLink } from '../model/explanation.js';
export { strategyMap } from '../model/strategy-map.js';
export type { ExplainOptions, Explanation };

/** How one pair of a stored run travels and why: its strategy, its demons, its costs and its likeliest paths. */
export async function explain(db: string, options: ExplainOptions): Promise<Explanation> {
  return (await import('../workflows/explain.js')).explainStep(db, options);
}

/** The same for two nodes of a link table, with no database. */
export async function explainLinks(file: string, options: Omit<ExplainOptions, 'run' | 'class'>): Promise<Explanation> {
  return (await import('../workflows/explain.js')).explainLinksStep(file, options);
}
