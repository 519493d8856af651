import { ZONE_ID_NAMES } from '../formats/table/column-names.js';
import { readTable } from '../formats/table/table.js';
import type { NoticeLog } from '../model/notices.js';
import type { Connector } from '../model/zones.js';
import { CONNECTOR_REPEATED } from './notices.js';

const COLUMNS = {
  zone: { names: [...ZONE_ID_NAMES.filter((name) => name !== 'id'), 'origin', 'from', 'id'] },
  stop: { names: 'stop_id stop station_id station platform to_stop_id to'.split(' ') },
  minutes: { names: 'minutes walk_minutes access_minutes time_minutes time_min min mins walk_time time'.split(' ') },
};

export async function readConnectors(
  file: string,
  encoding: string | undefined,
  notices: NoticeLog,
): Promise<Connector[]> {
  const table = await readTable(file, COLUMNS, { encoding, notices });
  if (/[([]\s*(s|secs?|seconds|h|hours?)\s*[)\]]/i.test(table.heading('minutes'))) {
    throw table.error(0, `"${table.heading('minutes')}" is not in minutes.`, 'Give the walking time in minutes.');
  }
  const zoneIds = table.requiredIds('zone');
  const stopIds = table.requiredIds('stop');
  const quickest = new Map<string, Connector>();
  for (const [row, minutes] of (await table.amounts('minutes')).entries()) {
    const connector = { zoneId: zoneIds[row], stopId: stopIds[row], minutes, file, line: table.rows[row].line };
    const key = JSON.stringify([connector.zoneId, connector.stopId]);
    const earlier = quickest.get(key);
    if (earlier)
      notices.add(CONNECTOR_REPEATED, { file, line: connector.line, text: `${zoneIds[row]} to ${stopIds[row]}` });
    if (!earlier || minutes < earlier.minutes) quickest.set(key, connector);
  }
  return [...quickest.values()];
}
