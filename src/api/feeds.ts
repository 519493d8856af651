import { InputError } from '../model/errors.js';
import type { Supervision } from '../model/progress.js';
import type { ImportedFeed } from '../workflows/feeds/import-feeds.js';
import type { FeedOverview, Inspection } from '../workflows/feeds/inspect-feeds.js';
import { readScenario, type Scenario, type ScenarioInput } from './run.js';

export type { FeedOverview, ImportedFeed, Inspection };

async function withFeeds(source: string | ScenarioInput): Promise<Scenario> {
  const scenario = await readScenario(source);
  if (scenario.feeds.length > 0) return scenario;
  throw new InputError('No feed was given.', {
    remedy: 'Name a GTFS zip, folder or URL, or list `feeds` in the scenario.',
  });
}

/** Stores the scenario's feeds, all or none. One whose content the database holds already is reused. */
export async function importFeeds(
  scenario: string | ScenarioInput,
  options: Supervision = {},
): Promise<ImportedFeed[]> {
  const { db, feeds, area } = await withFeeds(scenario);
  return (await import('../workflows/feeds/import-feeds.js')).importStep(db, feeds, { ...options, area });
}

/** Describes the scenario's feeds and stores nothing. `date`, as YYYY-MM-DD, defaults to their most ordinary weekday. */
export async function inspectFeeds(
  scenario: string | ScenarioInput,
  options: Supervision & { date?: string } = {},
): Promise<Inspection> {
  const { feeds, area } = await withFeeds(scenario);
  return (await import('../workflows/feeds/inspect-feeds.js')).inspectFeeds(feeds, { ...options, area });
}
