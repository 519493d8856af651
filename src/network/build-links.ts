import { greatCircleMeters } from '../model/geography.js';
import { sumOf } from '../model/grouping.js';
import {
  type Calls,
  emptyCalls,
  emptyLinks,
  KIND,
  type Line,
  type Links,
  type Network,
} from '../model/network/network.js';
import { NodeNumbers } from '../model/network/node-numbers.js';
import type { NoticeLog } from '../model/notices.js';
import type { NetworkSettings } from '../model/settings/network.js';
import type { ZoneSystem } from '../model/zones.js';
import { ServedStops } from './served-stops.js';
import type { Service, ServiceLine } from './service.js';
import { transfersOf } from './transfers.js';
import type { Walk, WalksToStops } from './walks.js';
import { connectZones, stopsAsZones } from './zone-walks.js';

const INSTANT: Walk = { minutes: 0, km: 0 };

class LinkList {
  private readonly links: Links;
  private count: number = 0;

  constructor(capacity: number) {
    this.links = emptyLinks(capacity);
  }

  add(kind: number, tail: number, head: number, { minutes, km }: Walk, frequencyPerHour: number = Infinity): number {
    const { links, count } = this;
    links.kind[count] = kind;
    links.tail[count] = tail;
    links.head[count] = head;
    links.minutes[count] = minutes;
    links.km[count] = km;
    links.frequencyPerHour[count] = frequencyPerHour;
    return this.count++;
  }

  finish(): Links {
    const columns = Object.entries(this.links).map(([name, column]) => [name, column.subarray(0, this.count)]);
    return Object.fromEntries(columns);
  }
}

function inStopOrder(walks: WalksToStops): [number, Walk][] {
  return [...walks].sort((a, b) => a[0] - b[0]);
}

function addLines(service: Service, stops: ServedStops, nodes: NodeNumbers, calls: Calls, links: LinkList): Line[] {
  const firstCalls = new Map<ServiceLine, number>();
  service.lines.forEach((line, at) => {
    firstCalls.set(line, calls.firstOfLine[at]);
    calls.firstOfLine[at + 1] = calls.firstOfLine[at] + line.calls.length;
  });
  return service.lines.map(({ calls: ofLine, continuation, continuations, schedule, ...description }, line) => {
    const frequencyPerHour = (60 * description.vehicleTrips) / service.periodMinutes;
    const total = { minutes: 0, km: 0 };
    ofLine.forEach(({ stop: place, canBoard, canAlight, dwellMinutes, rideMinutes }, at) => {
      const call = calls.firstOfLine[line] + at;
      const stop = stops.numberOf(place);
      const [arrive, depart] = [nodes.arrive(call), nodes.depart(call)];
      calls.stop[call] = stop;
      if (canAlight && at > 0) calls.alightLink[call] = links.add(KIND.alight, arrive, nodes.exit(stop), INSTANT);
      if (at === ofLine.length - 1) return;
      if (at > 0) calls.dwellLink[call] = links.add(KIND.dwell, arrive, depart, { minutes: dwellMinutes, km: 0 });
      if (canBoard) calls.boardLink[call] = links.add(KIND.board, nodes.wait(stop), depart, INSTANT, frequencyPerHour);
      const km = greatCircleMeters(place, ofLine[at + 1].stop) / 1000;
      calls.rideLink[call] = links.add(KIND.ride, depart, nodes.arrive(call + 1), { minutes: rideMinutes, km });
      total.minutes += rideMinutes + (at > 0 ? dwellMinutes : 0);
      total.km += km;
    });
    for (const { line: next, layoverMinutes } of continuations ?? (continuation ? [continuation] : [])) {
      const [end, onward] = [nodes.arrive(calls.firstOfLine[line + 1] - 1), firstCalls.get(next)];
      if (onward !== undefined) links.add(KIND.seated, end, nodes.depart(onward), { minutes: layoverMinutes, km: 0 });
    }
    return { ...description, ...total, headwayMinutes: service.periodMinutes / description.vehicleTrips };
  });
}

/** The link graph of a service. Without a zone system, the zones are the feeds' stops and stations. */
export function buildLinks(
  service: Service,
  zoneSystem: ZoneSystem | null,
  settings: NetworkSettings,
  notices: NoticeLog,
): Network {
  const stops = new ServedStops(service.lines);
  stops.refuseTooManyWalks(stops.list, settings.transferRadiusMeters, 'transferRadiusMeters');
  const around = { places: service.places, stops, settings, notices };
  const zones = zoneSystem ? connectZones(zoneSystem, around) : stopsAsZones(around);
  const transfers = transfersOf(stops, service.transferRules, settings);
  const nodes = new NodeNumbers(stops.list.length, zones.length);
  const callCount = sumOf(service.lines, (line) => line.calls.length);
  const calls = emptyCalls(service.lines.length, callCount);
  const walkCount = sumOf(transfers, (walks) => walks.size) + 2 * sumOf(zones, ({ walks }) => walks.size);
  const links = new LinkList(
    4 * callCount + walkCount + sumOf(service.lines, (line) => line.continuations?.length ?? 0),
  );

  const lines = addLines(service, stops, nodes, calls, links);
  transfers.forEach((walks, from) => {
    for (const [to, walk] of inStopOrder(walks)) links.add(KIND.transfer, nodes.exit(from), nodes.wait(to), walk);
  });
  zones.forEach(({ walks }, zone) => {
    const ordered = inStopOrder(walks);
    for (const [stop, walk] of ordered) links.add(KIND.access, nodes.origin(zone), nodes.wait(stop), walk);
    for (const [stop, walk] of ordered) links.add(KIND.egress, nodes.exit(stop), nodes.destination(zone), walk);
  });
  return {
    stops: stops.list,
    zones: zones.map(({ zone }) => zone),
    lines,
    calls,
    links: links.finish(),
    waitOfStop: Int32Array.from(stops.list.keys()),
    timedTransfers: [],
  };
}
