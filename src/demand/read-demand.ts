import { hashInput, kindOfFile } from '../formats/files/kind.js';
import type { DemandMatrix } from '../model/demand.js';
import { InputError } from '../model/errors.js';
import { hashOf } from '../model/hash.js';
import type { Notice } from '../model/notices.js';
import type { Supervision } from '../model/progress.js';
import { type DemandSettings, readingSettings } from '../model/settings/demand.js';
import { mapIds } from './mapping.js';
import { matrixOf } from './matrix.js';
import { DEMAND_EMPTY, DEMAND_IDS_RESPELLED, DEMAND_PAIRS_REPEATED } from './notices.js';
import { readTableDemand } from './table-demand.js';
import { dropUnnamed, findTotals } from './totals.js';

export interface Demand {
  matrix: DemandMatrix;
  notices: Notice[];
}

/** Identifies the files' contents and how they are read, wherever they lie. */
export async function hashDemandFile(settings: DemandSettings): Promise<string> {
  const { file, mapping, ...options } = readingSettings(settings);
  return hashOf({ ...options, file: await hashInput(file), mapping: await hashInput(mapping) });
}

/** Refuses a choice that this kind of file cannot honour, which would otherwise load the wrong trips unremarked. */
function requireApplicable(file: string, kind: string, settings: DemandSettings): void {
  const inapplicable: (keyof DemandSettings)[] =
    kind === 'omx' ? ['originColumn', 'destinationColumn', 'tripsColumn'] : ['matrix', 'lookup'];
  if (kind !== 'xlsx') inapplicable.push('sheet');
  const key = inapplicable.find((name) => settings[name] !== undefined);
  if (key === undefined) return;
  throw new InputError(`demand.${key} is set, but this kind of file has none.`, {
    file,
    remedy: 'Choose with demand.sheet in a workbook, demand.matrix in OMX, and demand.tripsColumn in a long table.',
  });
}

export async function readDemandFile(
  file: string,
  settings: DemandSettings,
  supervision: Supervision,
): Promise<Demand> {
  const kind = await kindOfFile(file);
  requireApplicable(file, kind, settings);
  const read = kind === 'omx' ? (await import('./omx-demand.js')).readOmxDemand : readTableDemand;
  const { list, axes, notices } = await read(file, settings, supervision);
  for (const example of list.respelled) notices.add(DEMAND_IDS_RESPELLED, example);
  const isTotal = settings.totals === 'auto' ? findTotals(list, axes, notices) : new Uint8Array(list.ids.length);
  dropUnnamed(list, isTotal);
  let zoneIds = list.ids.map((id, at) => (isTotal[at] ? null : id));
  if (settings.mapping !== undefined) zoneIds = await mapIds(zoneIds, settings.mapping, settings.encoding, notices);
  const { matrix, repeats } = matrixOf(list, { zoneIds, transpose: settings.transpose, scale: settings.scale });
  if (repeats > 0) notices.add(DEMAND_PAIRS_REPEATED, undefined, repeats);
  if (matrix.trips.length === 0) notices.add(DEMAND_EMPTY, { file, text: 'no cell is above zero' });
  return { matrix, notices: notices.list() };
}
