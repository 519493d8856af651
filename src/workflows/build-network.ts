import { type FeedRecord, findNetwork, type NetworkRecord, reuseNetwork } from '../db/network-records.js';
import type { StoredNetwork } from '../db/networks.js';
import { saveNotices } from '../db/notices.js';
import { saveNetwork } from '../db/save-network.js';
import type { Store } from '../db/store.js';
import { loadCalendar, loadTimetable } from '../db/timetable.js';
import { hashZones, readZones } from '../demand/zones.js';
import { InputError } from '../model/errors.js';
import { hashOf } from '../model/hash.js';
import { NoticeLog } from '../model/notices.js';
import type { Supervision } from '../model/progress.js';
import type { Scenario } from '../model/settings/scenario.js';
import { formatPeriod, type Period, parsePeriod } from '../model/time.js';
import { VERSION } from '../model/version.js';
import { buildLinks } from '../network/build-links.js';
import { buildService } from '../network/build-service.js';
import { datesCovered, ordinaryWeekday } from '../network/calendar.js';
import { describeService } from '../network/no-service.js';

export type NetworkRequest = Pick<Scenario, 'date' | 'period' | 'zones' | 'network'>;

export interface BuiltNetwork {
  record: NetworkRecord;
  reused: boolean;
  /** Given when the network has just been built, to save loading it again. */
  network?: StoredNetwork;
}

async function chooseDate(store: Store, feeds: FeedRecord[]): Promise<string> {
  const date = ordinaryWeekday(await Promise.all(feeds.map(({ feedId }) => loadCalendar(store, feedId))));
  if (date) return date;
  throw new InputError(describeService(await loadTimetable(store, feeds[0].feedId), '1970-01-01'), {
    remedy: 'Give a feed with scheduled service.',
  });
}

/** Builds and stores a network, unless it is stored already. Runs in the caller's transaction. */
export async function buildNetwork(
  store: Store,
  given: FeedRecord[],
  request: NetworkRequest,
  supervision: Supervision,
): Promise<BuiltNetwork> {
  if (given.length === 0) {
    throw new InputError('No feed is given.', { remedy: 'Name one with --feed, or under `feeds` in the scenario.' });
  }
  const feeds = given.toSorted((a, b) => (a.name < b.name ? -1 : 1));
  const { network: settings, zones } = request;
  const period = parsePeriod(request.period) as Period;
  const date = request.date ?? (await chooseDate(store, feeds));
  const inputHash = hashOf({
    feeds: feeds.map((feed) => [feed.name, feed.inputHash]),
    zones: zones && (await hashZones(zones)),
    version: VERSION,
    date,
    period,
    settings,
  });
  const record = await reuseNetwork(store, inputHash);
  if (record) return { record, reused: true };

  const report = (done: number): void => {
    supervision.signal?.throwIfAborted();
    supervision.onProgress?.({ step: `Building the network of ${date}, ${formatPeriod(period)}`, done, total: 3 });
  };
  report(0);
  const notices = new NoticeLog();
  const timetables = await Promise.all(feeds.map(({ feedId }) => loadTimetable(store, feedId)));
  const service = buildService(timetables, { date, period, settings, notices });
  report(1);
  const served = [...new Set(service.lines.flatMap((line) => line.calls.map((call) => call.stop)))];
  const zoneSystem = zones ? await readZones(zones, served, notices) : null;
  const links = buildLinks(service, zoneSystem, settings, notices);
  report(2);
  const network = await saveNetwork(
    store,
    {
      input_hash: inputHash,
      kind: 'transit',
      date,
      period: formatPeriod(period),
      zone_source: zones ? 'zones' : 'stops',
      settings: JSON.stringify({ network: settings, zones }),
    },
    feeds.map(({ feedId, name }, at) => ({
      feed_id: feedId,
      feed: name,
      last_service_date: datesCovered(timetables[at].calendar)?.last ?? null,
    })),
    links,
  );
  await saveNotices(store, 'network_id', network.networkId, notices.list());
  report(3);
  return { record: await findNetwork(store, network.networkId), reused: false, network };
}
