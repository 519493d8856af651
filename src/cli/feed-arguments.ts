import type { Command } from 'commander';
import type { Scenario } from '../index.js';
import { type ScenarioFlags, scenarioOf, scenarioOption } from './options.js';

/** For commands that take feeds as plain arguments. `--feed` works too, as it does for `run`. */
export function takingFeeds(command: Command): Command {
  return command
    .argument('[feeds...]', 'GTFS zips, folders or URLs, or a YAML scenario that names them')
    .addOption(scenarioOption('feed'))
    .addOption(scenarioOption('set'));
}

export function scenarioOfFeeds(given: string[], { feed = [], db, set }: ScenarioFlags): Promise<Scenario> {
  const file = given.find((name) => /\.ya?ml$/i.test(name));
  const feeds = [...given.filter((name) => name !== file), ...feed];
  return scenarioOf(file, { feed: feeds.length > 0 ? feeds : undefined, db, set });
}
