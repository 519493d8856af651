import { extname } from 'node:path';
import { findDemand } from '../../db/demand/find-demand.js';
import { demandsOfRun, hasRuns, zoneSystemOf } from '../../db/export/demand.js';
import { exportableNames, exportRows } from '../../db/export/export.js';
import { findRun, type RunRecord } from '../../db/runs/runs.js';
import { reading, type Store } from '../../db/store.js';
import { type OutputFeature, writeGeoJson } from '../../formats/geojson/writer.js';
import { writeTable } from '../../formats/table/write-table.js';
import { InputError } from '../../model/errors.js';
import type { Notice } from '../../model/notices.js';
import { mostSimilar } from '../../model/text/similar.js';
import { writeDemandOmx, writeDemandTable } from './demand.js';
import { LAYER_NAMES, LAYERS } from './layers.js';

/** Whose rows an export holds. */
export interface ExportOptions {
  /** The run, by name or id. The default is the latest. */
  run?: string | number;
  /** Every row of a table, whatever its run. */
  allRuns?: boolean;
  /** For `demand`: a stored demand, whether or not a run has used it. */
  demandId?: number;
}

interface ExportRequest extends ExportOptions {
  name: string;
  out: string;
}

/** What an export wrote. */
export interface ExportResult {
  rows: number;
  /** Null for all runs, and for a demand on its own. */
  run: { runId: number; name: string } | null;
  /** For `gtfs`, whose rows are its trips: what the feed leaves out. */
  notices?: Notice[];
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

async function exportLayers(store: Store, { name, out, run, allRuns }: ExportRequest): Promise<ExportResult> {
  const isPackage = extname(out).toLowerCase() === '.gpkg';
  const names = isPackage && name === 'all' ? LAYER_NAMES : [name];
  if (allRuns) throw new InputError('A map layer holds one run.', { remedy: 'Leave out --all-runs.' });
  const makers = names.map((layer) => {
    const make = LAYERS.get(layer);
    if (make) return make;
    throw new InputError(`"${layer}" is not a map layer.`, {
      remedy: `Choose one of ${LAYER_NAMES.join(', ')}, or all for a .gpkg file. Write a table as .csv, .parquet or .xlsx.`,
    });
  });
  const record = await findRun(store, run);
  if (!isPackage) return resultOf(await writeGeoJson(out, await makers[0](store, record)), record);
  const layers = new Map<string, OutputFeature[]>();
  for (const [at, make] of makers.entries()) layers.set(names[at], await make(store, record));
  const { writeGeoPackage } = await import('../../formats/geopackage/writer.js');
  return resultOf(await writeGeoPackage(out, layers), record);
}

/** Demand is a run's, unless one is chosen by its id or there is no run. */
async function exportDemand(store: Store, request: ExportRequest): Promise<ExportResult> {
  const { out, run, allRuns, demandId } = request;
  const isOmx = extname(out).toLowerCase() === '.omx';
  if (isOmx && allRuns) throw new InputError('An OMX file holds one run.', { remedy: 'Leave out --all-runs.' });
  if (demandId !== undefined || (run === undefined && !allRuns && !(await hasRuns(store)))) {
    const { demandId: id } = await findDemand(store, demandId);
    const pairs = await (isOmx
      ? writeDemandOmx(store, new Map([['trips', id]]), [], out)
      : writeDemandTable(store, id, out));
    return resultOf(pairs, null);
  }
  if (!isOmx) return exportTable(store, request);
  const record = await findRun(store, run);
  const zoneSystem = await zoneSystemOf(store, record);
  return resultOf(await writeDemandOmx(store, await demandsOfRun(store, record), zoneSystem, out), record);
}

async function exportTable(store: Store, { name, out, run, allRuns }: ExportRequest): Promise<ExportResult> {
  const view = VIEW_OF_LAYER.get(name) ?? name;
  const names = await exportableNames(store);
  if (!names.includes(view)) {
    throw new InputError(`There is no table or view "${name}".`, {
      remedy: name === 'all' ? 'Name one, or write a .gpkg file.' : `Did you mean ${mostSimilar(name, names)}?`,
    });
  }
  const record = allRuns ? null : await findRun(store, run);
  const { columns, rows } = await exportRows(store, view, record);
  const count = await writeTable(out, columns, (add) => {
    for (const row of rows()) add(row);
  });
  return resultOf(count, record);
}

async function exportGtfs(store: Store, { name, out, run, allRuns }: ExportRequest): Promise<ExportResult> {
  if (!['gtfs', 'all'].includes(name) || extname(out).toLowerCase() !== '.zip' || allRuns)
    throw new InputError('A GTFS feed is a zip of one run’s service.', {
      remedy: 'Write `hyperpath export gtfs --out FILE.zip`, with --run to choose the run.',
    });
  const record = await findRun(store, run);
  const { trips, notices } = await (await import('./gtfs.js')).writeGtfs(store, record, out);
  return { ...resultOf(trips, record), notices };
}

/** Writes a map layer, a table or a feed in the format that the file's name asks for. */
export async function exportStep(db: string, request: ExportRequest): Promise<ExportResult> {
  if (request.allRuns && request.run !== undefined) {
    throw new InputError('Both one run and all runs are asked for.', { remedy: 'Leave out --run or --all-runs.' });
  }
  const { name, out, demandId } = request;
  if (demandId !== undefined && (name !== 'demand' || request.allRuns || request.run !== undefined)) {
    throw new InputError('--demand-id goes only with `export demand`, and not with a run.', {
      remedy: 'Leave out one of them.',
    });
  }
  const ending = extname(out).toLowerCase();
  if (name === 'gtfs' || ending === '.zip') return reading(db, (store) => exportGtfs(store, request));
  const isTable = ['.csv', '.parquet', '.xlsx'].includes(ending);
  if (['.geojson', '.json', '.gpkg'].includes(ending)) return reading(db, (store) => exportLayers(store, request));
  if (name === 'demand' && (isTable || ending === '.omx')) return reading(db, (store) => exportDemand(store, request));
  if (ending === '.omx') {
    throw new InputError('Only demand is exported as OMX.', { file: out, remedy: 'For skims, use `hyperpath skims`.' });
  }
  if (isTable) return reading(db, (store) => exportTable(store, request));
  const remedy = 'End it with .geojson, .gpkg, .csv, .parquet or .xlsx, or for demand .omx, or for gtfs .zip.';
  throw new InputError('The name does not say which format to write.', { file: out, remedy });
}
