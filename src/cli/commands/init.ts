import type { Command } from 'commander';
import { InputError, initScenario, type Override } from '../../index.js';
import { type CountFlags, countOptions } from '../count-options.js';
import { jsonOption, overridesOf, repeatable, type ScenarioFlags, scenarioOption } from '../options.js';
import { print, printJson, printNotices, shellWord } from '../output.js';
import { supervise } from '../progress.js';
import { nearPath } from '../text/run-summary.js';

type Flags = ScenarioFlags & CountFlags & { counts?: string[]; out: string; force?: boolean; json?: boolean };

async function initCommand(
  feeds: string[],
  { feed = [], counts, out, force, json, date, period, zones, demand, set, ...reading }: Flags,
): Promise<void> {
  const given = countOptions().find((option) => option.attributeName() in reading);
  if (given && !counts) {
    throw new InputError(`${given.long} is for counts, and none were given.`, { remedy: 'Add --counts FILE.' });
  }
  const files = counts?.map((file) => (given ? { file, ...reading } : file));
  // With no demand to set against them, the counts are what it is made from.
  const more: Override[] = files ? [[demand ? 'counts' : 'demand.fitTo', files]] : [];
  const result = await initScenario([...feeds, ...feed], {
    ...supervise(),
    out,
    force,
    overrides: overridesOf({ date, period, zones, demand, set }, more),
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
  command.option('--counts <file>', 'observed riders, from which the demand is made if none is given', repeatable);
  for (const option of countOptions()) command.addOption(option);
  command
    .option('--out <file>', 'the scenario to write', 'scenario.yaml')
    .option('--force', 'replace that file if it exists')
    .addOption(jsonOption())
    .action(initCommand);
}
