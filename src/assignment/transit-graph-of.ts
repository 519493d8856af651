import { RADIANS_PER_DEGREE } from '../model/geography.js';
import { KIND, type Network } from '../model/network/network.js';
import { NodeNumbers } from '../model/network/node-numbers.js';
import { groupsOf } from '../strategy/groups.js';
import { sortIntoNeighbours } from '../strategy/neighbours.js';
import { shared } from '../strategy/shared-arrays.js';
import type { OnwardLinks, TransitGraph, Walks } from '../strategy/transit-graph.js';

/** Stops whose labels fill a page of memory. */
const STOPS_TOGETHER = 64;

function onUnitSphere(places: { lat: number | null; lon: number | null }[]): Float64Array {
  const points = new Float64Array(3 * places.length);
  places.forEach((place, at) => {
    const lat = (place.lat ?? Number.NaN) * RADIANS_PER_DEGREE;
    const lon = (place.lon ?? Number.NaN) * RADIANS_PER_DEGREE;
    points[3 * at] = Math.cos(lat) * Math.cos(lon);
    points[3 * at + 1] = Math.cos(lat) * Math.sin(lon);
    points[3 * at + 2] = Math.sin(lat);
  });
  return points;
}

/** By stop: the number of its wait and its exit in the graph. */
function numbersOfStops({ stops }: Network): Int32Array {
  const order = sortIntoNeighbours(onUnitSphere(stops), Int32Array.from(stops.keys()), STOPS_TOGETHER);
  const numbers = new Int32Array(stops.length);
  for (let at = 0; at < order.length; at++) numbers[order[at]] = at;
  return numbers;
}

/** `groupOf` and `stopOf` give each end of a link in the graph's numbers. */
function walksOf(
  links: Int32Array,
  groupCount: number,
  groupOf: (link: number) => number,
  stopOf: (link: number) => number,
): Walks {
  const { first, member } = groupsOf(links.length, groupCount, (at) => groupOf(links[at]));
  const stop = new Int32Array(member.length);
  for (let at = 0; at < member.length; at++) {
    member[at] = links[member[at]];
    stop[at] = stopOf(member[at]);
  }
  return { first, link: member, stop };
}

function onwardLinksOf(network: Network, nodes: NodeNumbers, seated: Int32Array): OnwardLinks {
  const { calls, links, timedTransfers = [] } = network;
  const waits = new Map(timedTransfers.map(({ link, waitMinutes }) => [link, waitMinutes]));
  const fromOf = (link: number): number => nodes.ownerOf(links.tail[link]);
  const all = Int32Array.from([...seated, ...waits.keys()]);
  const { first, link, stop: to } = walksOf(all, calls.stop.length, fromOf, (each) => nodes.ownerOf(links.head[each]));
  return {
    first,
    link,
    from: link.map(fromOf),
    to,
    isTimed: link.map((each) => Number(waits.has(each))),
    waitMinutes: Float64Array.from(link, (each) => waits.get(each) ?? 0),
  };
}

/** Lays a stored network out for the kernel. Frequencies are no part of it, so networks that differ in them share one. */
export function transitGraphOf(network: Network): TransitGraph {
  const { stops, zones, lines, calls, links } = network;
  const nodes = new NodeNumbers(stops.length, zones.length);
  const [stopCount, callCount, linkCount] = [stops.length, calls.stop.length, links.kind.length];
  const byKind = groupsOf(linkCount, Object.keys(KIND).length, (link) => links.kind[link]);
  const ofKind = (kind: number): Int32Array => byKind.member.subarray(byKind.first[kind], byKind.first[kind + 1]);
  const numbers = numbersOfStops(network);
  const tailOf = (link: number): number => nodes.ownerOf(links.tail[link]);
  const headOf = (link: number): number => nodes.ownerOf(links.head[link]);
  const exitOf = (link: number): number => numbers[tailOf(link)];
  const waitOf = (link: number): number => numbers[headOf(link)];

  const callLine = new Int32Array(callCount);
  for (const line of lines.keys()) callLine.fill(line, calls.firstOfLine[line], calls.firstOfLine[line + 1]);
  const callWait = calls.boardLink.map((link) => (link < 0 ? stopCount : numbers[tailOf(link)]));
  const callExit = calls.alightLink.map((link) => (link < 0 ? stopCount : numbers[headOf(link)]));
  const transfers = walksOf(ofKind(KIND.transfer), stopCount + 1, exitOf, waitOf);
  const inbound = groupsOf(transfers.link.length, stopCount + 1, (at) => transfers.stop[at]);
  const onward = onwardLinksOf(network, nodes, ofKind(KIND.seated));

  return shared({
    id: crypto.randomUUID(),
    stopCount,
    zoneCount: zones.length,
    callCount,
    linkCount,
    firstCall: calls.firstOfLine,
    callLine,
    callStop: calls.stop,
    callWait,
    callExit,
    boardLink: calls.boardLink,
    alightLink: calls.alightLink,
    dwellLink: calls.dwellLink,
    rideLink: calls.rideLink,
    boardings: groupsOf(callCount, stopCount + 1, (call) => (calls.boardLink[call] < 0 ? -1 : callWait[call])),
    alightings: groupsOf(callCount, stopCount + 1, (call) => (calls.alightLink[call] < 0 ? -1 : callExit[call])),
    onward,
    onwardInto: groupsOf(onward.link.length, callCount, (at) => onward.to[at]),
    transfers,
    inbound,
    inboundExit: inbound.member.map((at) => exitOf(transfers.link[at])),
    access: walksOf(ofKind(KIND.access), zones.length, tailOf, waitOf),
    egress: walksOf(ofKind(KIND.egress), zones.length, headOf, exitOf),
    zonePosition: onUnitSphere(zones),
    linkMinutes: links.minutes,
    linkKm: links.km,
  });
}
