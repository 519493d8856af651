import type { Command } from 'commander';
import { type ExportOptions, exportResults } from '../../index.js';
import { counted } from '../../model/text/wording.js';
import { dbOption, jsonOption, runOption, wholeNumber } from '../options.js';
import { print, printable, printJson } from '../output.js';

export function register(program: Command): void {
  program
    .command('export')
    .description('write results as a GeoPackage, GeoJSON, CSV, Parquet or xlsx, or demand as OMX')
    .argument('[name]', 'segments, stops, lines, zones, centroids, or any table or view', 'all')
    .requiredOption('--out <file>', 'a .gpkg, .geojson, .csv, .parquet, .xlsx or .omx file')
    .addOption(dbOption())
    .addOption(runOption())
    .option('--all-runs', 'every row of a table, whatever its run')
    .option('--demand-id <id>', 'with `demand`: a stored demand, in place of that of a run', wholeNumber)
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
