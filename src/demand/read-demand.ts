import { hashInput, isText, kindOfFile } from '../formats/files/kind.js';
import { textMatrixFormat } from '../formats/matrix-text/reader.js';
import type { DemandMatrix } from '../model/demand.js';
import { InputError } from '../model/errors.js';
import { hashOf } from '../model/hash.js';
import type { Notice } from '../model/notices.js';
import type { Supervision } from '../model/progress.js';
import { type DemandSettings, readingSettings } from '../model/settings/demand.js';
import { mapIds } from './mapping.js';
import { matrixOf } from './matrix.js';
import {
  DEMAND_EMPTY,
  DEMAND_IDS_RESPELLED,
  DEMAND_PAIRS_REPEATED,
  DEMAND_SUBTOTALS_ADDED,
  DEMAND_TIMES_ADDED_UP,
} from './notices.js';
import type { FileCells } from './pass.js';
import { readTableDemand } from './table/table-demand.js';
import type { RunTime } from './table/times.js';
import { readTextDemand } from './text-demand.js';
import { dropUnnamed, findTotals } from './totals.js';

export interface Demand {
  matrix: DemandMatrix;
  notices: Notice[];
  /** Another period or date would give another matrix. */
  dependsOnTime?: boolean;
}

/** Identifies the files' contents and how they are read, wherever they lie. */
export async function hashDemandFile(settings: DemandSettings): Promise<string> {
  const { file, mapping, ...options } = readingSettings(settings);
  return hashOf({ ...options, file: await hashInput(file), mapping: await hashInput(mapping) });
}

const OF_TABLES = ['originColumn', 'destinationColumn', 'tripsColumn', 'hourColumn', 'filter'] as const;
const OF_OMX = ['lookup', 'columnLookup'] as const;

/** Refuses a choice that this kind of file cannot honour, which would otherwise load the wrong trips unremarked. */
function refuseAny(file: string, settings: DemandSettings, inapplicable: (keyof DemandSettings)[]): void {
  const isSet = (value: unknown): boolean =>
    typeof value === 'object' ? Object.values(value ?? {}).some((kept) => kept !== null) : value !== undefined;
  const key = inapplicable.find((name) => isSet(settings[name]));
  if (key === undefined) return;
  throw new InputError(`demand.${key} is set, but this kind of file has none.`, {
    file,
    remedy: 'Choose with demand.sheet in a workbook, demand.matrix in OMX, and demand.tripsColumn in a long table.',
  });
}

async function readCells(
  file: string,
  settings: DemandSettings,
  supervision: Supervision,
  time?: RunTime,
): Promise<FileCells> {
  const kind = await kindOfFile(file);
  if (kind !== 'xlsx' && kind !== 'workbook') refuseAny(file, settings, ['sheet']);
  if (kind === 'omx') {
    refuseAny(file, settings, [...OF_TABLES]);
    return (await import('./omx-demand.js')).readOmxDemand(file, settings, supervision);
  }
  const format = isText(kind) ? await textMatrixFormat(file, settings.encoding) : undefined;
  refuseAny(file, settings, [
    ...OF_OMX,
    ...(format ? OF_TABLES : []),
    ...(format?.holdsSeveral ? [] : ['matrix' as const]),
  ]);
  return format
    ? readTextDemand(file, format, settings, supervision)
    : readTableDemand(file, settings, supervision, time);
}

/** Without a `time`, rows of different hours are added up, with a warning. */
export async function readDemandFile(
  file: string,
  settings: DemandSettings,
  supervision: Supervision,
  time?: RunTime,
): Promise<Demand> {
  const cells = await readCells(file, settings, supervision, time);
  const { list, axes, notices, hasNoTotals, dependsOnTime, subtotals, unreadTimes = [] } = cells;
  for (const example of list.respelled) notices.add(DEMAND_IDS_RESPELLED, example);
  const isTotal =
    settings.totals === 'auto' && !hasNoTotals ? findTotals(list, axes, notices) : new Uint8Array(list.ids.length);
  dropUnnamed(list, isTotal);
  let zoneIds = list.ids.map((id, at) => (isTotal[at] ? null : id));
  if (settings.mapping !== undefined) zoneIds = await mapIds(zoneIds, settings.mapping, settings.encoding, notices);
  const { matrix, repeats } = matrixOf(list, { zoneIds, transpose: settings.transpose, scale: settings.scale });
  if (repeats > 0) notices.add(DEMAND_PAIRS_REPEATED, undefined, repeats);
  if (repeats > 0 && subtotals) notices.add(DEMAND_SUBTOTALS_ADDED, { file, text: subtotals });
  if (repeats > 0 && unreadTimes.length > 0) {
    const remedy = 'Name it in demand.hourColumn or demand.filter, or set demand.times to all.';
    const text = `Pairs come more than once, and column ${unreadTimes.join(' or ')} may say when. ${remedy}`;
    notices.add(DEMAND_TIMES_ADDED_UP, { file, text });
  }
  if (matrix.trips.length === 0) notices.add(DEMAND_EMPTY, { file, text: 'no cell is above zero' });
  return { matrix, notices: notices.list(), dependsOnTime };
}
