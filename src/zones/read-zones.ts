import { hashInput, kindOfFile } from '../formats/files/kind.js';
import { isLayer } from '../formats/gis/read-layer.js';
import { InputError } from '../model/errors.js';
import type { Point } from '../model/geography.js';
import { hashOf } from '../model/hash.js';
import type { NoticeLog } from '../model/notices.js';
import type { ZonesSettings } from '../model/settings/zones.js';
import type { Zone, ZoneSystem } from '../model/zones.js';
import { checkedZones } from './checks.js';
import { readConnectors } from './connectors.js';
import { zonesInLayer } from './features.js';
import { zonesInTable } from './table.js';

async function zonesOf(settings: ZonesSettings, servedStops: Point[], notices: NoticeLog): Promise<Zone[]> {
  const { file, h3Resolution } = settings;
  if (file === undefined) {
    return h3Resolution === undefined ? [] : (await import('./grid.js')).gridZones(servedStops, h3Resolution, notices);
  }
  if (h3Resolution !== undefined) {
    throw new InputError('Both a zones file and zones.h3Resolution are given.', { remedy: 'Leave out one of them.' });
  }
  const isMapLayer = isLayer(await kindOfFile(file));
  const inapplicable = isMapLayer ? (['sheet', 'xColumn', 'yColumn'] as const) : (['layer'] as const);
  const key = inapplicable.find((name) => settings[name] !== undefined);
  if (key)
    throw new InputError(`zones.${key} is set, but this kind of file has none.`, { file, remedy: 'Leave it out.' });
  const listed = await (isMapLayer ? zonesInLayer : zonesInTable)(file, settings, notices);
  return checkedZones(file, listed, servedStops, notices);
}

/** The zones of a file or a grid, and their connectors. There are none if the settings ask for neither. */
export async function readZones(
  settings: ZonesSettings,
  servedStops: Point[],
  notices: NoticeLog,
): Promise<ZoneSystem> {
  const { connectors: file, encoding } = settings;
  if (file !== undefined && settings.file === undefined && settings.h3Resolution === undefined) {
    throw new InputError('Connectors are given, but no zones.', { file, remedy: 'Give a zones file with --zones.' });
  }
  const zones = await zonesOf(settings, servedStops, notices);
  return { zones, connectors: file === undefined ? [] : await readConnectors(file, encoding, notices) };
}

/** Identifies the files' contents and how they are read, wherever they lie. */
export async function hashZones(settings: ZonesSettings): Promise<string> {
  return hashOf({
    ...settings,
    file: await hashInput(settings.file),
    connectors: await hashInput(settings.connectors),
  });
}
