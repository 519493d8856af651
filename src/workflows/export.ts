import { extname } from 'node:path';
import { closest } from 'fastest-levenshtein';
import { exportableNames, exportRows } from '../db/export.js';
import { findRun } from '../db/runs.js';
import { reading, type Store } from '../db/store.js';
import { writeGeoJson } from '../formats/geojson-writer.js';
import { writeTable } from '../formats/write-table.js';
import { InputError } from '../model/errors.js';
import { LAYERS } from './export-layers.js';

export interface ExportRequest {
  name: string;
  out: string;
  run?: string | number;
  allRuns?: boolean;
}

/** So that a layer has the same name, and its results, in any format. */
const VIEW_OF_LAYER: Map<string, string> = new Map([
  ['segments', 'segment_volumes'],
  ['stops', 'stop_volumes'],
  ['lines', 'line_volumes'],
]);

async function exportLayer(store: Store, { name, out, run, allRuns }: ExportRequest): Promise<number> {
  const layer = LAYERS.get(name);
  if (!layer) {
    throw new InputError(`"${name}" is not a map layer.`, {
      remedy: 'Choose segments, stops, lines or zones, or write a .csv, .parquet or .xlsx file.',
    });
  }
  if (allRuns) throw new InputError('A map layer holds one run.', { remedy: 'Leave out --all-runs.' });
  return writeGeoJson(out, await layer(store, await findRun(store, run)));
}

async function exportTable(store: Store, { name, out, run, allRuns }: ExportRequest): Promise<number> {
  const view = VIEW_OF_LAYER.get(name) ?? name;
  const names = await exportableNames(store);
  if (!names.includes(view)) {
    throw new InputError(`There is no table or view "${name}".`, { remedy: `Did you mean ${closest(name, names)}?` });
  }
  const { columns, rows } = await exportRows(store, view, allRuns ? null : await findRun(store, run));
  return writeTable(out, columns, (add) => {
    for (const row of rows()) add(row);
  });
}

/** Writes a map layer or a table in the format that the file's name asks for. Returns the number of rows. */
export async function exportStep(db: string, request: ExportRequest): Promise<number> {
  if (request.allRuns && request.run !== undefined) {
    throw new InputError('Both one run and all runs are asked for.', { remedy: 'Leave out --run or --all-runs.' });
  }
  const ending = extname(request.out).toLowerCase();
  if (['.geojson', '.json'].includes(ending)) return reading(db, (store) => exportLayer(store, request));
  if (['.csv', '.parquet', '.xlsx'].includes(ending)) return reading(db, (store) => exportTable(store, request));
  const remedy = 'End it with .geojson, .csv, .parquet or .xlsx.';
  throw new InputError('The name does not say which format to write.', { file: request.out, remedy });
}
