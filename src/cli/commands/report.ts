import type { Command } from 'commander';
import { type ReportOptions, writeReport } from '../../index.js';
import { dbOption, runOption } from '../options.js';
import { print, printable } from '../output.js';

export function register(program: Command): void {
  program
    .command('report')
    .description('write a load map and report as one HTML file')
    .addOption(dbOption())
    .addOption(runOption())
    .option('--compare <runs...>', 'two runs: show the change from the first to the second')
    .option('--title <text>', 'the heading (default: the operators)')
    .option('--out <file>', 'the page', 'report.html')
    .action(async ({ db, out, ...options }: ReportOptions & { db: string; out: string }) => {
      await writeReport(db, out, options);
      print(printable(`Wrote ${out}. Open it in a browser.`));
    });
}
