import { loadTimetable } from '../../db/feeds/timetable.js';
import type { FeedRecord } from '../../db/network/records.js';
import type { Store } from '../../db/store.js';
import type { NetworkStreets } from '../../db/streets/network-streets.js';
import type { Timetable } from '../../model/feeds/timetable.js';
import type { Network } from '../../model/network/network.js';
import { NoticeLog } from '../../model/notices.js';
import type { Supervision } from '../../model/progress.js';
import type { NetworkSettings } from '../../model/settings/network.js';
import type { Scenario } from '../../model/settings/scenario.js';
import { type Period, parsePeriod } from '../../model/time.js';
import type { ZoneSystem } from '../../model/zones.js';
import { buildLinks } from '../../network/build-links.js';
import { buildService } from '../../network/build-service.js';
import { type Service, servedStopsOf } from '../../network/service.js';
import { readZones } from '../../zones/read-zones.js';
import type { Extract } from '../streets/extract.js';
import type { StreetRequest } from '../streets/street-links.js';

export interface ServiceRequest extends Pick<Scenario, 'period' | 'zones' | 'network'> {
  date: string;
  /** That of the base network, over whose stops a grid of zones is laid. */
  baseTripTime: NetworkSettings['tripTime'];
}

/** What a network is made from, before any edit. */
export interface NetworkParts {
  timetables: Timetable[];
  service: Service;
  zoneSystem: ZoneSystem | null;
}

export function gridTripTimeOf({ zones, network, baseTripTime }: ServiceRequest): NetworkSettings['tripTime'] {
  return zones?.h3Resolution === undefined ? network.tripTime : baseTripTime;
}

/** `feeds` are in the order of their names. */
export async function serviceAndZones(
  store: Store,
  feeds: FeedRecord[],
  request: ServiceRequest,
  notices: NoticeLog,
): Promise<NetworkParts> {
  const { network: settings, zones, date } = request;
  const period = parsePeriod(request.period) as Period;
  const timetables = await Promise.all(feeds.map(({ feedId }) => loadTimetable(store, feedId)));
  const service = buildService(timetables, { date, period, settings, notices });
  // A variant has the zones of its base, or the two could not be compared.
  const tripTime = gridTripTimeOf(request);
  const base =
    tripTime === settings.tripTime
      ? service
      : buildService(timetables, { date, period, settings: { ...settings, tripTime }, notices: new NoticeLog() });
  return { timetables, service, zoneSystem: zones ? await readZones(zones, servedStopsOf(base.lines), notices) : null };
}

/** The link graph of a service, with its walks along the streets of an extract if there is one. */
export async function linksOf(
  store: Store,
  extract: Extract | null,
  request: StreetRequest,
  supervision: Supervision,
): Promise<{ network: Network; streets?: NetworkStreets }> {
  if (extract) return (await import('../streets/street-links.js')).linksOnStreets(store, extract, request, supervision);
  return { network: buildLinks(request.service, request.zoneSystem, request.settings, request.notices) };
}
