import { type Command, Option } from 'commander';
import { type CountFit, type CountsInput, compareCounts } from '../../index.js';
import { formatNumber } from '../../model/text/wording.js';
import { dbOption, jsonOption, runOption } from '../options.js';
import { print, printJson, printNotices, shellWord } from '../output.js';
import { supervise } from '../progress.js';
import { formatTable } from '../text/table.js';

type Flags = Omit<Exclude<CountsInput, string>, 'file'> & { db: string; run?: string; json?: boolean };

const FIGURES = ['observed', 'modelled', 'percent_rmse', 'r_squared', 'percent_hourly_geh_under_5'];

function rowOf(fit: CountFit): unknown[] {
  const statistics = [fit.percentRmse?.toFixed(1), fit.rSquared?.toFixed(3), fit.percentHourlyGehUnder5?.toFixed(1)];
  return [fit.kind, fit.matched, fit.unmatched, formatNumber(fit.observed), formatNumber(fit.modelled), ...statistics];
}

export function register(program: Command): void {
  program
    .command('counts')
    .description('set observed boardings and loads against a run')
    .argument('<files...>', 'tables of counts by route, stop or segment')
    .addOption(dbOption())
    .addOption(runOption())
    .option('--scale <n>', 'multiply every count, as from a day to a period', Number)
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
      print(await formatTable(['kind', 'matched', 'unmatched', ...FIGURES], result.fits.map(rowOf), FIGURES));
      const query = `select label, observed, modelled, geh from count_comparison where run_id = ${result.runId} order by geh desc`;
      print(`\nEach count: hyperpath sql --db ${shellWord(db)} "${query}"`);
    });
}
