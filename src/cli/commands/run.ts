import type { Command } from 'commander';
import { run } from '../../index.js';
import { jsonOption, type ScenarioFlags, scenarioOf, scenarioOption } from '../options.js';
import { print, printJson, printNotices } from '../output.js';
import { supervise } from '../progress.js';
import { describeRun, queryToTry } from '../run-summary.js';

const FLAGS = ['feed', 'date', 'period', 'zones', 'demand', 'db', 'name', 'skims', 'threads', 'set'] as const;

export function register(program: Command): void {
  const command = program
    .command('run')
    .description('do the whole job: import, build, load demand and assign')
    .argument('[scenario]', 'a YAML file of settings, which flags override');
  for (const flag of FLAGS) command.addOption(scenarioOption(flag));
  command
    .addOption(jsonOption())
    .action(async (file: string | undefined, flags: ScenarioFlags & { json?: boolean }) => {
      const result = await run(await scenarioOf(file, flags), supervise());
      for (const each of result.runs) printNotices(each.notices);
      if (flags.json) printJson(result);
      else print([...result.runs.map(describeRun), queryToTry(result.db, result.runs[0])].join('\n\n'));
    });
}
