import type { Command } from 'commander';
import { assign, type StoredInputs } from '../../index.js';
import { EXIT } from '../exit.js';
import { jsonOption, type ScenarioFlags, scenarioOf, scenarioOption, wholeNumber } from '../options.js';
import { print, printJson, printNotices } from '../output.js';
import { supervise } from '../progress.js';
import { queryToTry } from '../text/run-summary.js';
import { printFailedChecks, withChecks } from '../text/scenario-summary.js';

type Flags = ScenarioFlags & StoredInputs & { json?: boolean };

export function register(program: Command): void {
  const command = program
    .command('assign')
    .description('assign stored demand to a stored network')
    .argument('[scenario]', 'a YAML file of settings, which flags override')
    .option('--network-id <id>', 'the network (default: the latest)', wholeNumber)
    .option('--demand-id <id>', 'the demand (default: the latest)', wholeNumber);
  for (const flag of ['demand', 'db', 'name', 'skims', 'threads', 'set'] as const)
    command.addOption(scenarioOption(flag));
  command.addOption(jsonOption()).action(async (file: string | undefined, flags: Flags) => {
    const scenario = await scenarioOf(file, flags);
    const run = await assign(scenario, { ...supervise(), networkId: flags.networkId, demandId: flags.demandId });
    printNotices(run.notices);
    if (flags.json) printJson(run);
    else print(`${withChecks(run)}\n\n${queryToTry(scenario.db, run)}`);
    printFailedChecks([run]);
    if (!run.passed) process.exitCode = EXIT.checkFailed;
  });
}
