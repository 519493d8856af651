import type { Command } from 'commander';
import { loadDemand, type Override } from '../../index.js';
import { counted } from '../../model/text/wording.js';
import { jsonOption, type ScenarioFlags, scenarioOf, scenarioOption, wholeNumber } from '../options.js';
import { print, printable, printJson, printNotices } from '../output.js';
import { supervise } from '../progress.js';
import { nearPath } from '../text/run-summary.js';

type Flags = ScenarioFlags & { networkId?: number; json?: boolean };

export function register(program: Command): void {
  const command = program
    .command('demand')
    .description('read and store a demand matrix, or make a synthetic one')
    .argument('[file]', 'the demand, or a YAML scenario that names it');
  for (const flag of ['demand', 'date', 'period', 'db', 'set'] as const) command.addOption(scenarioOption(flag));
  command
    .option('--network-id <id>', 'the network for gravity demand (default: the latest)', wholeNumber)
    .addOption(jsonOption())
    .action(async (file: string | undefined, flags: Flags) => {
      const isScenario = file === undefined || /\.ya?ml$/i.test(file);
      const named: Override[] = isScenario ? [] : [['demand.file', file]];
      const scenario = await scenarioOf(isScenario ? file : undefined, flags, named);
      const demand = await loadDemand(scenario, { ...supervise(), networkId: flags.networkId });
      printNotices(demand.notices);
      if (flags.json) return printJson(demand);
      const source = demand.synthetic ? `SYNTHETIC, ${demand.source}` : nearPath(demand.source);
      print(printable(`Demand ${demand.demandId}: ${source}${demand.reused ? ' (already stored, reused)' : ''}`));
      print(`  ${counted(demand.tripsTotal, 'trip')} in ${counted(demand.pairs, 'pair')}`);
    });
}
