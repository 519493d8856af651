import type { Command } from 'commander';
import { type ExportOptions, exportResults } from '../../index.js';
import { counted } from '../../model/wording.js';
import { dbOption, runOption } from '../options.js';
import { print, printable } from '../output.js';

export function register(program: Command): void {
  program
    .command('export')
    .description('write results as GeoJSON, CSV, Parquet or xlsx')
    .argument('<name>', 'segments, stops, lines, zones, or any table or view')
    .requiredOption('--out <file>', 'a .geojson, .csv, .parquet or .xlsx file')
    .addOption(dbOption())
    .addOption(runOption())
    .option('--all-runs', 'every row of a table, whatever its run')
    .action(async (name: string, { db, out, ...options }: ExportOptions & { db: string; out: string }) => {
      const { rows, run } = await exportResults(db, name, out, options);
      print(printable(`Wrote ${counted(rows, 'row')}${run ? ` of run ${run.name}` : ''} to ${out}.`));
    });
}
