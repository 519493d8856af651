import { basename } from 'node:path';
import type { ServiceDays } from '../../counts/gtfs-ride.js';
import { type CountedPeriod, rowsInPeriod } from '../../counts/in-period.js';
import { CountMatcher } from '../../counts/match.js';
import { type LocatedCount, placeCounts } from '../../counts/place-counts.js';
import { readCounts } from '../../counts/read-counts.js';
import type { CountFile } from '../../counts/rows.js';
import { loadNamedPlaces } from '../../db/counts/network.js';
import { loadCalendar, loadTimetable } from '../../db/feeds/timetable.js';
import type { StoredNetwork } from '../../db/network/load-network.js';
import { feedsOfNetwork } from '../../db/network/records.js';
import type { Store } from '../../db/store.js';
import { hashInput } from '../../formats/files/kind.js';
import type { CountedTrip } from '../../model/counts.js';
import { groupBy } from '../../model/grouping.js';
import { hashOf } from '../../model/hash.js';
import type { NoticeLog } from '../../model/notices.js';
import type { CountsSettings } from '../../model/settings/counts.js';
import { dayOf, type Period, parsePeriod, weekdayOf } from '../../model/time.js';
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

/** By the week, and not by date, since counts are often older than the calendar. */
async function serviceDaysOf(store: Store, networkId: number): Promise<ServiceDays> {
  const services: ServiceDays = new Map();
  for (const { feedId } of await feedsOfNetwork(store, networkId)) {
    const { weekly, exceptions } = await loadCalendar(store, feedId);
    const add = (id: string, days: number[]): unknown =>
      services.set(id, [...new Set([...(services.get(id) ?? []), ...days])]);
    for (const { serviceId, weekdays } of weekly)
      add(
        serviceId,
        [...weekdays.keys()].filter((day) => weekdays[day]),
      );
    // The Sunday service of a holiday does not make it a service of Mondays.
    const irregular = exceptions.filter(({ serviceId, added }) => added && !services.get(serviceId)?.length);
    for (const [id, dates] of groupBy(irregular, ({ serviceId }) => serviceId)) {
      const byDay = [...groupBy(dates, ({ date }) => weekdayOf(dayOf(date)))];
      const most = Math.max(...byDay.map(([, own]) => own.length));
      add(
        id,
        byDay.flatMap(([day, own]) => (2 * own.length >= most ? day : [])),
      );
    }
  }
  return services;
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
  const services = await serviceDaysOf(store, network.networkId);
  for (const each of settings) files.push(await readCounts(each, notices, services));
  const isByTrip = files.some(({ rows }) => rows.some(({ time }) => time?.tripId));
  const trips = isByTrip ? await tripsOf(store, network.networkId, period.date) : new Map();
  const inPeriod = files.map((file) => ({ ...file, rows: rowsInPeriod(file.rows, period, trips, notices) }));
  return placeCounts(inPeriod, new CountMatcher(network, await loadNamedPlaces(store, network.networkId)), notices);
}
