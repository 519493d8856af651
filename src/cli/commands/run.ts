import type { Command } from 'commander';
import { dryRun, run } from '../../index.js';
import { EXIT } from '../exit.js';
import { jsonOption, repeatable, type ScenarioFlags, scenarioOf, scenarioOption } from '../options.js';
import { print, printJson } from '../output.js';
import { supervise } from '../progress.js';
import { describeAccessibility } from '../text/accessibility.js';
import { describeDryRun, describeScenario, printFailedChecks, printNoticesOnce } from '../text/scenario-summary.js';

const FLAGS = [
  'feed',
  'links',
  'date',
  'period',
  'zones',
  'demand',
  'db',
  'name',
  'skims',
  'report',
  'threads',
  'set',
] as const;

type Flags = ScenarioFlags & { only?: string[]; shard?: string; dryRun?: boolean; json?: boolean };

async function runCommand(file: string | undefined, flags: Flags): Promise<void> {
  const options = { ...supervise(), only: flags.only, shard: flags.shard };
  const scenario = await scenarioOf(file, flags);
  if (flags.dryRun) {
    const plan = await dryRun(scenario, options);
    return flags.json ? printJson(plan) : print(await describeDryRun(plan));
  }
  const result = await run(scenario, options);
  if (!result.passed) process.exitCode = EXIT.checkFailed;
  printNoticesOnce(result.runs);
  if (flags.json) printJson(result);
  else print(describeScenario(result));
  const reaches = result.runs.flatMap(({ accessibility }) => accessibility ?? []);
  if (!flags.json && reaches.length > 0) print(`\n${await describeAccessibility(reaches)}`);
  printFailedChecks(result.runs);
}

export function register(program: Command): void {
  const command = program
    .command('run')
    .description('do the whole job: import, build, load demand, assign and check')
    .argument('[scenario]', 'a YAML file of settings, which flags override');
  for (const flag of FLAGS) command.addOption(scenarioOption(flag));
  command
    .option('--only <name>', 'only this variant, period or run; repeat for several', repeatable)
    .option('--shard <I/N>', 'only the I-th of N shares of the runs, for `merge` to join')
    .option('--dry-run', 'check the inputs, say what would be done and reused, and store nothing')
    .addOption(jsonOption())
    .action(runCommand);
}
