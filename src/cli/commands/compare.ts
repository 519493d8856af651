import type { Command } from 'commander';
import { compare } from '../../index.js';
import { dbOption, jsonOption, wholeNumber } from '../options.js';
import { print, printJson } from '../output.js';
import { supervise } from '../progress.js';
import { describeComparison } from '../text/comparison.js';

export function register(program: Command): void {
  program
    .command('compare')
    .description('show what changes from one run to another')
    .argument('<a>', 'the first run, by name or run_id')
    .argument('<b>', 'the second run')
    .addOption(dbOption())
    .option('--top <n>', 'how many rows each table shows', wholeNumber, 10)
    .addOption(jsonOption())
    .action(async (a: string, b: string, flags: { db: string; top: number; json?: boolean }) => {
      const comparison = await compare(flags.db, a, b, supervise());
      if (flags.json) printJson(comparison);
      else print(await describeComparison(comparison, flags.top));
    });
}
