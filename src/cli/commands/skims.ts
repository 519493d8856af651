import { type Command, InvalidArgumentError } from 'commander';
import {
  InputError,
  listRuns,
  type SkimsOptions,
  type SkimsResult,
  writeNetworkSkims,
  writeSkims,
} from '../../index.js';
import { DEFAULT_DATABASE } from '../../model/defaults.js';
import { counted } from '../../model/text/wording.js';
import { jsonOption, runOption, type ScenarioFlags, scenarioOf, scenarioOption, wholeNumber } from '../options.js';
import { print, printable, printJson, printNotices } from '../output.js';
import { supervise } from '../progress.js';

type Flags = Omit<ScenarioFlags, 'skims'> & SkimsOptions & { out: string; networkId?: number; json?: boolean };

function number(value: string): number {
  if (value.trim() === '' || !Number.isFinite(Number(value))) throw new InvalidArgumentError('Give a number.');
  return Number(value);
}

function list(value: string, earlier: string[] = []): string[] {
  return [...earlier, ...value.split(',')];
}

/** From a stored run, unless the flags describe a network or costs, or there is no run. */
async function skim(file: string | undefined, flags: Omit<Flags, 'json'>): Promise<SkimsResult> {
  const { db, feed, date, period, zones, set, out, run, networkId, ...rest } = flags;
  const options = { ...rest, ...supervise() };
  const builds =
    [file, feed, date, period, zones].some(Boolean) || set?.some((each) => !/^(cost|classes)\b/.test(each));
  const isOwn = builds || set !== undefined || networkId !== undefined;
  if (isOwn && run !== undefined) {
    throw new InputError('A stored run has its own network and costs.', {
      remedy: 'Give either --run, or a scenario and its flags.',
    });
  }
  const path = db ?? DEFAULT_DATABASE;
  if (!isOwn && (run !== undefined || (await listRuns(path)).length > 0))
    return writeSkims(path, out, { ...options, run });
  const scenario = await scenarioOf(file, { db, feed, date, period, zones, set });
  return writeNetworkSkims(scenario, out, { ...options, networkId: networkId ?? (builds ? undefined : 'latest') });
}

export function register(program: Command): void {
  const command = program
    .command('skims')
    .description('write the times and costs of all pairs, from a run or with no demand at all')
    .argument('[scenario]', 'a YAML file of settings, in place of a stored run')
    .requiredOption('--out <file>', 'an .omx, .csv or .parquet file')
    .addOption(runOption())
    .option('--network-id <id>', 'a stored network, in place of a run', wholeNumber)
    .option('--class <name>', 'the class of riders (default: the first)')
    .option('--matrices <list>', 'which skims, by name or code, with commas between (default: all)', list)
    .option('--names <pattern>', 'their names in the file, such as WLK_TRN_WLK_{code}__{period} (default: {name})')
    .option('--scale <n>', 'multiply the skims that are in minutes', number)
    .option('--missing <n>', 'the value for no path (default: NaN, or an empty cell)', number)
    .option('--double', 'has no effect: the cells of OMX always have 64 bits')
    .option('--compress', 'compress OMX, which is many times slower');
  for (const flag of ['feed', 'date', 'period', 'zones', 'db', 'threads', 'set'] as const)
    command.addOption(scenarioOption(flag));
  command.addOption(jsonOption()).action(async (file: string | undefined, { json, ...flags }: Flags) => {
    const result = await skim(file, flags);
    printNotices(result.notices ?? []);
    if (json) return printJson(result);
    const size = `${counted(result.matrices.length, 'skim')} of ${counted(result.zones, 'zone')}`;
    print(printable(`Wrote ${size} to ${result.out}, for class ${result.class}.`));
    print(printable(`  ${result.matrices.join(', ')}`));
    if (result.pairsWithoutPath > 0) print(`  No path: ${counted(result.pairsWithoutPath, 'pair')}.`);
  });
}
