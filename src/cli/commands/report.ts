import type { Command } from 'commander';
import { type ReportOptions, writeReport } from '../../index.js';
import { dbOption, jsonOption, runOption } from '../options.js';
import { print, printable, printJson } from '../output.js';
import { supervise } from '../progress.js';

export function register(program: Command): void {
  program
    .command('report')
    .description('write a load map and report as one HTML file')
    .addOption(dbOption())
    .addOption(runOption())
    .option('--compare <runs...>', 'two runs: show the change from the first to the second')
    .option('--value-of-time <money>', 'with --compare: what an hour of riders’ generalised time is worth', Number)
    .option('--vehicle-hour-cost <money>', 'with --compare: what an hour of running a vehicle costs', Number)
    .option('--title <text>', 'the heading (default: the operators)')
    .option('--out <file>', 'the page', 'report.html')
    .addOption(jsonOption())
    .action(async ({ db, out, json, ...options }: ReportOptions & { db: string; out: string; json?: boolean }) => {
      const { runs } = await writeReport(db, out, { ...options, ...(options.compare && supervise()) });
      if (json) return printJson({ out, runs });
      print(
        printable(`Wrote ${out}, of run ${runs.map(({ name }) => name).join(' against run ')}. Open it in a browser.`),
      );
    });
}
