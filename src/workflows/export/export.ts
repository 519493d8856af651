import { extname } from 'node:path';
import { exportableNames, exportRows } from '../../db/export/export.js';
import { findRun, type RunRecord } from '../../db/runs/runs.js';
import { reading, type Store } from '../../db/store.js';
import { writeGeoJson } from '../../formats/geojson/writer.js';
import { writeTable } from '../../formats/table/write-table.js';
import { InputError } from '../../model/errors.js';
import { mostSimilar } from '../../model/text/similar.js';
import { LAYERS } from './layers.js';

/** Whose rows an export holds. */
export interface ExportOptions {
  /** The run, by name or id. The default is the latest. */
  run?: string | number;
  /** Every row of a table, whatever its run. */
  allRuns?: boolean;
}

interface ExportRequest extends ExportOptions {
  name: string;
  out: string;
}

/** What an export wrote. */
export interface ExportResult {
  rows: number;
  /** Null for all runs. */
  run: { runId: number; name: string } | null;
}

function resultOf(rows: number, run: RunRecord | null): ExportResult {
  return { rows, run: run && { runId: run.run_id, name: run.name } };
}

/** So that a layer has the same name, and its results, in any format. */
const VIEW_OF_LAYER: Map<string, string> = new Map([
  ['segments', 'segment_volumes'],
  ['stops', 'stop_volumes'],
  ['lines', 'line_volumes'],
  ['routes', 'route_volumes'],
]);

async function exportLayer(store: Store, { name, out, run, allRuns }: ExportRequest): Promise<ExportResult> {
  const layer = LAYERS.get(name);
  if (!layer) {
    throw new InputError(`"${name}" is not a map layer.`, {
      remedy: 'Choose segments, stops, lines or zones, or write a .csv, .parquet or .xlsx file.',
    });
  }
  if (allRuns) throw new InputError('A map layer holds one run.', { remedy: 'Leave out --all-runs.' });
  const record = await findRun(store, run);
  return resultOf(await writeGeoJson(out, await layer(store, record)), record);
}

async function exportTable(store: Store, { name, out, run, allRuns }: ExportRequest): Promise<ExportResult> {
  const view = VIEW_OF_LAYER.get(name) ?? name;
  const names = await exportableNames(store);
  if (!names.includes(view)) {
    throw new InputError(`There is no table or view "${name}".`, {
      remedy: `Did you mean ${mostSimilar(name, names)}?`,
    });
  }
  const record = allRuns ? null : await findRun(store, run);
  const { columns, rows } = await exportRows(store, view, record);
  const count = await writeTable(out, columns, (add) => {
    for (const row of rows()) add(row);
  });
  return resultOf(count, record);
}

/** Writes a map layer or a table in the format that the file's name asks for. */
export async function exportStep(db: string, request: ExportRequest): Promise<ExportResult> {
  if (request.allRuns && request.run !== undefined) {
    throw new InputError('Both one run and all runs are asked for.', { remedy: 'Leave out --run or --all-runs.' });
  }
  const ending = extname(request.out).toLowerCase();
  if (['.geojson', '.json'].includes(ending)) return reading(db, (store) => exportLayer(store, request));
  if (['.csv', '.parquet', '.xlsx'].includes(ending)) return reading(db, (store) => exportTable(store, request));
  const remedy = 'End it with .geojson, .csv, .parquet or .xlsx.';
  throw new InputError('The name does not say which format to write.', { file: request.out, remedy });
}
