import { KIND, type Network } from '../model/network/network.js';
import { NodeNumbers } from '../model/network/node-numbers.js';
import type { NoticeLog } from '../model/notices.js';
import type { NetworkSettings } from '../model/settings/network.js';
import type { ZoneSystem } from '../model/zones.js';
import { doubtFarFeeds } from './doubts/far-feeds.js';
import { addLineLinks, lineLinkCount, numberCalls } from './links/line-links.js';
import { LinkList } from './links/link-list.js';
import { addWalkLinks, walkLinkCount } from './links/walk-links.js';
import type { Service } from './service.js';
import { findConnections } from './timed/find.js';
import { LinkBudget } from './walks/link-budget.js';
import { ServedStops } from './walks/served-stops.js';
import { transfersOf } from './walks/transfers.js';
import { waitingPlacesOf } from './walks/waiting-places.js';
import { straightWalker, type Walker } from './walks/walks.js';
import { connectZones, stopsAsZones } from './walks/zone-walks.js';

/** The link graph of a service. Without a zone system, the zones are the feeds' stops and stations. */
export function buildLinks(
  service: Service,
  zoneSystem: ZoneSystem | null,
  settings: NetworkSettings,
  notices: NoticeLog,
  walkerFor: (stops: ServedStops, settings: NetworkSettings) => Walker = straightWalker,
): Network {
  const stops = new ServedStops(service.lines);
  const budget = new LinkBudget(stops, settings);
  budget.reserveRadius('transferRadiusMeters', stops.list, 1);
  budget.reserveStations();
  const around = { places: service.places, stops, walker: walkerFor(stops, settings), budget, settings, notices };
  const zones = zoneSystem ? connectZones(zoneSystem, around) : stopsAsZones(around);
  doubtFarFeeds(stops.list, zoneSystem?.zones ?? [], notices);
  const calls = numberCalls(service.lines, stops);
  const waitOfStop = waitingPlacesOf(service.lines, calls, around);
  const transfers = transfersOf(service, waitOfStop, around);
  const layout = { lines: service.lines, calls, waitOfStop, transfers };
  const connections = findConnections(layout, service.periodMinutes, around);

  const nodes = new NodeNumbers(stops.list.length, zones.length);
  const zoneWalks = zones.map(({ walks }) => walks);
  const links = new LinkList(
    lineLinkCount(service.lines) + walkLinkCount(transfers, zoneWalks) + (connections?.length ?? 0),
  );
  const lines = addLineLinks(service, calls, waitOfStop, nodes, links);
  addWalkLinks(transfers, zoneWalks, waitOfStop, nodes, links);
  const timedTransfers = connections?.map(({ from, to, walkMinutes, km, waitMinutes, timetableWaitMinutes }) => ({
    link: links.add(KIND.timed, nodes.arrive(from), nodes.depart(to), walkMinutes, km),
    waitMinutes,
    timetableWaitMinutes,
  }));
  return {
    stops: stops.list,
    zones: zones.map(({ zone }) => zone),
    lines,
    calls,
    links: links.finish(),
    waitOfStop,
    timedTransfers,
  };
}
