import type { Command } from 'commander';
import { InputError, initScenario, type Override } from '../../index.js';
import { jsonOption, overridesOf, repeatable, type ScenarioFlags, scenarioOption } from '../options.js';
import { print, printJson, printNotices, shellWord } from '../output.js';
import { supervise } from '../progress.js';
import { nearPath } from '../text/run-summary.js';

type Flags = ScenarioFlags & { counts?: string[]; scale?: number; out: string; force?: boolean; json?: boolean };

async function initCommand(
  feeds: string[],
  { feed = [], counts, scale, out, force, json, ...flags }: Flags,
): Promise<void> {
  if (scale !== undefined && !counts) {
    throw new InputError('--scale multiplies counts, and none were given.', { remedy: 'Add --counts FILE.' });
  }
  const files = counts?.map((file) => (scale === undefined ? file : { file, scale }));
  // With no demand to set against them, the counts are what it is made from.
  const more: Override[] = files ? [[flags.demand ? 'counts' : 'demand.fitTo', files]] : [];
  const result = await initScenario([...feeds, ...feed], {
    ...supervise(),
    out,
    force,
    overrides: overridesOf(flags, more),
  });
  printNotices(result.notices.filter(({ severity }) => severity === 'warning'));
  if (json) return printJson(result);
  const path = nearPath(result.out);
  const caveat = result.synthetic ? ' Its demand is made up until you give your own.' : '';
  print(`Wrote ${path}.${caveat}\n\nTry next:\n  hyperpath run ${shellWord(path)}`);
}

export function register(program: Command): void {
  const command = program
    .command('init')
    .description('write a short scenario that runs, with settings that suit the feed')
    .argument('[feeds...]', 'GTFS zips, folders or URLs');
  for (const flag of ['feed', 'date', 'period', 'zones', 'demand', 'set'] as const)
    command.addOption(scenarioOption(flag));
  command
    .option('--counts <file>', 'observed riders, from which the demand is made if none is given', repeatable)
    .option('--scale <n>', 'multiply every count, as from a day to the period', Number)
    .option('--out <file>', 'the scenario to write', 'scenario.yaml')
    .option('--force', 'replace that file if it exists')
    .addOption(jsonOption())
    .action(initCommand);
}
