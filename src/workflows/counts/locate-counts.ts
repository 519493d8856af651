import { basename } from 'node:path';
import { type CountedPeriod, rowsInPeriod } from '../../counts/in-period.js';
import { CountMatcher } from '../../counts/match.js';
import { type LocatedCount, placeCounts } from '../../counts/place-counts.js';
import { readCounts } from '../../counts/read-counts.js';
import type { CountFile } from '../../counts/rows.js';
import { loadNamedPlaces } from '../../db/counts/network.js';
import { loadTimetable } from '../../db/feeds/timetable.js';
import type { StoredNetwork } from '../../db/network/load-network.js';
import { feedsOfNetwork } from '../../db/network/records.js';
import type { Store } from '../../db/store.js';
import { hashInput } from '../../formats/files/kind.js';
import type { CountedTrip } from '../../model/counts.js';
import { hashOf } from '../../model/hash.js';
import type { NoticeLog } from '../../model/notices.js';
import type { CountsSettings } from '../../model/settings/counts.js';
import { type Period, parsePeriod } from '../../model/time.js';
import { VERSION } from '../../model/version.js';
import { servicesOn } from '../../network/calendar.js';

/** Covers the content of the files and how they are read, and no folder. */
export async function hashCounts(files: CountsSettings[]): Promise<string> {
  const contents = files.map(async (one) => ({ ...one, file: basename(one.file), content: await hashInput(one.file) }));
  return hashOf([VERSION, await Promise.all(contents)]);
}

/** From the date and period of a run or a network on feeds. */
export function countedPeriodOf(record: Record<'date' | 'period', string | null>, name: string | null): CountedPeriod {
  return { ...(parsePeriod(String(record.period)) as Period), date: String(record.date), name };
}

export function hoursOf({ startSeconds, endSeconds }: Period): number {
  return (endSeconds - startSeconds) / 3600;
}

async function tripsOf(store: Store, networkId: number, date: string): Promise<Map<string, CountedTrip>> {
  const found = new Map<string, CountedTrip>();
  for (const { feedId } of await feedsOfNetwork(store, networkId)) {
    const { trips, calendar, frequencies } = await loadTimetable(store, feedId);
    const [services, templates] = [servicesOn(calendar, date), new Set(frequencies.map(({ tripId }) => tripId))];
    for (const { id, routeId, serviceId, firstDepartureSeconds } of trips) {
      const startSeconds = templates.has(id) ? null : firstDepartureSeconds;
      if (!found.get(id)?.runsOnDate) found.set(id, { routeId, runsOnDate: services.has(serviceId), startSeconds });
    }
  }
  return found;
}

/** Reads files of counts, and finds the place in a network of each that applies to its period. */
export async function locateCounts(
  store: Store,
  settings: CountsSettings[],
  network: StoredNetwork,
  period: CountedPeriod,
  notices: NoticeLog,
): Promise<LocatedCount[]> {
  const files: CountFile[] = [];
  for (const each of settings) files.push(await readCounts(each, notices));
  const isByTrip = files.some(({ rows }) => rows.some(({ time }) => time?.tripId));
  const trips = isByTrip ? await tripsOf(store, network.networkId, period.date) : new Map();
  const inPeriod = files.map((file) => ({ ...file, rows: rowsInPeriod(file.rows, period, trips, notices) }));
  return placeCounts(inPeriod, new CountMatcher(network, await loadNamedPlaces(store, network.networkId)), notices);
}
