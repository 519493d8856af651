import { type Command, InvalidArgumentError } from 'commander';
import {
  type AccessibilityOptions,
  accessibility,
  InputError,
  scenarioAccessibility,
  writeReport,
} from '../../index.js';
import { DEFAULT_DATABASE } from '../../model/defaults.js';
import { EXIT } from '../exit.js';
import { jsonOption, repeatable, runOption, type ScenarioFlags, scenarioOf, scenarioOption } from '../options.js';
import { print, printable, printJson, printNotices } from '../output.js';
import { supervise } from '../progress.js';
import { describeAccessibility } from '../text/accessibility.js';
import { nearPath } from '../text/run-summary.js';
import { printFailedChecks, printNoticesOnce } from '../text/scenario-summary.js';

const OF_NETWORK = ['feed', 'date', 'period', 'zones', 'name', 'set'] as const;

type Flags = ScenarioFlags & AccessibilityOptions & { only?: string[]; json?: boolean };

function list(value: string, earlier: string[] = []): string[] {
  return [...earlier, ...value.split(',').map((name) => name.trim())];
}

function numbers(value: string, earlier: number[] = []): number[] {
  const minutes = list(value).map(Number);
  if (!minutes.every((each) => each > 0)) throw new InvalidArgumentError('Give numbers above 0, such as 30,45.');
  return [...earlier, ...minutes];
}

function settingsOf({ opportunities, minutes, groups, class: riders }: Flags): AccessibilityOptions {
  return { opportunities, minutes, groups, class: riders, ...supervise() };
}

async function ofStoredRun(flags: Flags): Promise<void> {
  const { db = DEFAULT_DATABASE, run, threads, report, json } = flags;
  const result = await accessibility(db, { ...settingsOf(flags), run, threads });
  if (report) await writeReport(db, report, { run: result.runId });
  printNotices(result.notices);
  if (json) return printJson({ db, passed: true, runs: [{ ...result, report: report ?? null }] });
  print(await describeAccessibility([result]));
  if (report) print(printable(`Report: ${nearPath(report)}`));
}

async function ofScenario(file: string | undefined, { report, ...flags }: Flags): Promise<void> {
  if (flags.run !== undefined) {
    throw new InputError('--run names a stored run, but a scenario is given too.', {
      remedy: 'Leave out one of the two. --only picks among the runs of a scenario.',
    });
  }
  const options = { ...settingsOf(flags), only: flags.only, report };
  const { db, passed, runs } = await scenarioAccessibility(await scenarioOf(file, flags), options);
  if (!passed) process.exitCode = EXIT.checkFailed;
  printNoticesOnce(runs);
  const results = runs.flatMap(({ accessibility, report, checks }) =>
    accessibility ? [{ ...accessibility, report, checks }] : [],
  );
  if (flags.json) printJson({ db, passed, runs: results });
  else {
    print(await describeAccessibility(results));
    for (const { report } of runs) if (report) print(printable(`Report: ${nearPath(report)}`));
  }
  printFailedChecks(runs);
}

export function register(program: Command): void {
  const command = program
    .command('accessibility')
    .description('store what each zone and group of people can reach, with no need of demand')
    .argument('[scenario]', 'a YAML file of settings, in place of a stored run')
    .option('--opportunities <list>', 'the zone columns that count what is reached (default: jobs)', list)
    .option('--minutes <list>', 'the times, with commas between (default: 30,45,60)', numbers)
    .option('--groups <list>', 'the zone columns that count people (default: population)', list)
    .option('--class <name>', 'the class of riders (default: the first)')
    .addOption(runOption())
    .option('--only <name>', 'only this variant or period of the scenario; repeat for several', repeatable);
  for (const flag of [...OF_NETWORK, 'db', 'report', 'threads'] as const) command.addOption(scenarioOption(flag));
  command.addOption(jsonOption()).action((file: string | undefined, flags: Flags) => {
    const isScenario = file !== undefined || flags.only || OF_NETWORK.some((flag) => flags[flag] !== undefined);
    return isScenario ? ofScenario(file, flags) : ofStoredRun(flags);
  });
}
