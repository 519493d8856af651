import { isDeepStrictEqual } from 'node:util';
import { RADIANS_PER_DEGREE } from '../model/geography.js';
import { KIND, type Network } from '../model/network/network.js';
import { NodeNumbers } from '../model/network/node-numbers.js';
import { groupsByKey } from '../strategy/groups.js';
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

/** `values[position]` for each position, and `absent` for a position of -1. */
function picked(values: Int32Array, positions: Int32Array, absent: number = -1): Int32Array {
  const found = new Int32Array(positions.length);
  for (let at = 0; at < found.length; at++) found[at] = positions[at] < 0 ? absent : values[positions[at]];
  return found;
}

/** By node: the graph's number of its stop, zone or call. */
function numbersOfNodes(network: Network): Int32Array {
  const { stops, zones, calls } = network;
  const nodes = new NodeNumbers(stops.length, zones.length);
  const ofStop = numbersOfStops(network);
  const numbers = new Int32Array(nodes.arrive(calls.stop.length));
  for (let node = 0; node < numbers.length; node++) {
    numbers[node] = node < nodes.origin(0) ? ofStop[nodes.ownerOf(node)] : nodes.ownerOf(node);
  }
  return numbers;
}

/** `groupEnd` and `otherEnd` give the ends of every link in the graph's numbers. */
function walksOf(links: Int32Array, groupCount: number, groupEnd: Int32Array, otherEnd: Int32Array): Walks {
  const { first, member } = groupsByKey(picked(groupEnd, links), groupCount);
  const link = picked(links, member);
  return { first, link, stop: picked(otherEnd, link) };
}

function onwardLinksOf(network: Network, seated: Int32Array, tail: Int32Array, head: Int32Array): OnwardLinks {
  const { calls, timedTransfers = [] } = network;
  const waits = new Map(timedTransfers.map(({ link, waitMinutes }) => [link, waitMinutes]));
  const {
    first,
    link,
    stop: to,
  } = walksOf(Int32Array.from([...seated, ...waits.keys()]), calls.stop.length, tail, head);
  return {
    first,
    link,
    from: picked(tail, link),
    to,
    isTimed: link.map((each) => Number(waits.has(each))),
    waitMinutes: Float64Array.from(link, (each) => waits.get(each) ?? 0),
  };
}

/** Lays a stored network out for the kernel. Frequencies are no part of it, so networks that differ in them share one. */
export function transitGraphOf(network: Network): TransitGraph {
  const { stops, zones, lines, calls, links } = network;
  const [stopCount, callCount, linkCount] = [stops.length, calls.stop.length, links.kind.length];
  const byKind = groupsByKey(new Int32Array(links.kind), Object.keys(KIND).length);
  const ofKind = (kind: number): Int32Array => byKind.member.subarray(byKind.first[kind], byKind.first[kind + 1]);
  const numbers = numbersOfNodes(network);
  const [tail, head] = [picked(numbers, links.tail), picked(numbers, links.head)];
  const callLine = new Int32Array(callCount);
  for (const line of lines.keys()) callLine.fill(line, calls.firstOfLine[line], calls.firstOfLine[line + 1]);
  const transfers = walksOf(ofKind(KIND.transfer), stopCount + 1, tail, head);
  const inbound = groupsByKey(transfers.stop, stopCount + 1);
  const onward = onwardLinksOf(network, ofKind(KIND.seated), tail, head);

  return shared({
    id: crypto.randomUUID(),
    stopCount,
    zoneCount: zones.length,
    callCount,
    linkCount,
    firstCall: calls.firstOfLine,
    callLine,
    callStop: calls.stop,
    callWait: picked(tail, calls.boardLink, stopCount),
    callExit: picked(head, calls.alightLink, stopCount),
    boardLink: calls.boardLink,
    alightLink: calls.alightLink,
    dwellLink: calls.dwellLink,
    rideLink: calls.rideLink,
    boardings: groupsByKey(picked(tail, calls.boardLink), stopCount + 1),
    alightings: groupsByKey(picked(head, calls.alightLink), stopCount + 1),
    onward,
    onwardInto: groupsByKey(onward.to, callCount),
    transfers,
    inbound,
    inboundExit: picked(tail, picked(transfers.link, inbound.member)),
    access: walksOf(ofKind(KIND.access), zones.length, tail, head),
    egress: walksOf(ofKind(KIND.egress), zones.length, head, tail),
    zonePosition: onUnitSphere(zones),
    linkMinutes: links.minutes,
    linkKm: links.km,
  });
}

/** Whether two networks give the same graph, as they do if they differ in frequencies alone. */
export function shareAGraph(a: Network, b: Network): boolean {
  const partsOf = ({ stops, zones, calls, links, timedTransfers = [] }: Network): ArrayBufferView[] => [
    links.kind,
    links.tail,
    links.head,
    links.minutes,
    links.km,
    calls.stop,
    calls.firstOfLine,
    onUnitSphere(stops),
    onUnitSphere(zones),
    Float64Array.from(timedTransfers, ({ waitMinutes }) => waitMinutes),
  ];
  return isDeepStrictEqual(partsOf(a), partsOf(b));
}
