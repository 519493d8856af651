import { type Command, Option } from 'commander';
import { type CriticalOptions, critical, criticalLinks, InputError } from '../../index.js';
import { dbOption, jsonOption, runOption, scenarioOption, wholeNumber } from '../options.js';
import { print, printable, printError, printJson, printNotices } from '../output.js';
import { supervise } from '../progress.js';
import { describeCritical } from '../text/critical.js';

type Flags = CriticalOptions & { db: string; links?: string; demand?: string; top: number; json?: boolean };

export function register(program: Command): void {
  program
    .command('critical')
    .description('rank the boardings that the network depends on most')
    .option('--from <zone>', 'only the riders from this zone or node, by id or name')
    .option('--to <zone>', 'only the riders to this zone or node')
    .addOption(dbOption())
    .addOption(runOption())
    .option('--class <name>', 'only this class of riders (default: all)')
    .addOption(new Option('--links <file>', 'a link table, in place of a database').conflicts(['db', 'run', 'class']))
    .option('--demand <file>', 'with --links: origin, destination and trips')
    .option('--gap <share>', 'stop once the bounds differ by this share of the value (default: 0, exact)', Number)
    .option('--max-seconds <s>', 'stop after the round in which this time runs out (default: 60)', Number)
    .option('--top <n>', 'how many rows to show', wholeNumber, 10)
    .option('--out <file>', 'also map the ranking, in a .geojson or .html file')
    .addOption(scenarioOption('threads'))
    .addOption(jsonOption())
    .action(async ({ db, links, demand, top, json, ...flags }: Flags) => {
      if ((links === undefined) !== (demand === undefined))
        throw new InputError('--links and --demand go together.', { remedy: 'Give both, or a stored run with --db.' });
      const options = { ...flags, ...supervise() };
      const result = await (links && demand ? criticalLinks(links, demand, options) : critical(db, options));
      printNotices(result.notices ?? []);
      if (json) printJson(result);
      else print(await describeCritical(result, top));
      if (flags.out) printError(printable(`Wrote ${flags.out}.`));
    });
}
