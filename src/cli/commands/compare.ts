import type { Command } from 'commander';
import { type CompareOptions, compare } from '../../index.js';
import { dbOption, jsonOption, wholeNumber } from '../options.js';
import { print, printJson } from '../output.js';
import { supervise } from '../progress.js';
import { describeComparison } from '../text/comparison.js';

type Flags = CompareOptions & { db: string; top: number; json?: boolean };

export function register(program: Command): void {
  program
    .command('compare')
    .description('show what changes from one run to another')
    .argument('<a>', 'the first run, by name or run_id')
    .argument('<b>', 'the second run')
    .addOption(dbOption())
    .option('--top <n>', 'how many rows each table shows', wholeNumber, 10)
    .option('--value-of-time <money>', 'what an hour of riders’ generalised time is worth', Number)
    .option('--vehicle-hour-cost <money>', 'what an hour of running a vehicle costs', Number)
    .addOption(jsonOption())
    .action(async (a: string, b: string, { db, top, json, ...prices }: Flags) => {
      const comparison = await compare(db, a, b, { ...prices, ...supervise() });
      if (json) printJson(comparison);
      else print(await describeComparison(comparison, top));
    });
}
