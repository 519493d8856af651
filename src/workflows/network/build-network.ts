import type { StoredNetwork } from '../../db/network/load-network.js';
import { type FeedRecord, findNetwork, type NetworkRecord, reuseNetwork } from '../../db/network/records.js';
import { saveNetwork } from '../../db/network/save-network.js';
import { saveNotices } from '../../db/notices.js';
import type { Store } from '../../db/store.js';
import { saveNetworkStreets } from '../../db/streets/network-streets.js';
import { shapeFinder } from '../../db/streets/shapes.js';
import { saveZoneOutlines } from '../../db/zones/outlines.js';
import { hashOf } from '../../model/hash.js';
import { NoticeLog } from '../../model/notices.js';
import type { Supervision } from '../../model/progress.js';
import { formatPeriod, type Period, parsePeriod } from '../../model/time.js';
import { VERSION } from '../../model/version.js';
import { datesCovered } from '../../network/calendar.js';
import { applyEdits, type PlacedEdit } from '../../network/edits/apply.js';
import { shapeKmOf } from '../../network/shape-km.js';
import { hashZones } from '../../zones/read-zones.js';
import { type Extract, withExtract } from '../streets/extract.js';
import { gridTripTimeOf, linksOf, type ServiceRequest, serviceAndZones } from './network-parts.js';

export interface NetworkRequest extends ServiceRequest {
  edits: PlacedEdit[];
}

export interface BuiltNetwork {
  record: NetworkRecord;
  reused: boolean;
  /** Given when the network has just been built, to save loading it again. */
  network?: StoredNetwork;
}

/** Builds and stores a network, unless it is stored already. Runs in the caller's transaction. */
export async function buildNetwork(
  store: Store,
  given: FeedRecord[],
  request: NetworkRequest,
  supervision: Supervision,
): Promise<BuiltNetwork> {
  return withExtract(store, request.network.streets, supervision, (extract) =>
    buildOn(store, given, request, extract, supervision),
  );
}

async function buildOn(
  store: Store,
  given: FeedRecord[],
  request: NetworkRequest,
  extract: Extract | null,
  supervision: Supervision,
): Promise<BuiltNetwork> {
  const feeds = given.toSorted((a, b) => (a.name < b.name ? -1 : 1));
  const { network: settings, zones, date } = request;
  const edits = request.edits.map(({ edit }) => edit);
  const period = parsePeriod(request.period) as Period;
  const inputHash = hashOf({
    feeds: feeds.map((feed) => [feed.name, feed.inputHash]),
    zones: zones && (await hashZones(zones)),
    version: VERSION,
    date,
    period,
    settings: { ...settings, streets: extract?.contentHash ?? null },
    edits,
    gridTripTime: gridTripTimeOf(request),
  });
  const record = await reuseNetwork(store, inputHash);
  if (record) return { record, reused: true };

  const report = (done: number): void => {
    supervision.signal?.throwIfAborted();
    supervision.onProgress?.({ step: `Building the network of ${date}, ${formatPeriod(period)}`, done, total: 3 });
  };
  report(0);
  const notices = new NoticeLog();
  const { timetables, service, zoneSystem } = await serviceAndZones(store, feeds, request, notices);
  report(1);
  applyEdits(service, request.edits, notices);
  const { network: links, streets } = await linksOf(
    store,
    extract,
    { service, zoneSystem, settings, notices },
    supervision,
  );
  links.shapeKm = shapeKmOf(links, shapeFinder(store, feeds));
  report(2);
  const network = await saveNetwork(
    store,
    {
      input_hash: inputHash,
      kind: 'transit',
      date,
      period: formatPeriod(period),
      zone_source: zones ? 'zones' : 'stops',
      settings: JSON.stringify({ network: { ...settings, streets: extract?.label ?? null }, zones, edits }),
    },
    feeds.map(({ feedId, name }, at) => ({
      feed_id: feedId,
      feed: name,
      last_service_date: datesCovered(timetables[at].calendar)?.last ?? null,
    })),
    links,
  );
  if (streets) await saveNetworkStreets(store, network.networkId, streets);
  saveZoneOutlines(store, network.networkId, zoneSystem?.zones ?? []);
  await saveNotices(store, 'network_id', network.networkId, notices.list());
  report(3);
  return { record: await findNetwork(store, network.networkId), reused: false, network };
}
