import type { Command } from 'commander';
import { buildNetwork, type NetworkResult } from '../../index.js';
import { counted } from '../../model/text/wording.js';
import { jsonOption, type ScenarioFlags, scenarioOf, scenarioOption } from '../options.js';
import { print, printable, printJson, printNotices } from '../output.js';
import { supervise } from '../progress.js';

function describe(network: NetworkResult): string {
  const { networkId, feeds, date, period, reused } = network;
  const sizes = [
    counted(network.lines, 'line'),
    counted(network.vehicleTrips, 'vehicle trip'),
    counted(network.stops, 'stop'),
    counted(network.zones, 'zone'),
    counted(network.links, 'link'),
  ];
  const title = `Network ${networkId}: ${feeds.join(', ')} on ${date}, ${period}${reused ? ' (already stored, reused)' : ''}`;
  return `${printable(title)}\n  ${sizes.join(', ')}`;
}

export function register(program: Command): void {
  const command = program
    .command('build')
    .description('build the link graph of a date and period, from the given or the imported feeds')
    .argument('[scenario]', 'a YAML file of settings, which flags override');
  for (const flag of ['feed', 'date', 'period', 'zones', 'db', 'set'] as const) command.addOption(scenarioOption(flag));
  command
    .addOption(jsonOption())
    .action(async (file: string | undefined, flags: ScenarioFlags & { json?: boolean }) => {
      const network = await buildNetwork(await scenarioOf(file, flags), supervise());
      printNotices(network.notices);
      if (flags.json) printJson(network);
      else print(describe(network));
    });
}
