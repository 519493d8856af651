import { type Command, InvalidArgumentError, Option } from 'commander';
import { type CountsInput, compareCounts } from '../../index.js';
import { dbOption, jsonOption, runOption } from '../options.js';
import { print, printJson, printNotices, shellWord } from '../output.js';
import { supervise } from '../progress.js';
import { describeFits } from '../text/counts.js';

type Flags = Omit<Exclude<CountsInput, string>, 'file'> & { db: string; run?: string; json?: boolean };

/** Gathers `COLUMN=VALUE` flags. A column that is named again may have either value. */
function filterOf(text: string, earlier: Record<string, string[]> = {}): Record<string, string[]> {
  const equals = text.indexOf('=');
  if (equals < 1) throw new InvalidArgumentError('Write it as COLUMN=VALUE.');
  const column = text.slice(0, equals);
  return { ...earlier, [column]: [...(Object.hasOwn(earlier, column) ? earlier[column] : []), text.slice(equals + 1)] };
}

function directionsOf(text: string): Record<string, number> {
  const words = text.split(',');
  if (words.length !== 2) throw new InvalidArgumentError('Give two words, such as Outbound,Inbound.');
  return { [words[0]]: 0, [words[1]]: 1 };
}

export function register(program: Command): void {
  program
    .command('counts')
    .description('set observed boardings and loads against a run')
    .argument('<files...>', 'tables of counts by route, stop or segment')
    .addOption(dbOption())
    .addOption(runOption())
    .option('--scale <n>', 'multiply every count, as from a day to a period', Number)
    .option('--column <heading>', 'the one column that holds the counts')
    .option('--kind <kind>', 'what they are: stop, route, segment, alighting, transfer, entry or exit')
    .option('--stop-column <heading>', 'the column of stops')
    .option('--route-column <heading>', 'the column of routes')
    .option('--from-column <heading>', 'the column of the stops where segments start')
    .option('--to-column <heading>', 'the column of the stops where segments end')
    .option('--directions <words>', 'the file’s words for directions 0 and 1, such as Outbound,Inbound', directionsOf)
    .option('--filter <column=value>', 'keep only such rows; repeat for several', filterOf)
    .addOption(new Option('--repeats <way>', 'combine rows that count the same thing').choices(['sum', 'mean']))
    .option('--sheet <name>', 'the sheet of a workbook (default: the first)')
    .option('--encoding <name>', 'the code page of text that is not Unicode')
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(['point', 'comma']))
    .addOption(jsonOption())
    .action(async (files: string[], { db, run, json, ...reading }: Flags) => {
      const result = await compareCounts(
        db,
        files.map((file) => ({ file, ...reading })),
        { ...supervise(), run },
      );
      printNotices(result.notices);
      if (json) return printJson(result);
      print(await describeFits(result.fits));
      const query = `select label, observed, modelled, geh from count_comparison where run_id = ${result.runId} order by geh desc`;
      print(`\nEach count: hyperpath sql --db ${shellWord(db)} "${query}"`);
    });
}
