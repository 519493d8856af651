import type { Command } from 'commander';
import { type ExportOptions, exportResults } from '../../index.js';
import { counted } from '../../model/text/wording.js';
import { dbOption, jsonOption, runOption, wholeNumber } from '../options.js';
import { print, printable, printJson, printNotices } from '../output.js';

export function register(program: Command): void {
  program
    .command('export')
    .description(
      'write results as a GeoPackage, GeoJSON, CSV, Parquet or xlsx, demand as OMX, or a run’s service as GTFS',
    )
    .argument('[name]', 'segments, stops, lines, zones, centroids, gtfs, or any table or view', 'all')
    .requiredOption('--out <file>', 'a .gpkg, .geojson, .csv, .parquet, .xlsx, .omx or .zip file')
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
        const { rows, run, notices } = await exportResults(db, name, out, options);
        printNotices(notices ?? []);
        if (json) return printJson({ out, rows, run, notices });
        print(
          printable(`Wrote ${counted(rows, notices ? 'trip' : 'row')}${run ? ` of run ${run.name}` : ''} to ${out}.`),
        );
      },
    );
}
