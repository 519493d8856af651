import { type Command, InvalidArgumentError } from 'commander';
import { InputError, type Override, serve } from '../../index.js';
import { interruption } from '../exit.js';
import { overridesOf, runOption, type ScenarioFlags, scenarioOption } from '../options.js';
import { print, printError, printNotices } from '../output.js';
import { supervise } from '../progress.js';

const FLAGS = ['feed', 'date', 'period', 'zones', 'demand', 'db', 'threads', 'set'] as const;

type Flags = ScenarioFlags & { run?: string; port?: number };

function portNumber(value: string): number {
  if (!/^\d+$/.test(value) || Number(value) > 65_535) throw new InvalidArgumentError('Give a number from 0 to 65535.');
  return Number(value);
}

async function serveCommand(file: string | undefined, { run, port, ...flags }: Flags): Promise<void> {
  if (file !== undefined && run !== undefined)
    throw new InputError('Both a scenario and a stored run are given.', { remedy: 'Leave out one of them.' });
  const withoutPeriods: Override[] = file !== undefined && flags.period !== undefined ? [['periods', {}]] : [];
  const overrides = overridesOf(flags, withoutPeriods);
  const { url, notices, closed } = await serve(file ?? {}, { ...supervise(), overrides, run, port });
  printNotices(notices);
  print(url);
  printError('Open this address in a browser. Press Ctrl-C to stop: edits that are not saved come back next time.');
  await closed;
  process.exitCode = interruption.reason.exitCode;
}

export function register(program: Command): void {
  const command = program
    .command('serve')
    .description('open a workbench in the browser, to edit the network and see the riders move')
    .argument('[scenario]', 'a YAML file of settings, into which variants are saved');
  for (const flag of FLAGS) command.addOption(scenarioOption(flag));
  command
    .addOption(runOption())
    .option('--port <n>', 'the port on 127.0.0.1 (default: 0, which picks a free one)', portNumber)
    .action(serveCommand);
}
