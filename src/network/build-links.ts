import { sumOf } from '../model/grouping.js';
import { KIND, type Network } from '../model/network/network.js';
import { NodeNumbers } from '../model/network/node-numbers.js';
import type { NoticeLog } from '../model/notices.js';
import type { NetworkSettings } from '../model/settings/network.js';
import type { ZoneSystem } from '../model/zones.js';
import { doubtFarFeeds } from './doubts/far-feeds.js';
import { addLineLinks, lineLinkCount, numberCalls } from './links/line-links.js';
import { LinkList } from './links/link-list.js';
import type { Service } from './service.js';
import { findConnections } from './timed/find.js';
import { LinkBudget } from './walks/link-budget.js';
import { ServedStops } from './walks/served-stops.js';
import { transfersOf } from './walks/transfers.js';
import { waitingPlacesOf } from './walks/waiting-places.js';
import { quickestOf, straightWalker, type Walker, type WalksToStops } from './walks/walks.js';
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
  const waitOfStop = waitingPlacesOf(service.lines, around);
  const toWaits = (walks: WalksToStops): WalksToStops => quickestOf([walks], (stop) => waitOfStop[stop]);
  const betweenStops = transfersOf(service, waitOfStop, around);
  const transfers = betweenStops.map(toWaits);
  const calls = numberCalls(service.lines, stops);
  const layout = { lines: service.lines, calls, waitOfStop, transfers: betweenStops };
  const connections = findConnections(layout, service.periodMinutes, around);

  const nodes = new NodeNumbers(stops.list.length, zones.length);
  const walkCount =
    sumOf(transfers, (walks) => walks.stops.length) + 2 * sumOf(zones, (zone) => zone.walks.stops.length);
  const links = new LinkList(lineLinkCount(service.lines) + walkCount + (connections?.length ?? 0));
  const addWalksToWaits = (kind: number, tail: number, { stops: heads, minutes, km }: WalksToStops): void => {
    for (let at = 0; at < heads.length; at++) links.add(kind, tail, nodes.wait(heads[at]), minutes[at], km[at]);
  };
  const lines = addLineLinks(service, calls, waitOfStop, nodes, links);
  for (const [from, walks] of transfers.entries()) addWalksToWaits(KIND.transfer, nodes.exit(from), walks);
  for (const [zone, { walks }] of zones.entries()) {
    addWalksToWaits(KIND.access, nodes.origin(zone), toWaits(walks));
    for (const [at, stop] of walks.stops.entries()) {
      links.add(KIND.egress, nodes.exit(stop), nodes.destination(zone), walks.minutes[at], walks.km[at]);
    }
  }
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
