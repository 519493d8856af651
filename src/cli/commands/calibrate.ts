import { dirname, join } from 'node:path';
import type { Command } from 'commander';
import { calibrate, type Override, readScenario } from '../../index.js';
import { EXIT } from '../exit.js';
import { jsonOption, overridesOf, repeatable, type ScenarioFlags, scenarioOption, wholeNumber } from '../options.js';
import { print, printJson } from '../output.js';
import { supervise } from '../progress.js';
import { describeCalibration } from '../text/calibration.js';
import { printFailedChecks, printNoticesOnce } from '../text/scenario-summary.js';

const FLAGS = ['feed', 'date', 'period', 'zones', 'demand', 'db', 'name', 'report', 'threads', 'set'] as const;

type Flags = ScenarioFlags &
  Partial<Record<'fit' | 'counts' | 'only', string[]>> & { out?: string; maxTrials?: number; json?: boolean };

async function calibrateCommand(file: string | undefined, flags: Flags): Promise<void> {
  const { fit, counts, only, maxTrials } = flags;
  const more: Override[] = counts ? [['counts', counts]] : [];
  if (file && flags.period) more.push(['periods', {}]);
  const overrides = overridesOf(flags, more);
  const out = flags.out ?? join(dirname((await readScenario(file ?? {}, overrides)).db), 'calibrated.yaml');
  const result = await calibrate(file ?? {}, { ...supervise(), fit, out, overrides, only, maxTrials });
  if (!result.passed) process.exitCode = EXIT.checkFailed;
  printNoticesOnce(result.runs);
  if (flags.json) printJson(result);
  else print(await describeCalibration(result));
  printFailedChecks(result.runs);
}

export function register(program: Command): void {
  const command = program
    .command('calibrate')
    .description('search settings for the best fit to the counts')
    .argument('[scenario]', 'a YAML file of settings, which flags override')
    .option(
      '--fit <keys>',
      'KEY or KEY=LOW:HIGH, with commas between several (default: transfer penalty, walk and wait weights)',
      repeatable,
    )
    .option('--counts <file>', 'the counts, in place of the scenario’s; repeat for several', repeatable)
    .option('--out <file>', 'the scenario to write (default: calibrated.yaml, beside the database)');
  for (const flag of FLAGS) command.addOption(scenarioOption(flag));
  command
    .option('--only <period>', 'only this period; repeat for several', repeatable)
    .option('--max-trials <n>', 'the most settings to try (default: 80 for each)', wholeNumber)
    .addOption(jsonOption())
    .action(calibrateCommand);
}
