import type { Command } from 'commander';
import { type ExportOptions, exportResults } from '../../index.js';
import { counted } from '../../model/text/wording.js';
import { dbOption, jsonOption, runOption } from '../options.js';
import { print, printable, printJson } from '../output.js';

export function register(program: Command): void {
  program
    .command('export')
    .description('write results as GeoJSON, CSV, Parquet or xlsx')
    .argument('<name>', 'segments, stops, lines, zones, or any table or view')
    .requiredOption('--out <file>', 'a .geojson, .csv, .parquet or .xlsx file')
    .addOption(dbOption())
    .addOption(runOption())
    .option('--all-runs', 'every row of a table, whatever its run')
    .addOption(jsonOption())
    .action(
      async (
        name: string,
        { db, out, json, ...options }: ExportOptions & { db: string; out: string; json?: boolean },
      ) => {
        const { rows, run } = await exportResults(db, name, out, options);
        if (json) return printJson({ out, rows, run });
        print(printable(`Wrote ${counted(rows, 'row')}${run ? ` of run ${run.name}` : ''} to ${out}.`));
      },
    );
}
