import type { Command } from 'commander';
import { type HeadwaysOptions, headways } from '../../index.js';
import { dbOption, jsonOption, wholeNumber } from '../options.js';
import { print, printable, printError, printJson } from '../output.js';
import { describeHeadways } from '../text/headways.js';

export function register(program: Command): void {
  program
    .command('headways')
    .description('show the headways that optimiseHeadways found, and who loses')
    .addOption(dbOption())
    .option('--run <name>', 'the run, by name or run_id (default: the latest that optimised its headways)')
    .option('--top <n>', 'how many rows each table shows', wholeNumber, 30)
    .option('--out <file>', 'also write them as plain setHeadway edits, in a .yaml file')
    .addOption(jsonOption())
    .action(async ({ db, top, json, ...options }: HeadwaysOptions & { db: string; top: number; json?: boolean }) => {
      const result = await headways(db, options);
      if (json) printJson(result);
      else print(await describeHeadways(result, top));
      if (options.out) printError(printable(`Wrote ${options.out}.`));
    });
}
