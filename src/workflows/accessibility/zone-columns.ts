import { loadZones } from '../../db/network/load-network.js';
import { loadNotices } from '../../db/notices.js';
import type { Store } from '../../db/store.js';
import type { ZoneColumn } from '../../model/accessibility.js';
import { InputError } from '../../model/errors.js';
import type { NoticeLog } from '../../model/notices.js';
import type { AccessibilitySettings } from '../../model/settings/accessibility.js';
import { namedAs } from '../../model/text/similar.js';
import { zoneColumnsOf } from '../../planning/accessibility/zone-columns.js';
import { ZONE_COLUMN_NOT_NUMERIC } from '../../zones/notices.js';

export interface NamedColumns extends Record<'opportunities' | 'groups', ZoneColumn[]> {
  zoneIds: string[];
}

/** The columns of a network's zones that the settings name. One that was left out for a bad cell is refused by its line. */
export async function loadZoneColumns(
  store: Store,
  networkId: number,
  settings: AccessibilitySettings,
  log: NoticeLog,
): Promise<NamedColumns> {
  const notices = await loadNotices(store, 'network_id', networkId);
  const unread = notices.find(({ code }) => code === ZONE_COLUMN_NOT_NUMERIC.code)?.examples ?? [];
  const names = [...settings.opportunities, ...(settings.groups ?? [])];
  const spoilt = unread.find(({ text }) => names.some(namedAs(text)));
  if (spoilt) {
    const { file, line, text } = spoilt;
    const remedy = 'Write a number there, or leave the cell empty if the value is not known.';
    throw new InputError(`The column "${text}" has a cell that cannot be read as a number.`, { file, line, remedy });
  }
  const zones = await loadZones(store, networkId);
  return { zoneIds: zones.map(({ id }) => id), ...zoneColumnsOf(zones, settings, log) };
}
