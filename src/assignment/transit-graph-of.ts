import { KIND, type Network } from '../model/network/network.js';
import { NodeNumbers } from '../model/network/node-numbers.js';
import { groupsOf } from '../strategy/groups.js';
import { gather } from '../strategy/shared-arrays.js';
import { inKernelMemory, type TransitGraph, type Walks } from '../strategy/transit-graph.js';

/** Lays a stored network out for the fast kernel. */
export function transitGraphOf({ stops, zones, lines, calls, links }: Network): TransitGraph {
  const nodes = new NodeNumbers(stops.length, zones.length);
  const linkCount = links.kind.length;
  const callCount = calls.stop.length;
  const ownersAt = (end: Int32Array, of: Int32Array): Int32Array => of.map((link) => nodes.ownerOf(end[link]));
  const walksOf = (kind: number, groupCount: number, groupEnd: Int32Array, stopEnd: Int32Array): Walks => {
    const { first, member } = groupsOf(linkCount, groupCount, (link) =>
      links.kind[link] === kind ? nodes.ownerOf(groupEnd[link]) : -1,
    );
    return { first, link: member, stop: ownersAt(stopEnd, member), minutes: gather(links.minutes, member) };
  };

  const callLine = new Int32Array(callCount);
  for (let line = 0; line < lines.length; line++)
    callLine.fill(line, calls.firstOfLine[line], calls.firstOfLine[line + 1]);
  const seatedLink = new Int32Array(lines.length).fill(-1);
  const nextLine = new Int32Array(lines.length).fill(-1);
  for (let link = 0; link < linkCount; link++) {
    if (links.kind[link] !== KIND.seated) continue;
    const line = callLine[nodes.ownerOf(links.tail[link])];
    seatedLink[line] = link;
    nextLine[line] = callLine[nodes.ownerOf(links.head[link])];
  }
  const transfers = walksOf(KIND.transfer, stops.length, links.head, links.tail);

  return inKernelMemory({
    stopCount: stops.length,
    zoneCount: zones.length,
    callCount,
    linkCount,
    firstCall: calls.firstOfLine,
    callStop: calls.stop,
    callLine,
    boardLink: calls.boardLink,
    alightLink: calls.alightLink,
    dwellLink: calls.dwellLink,
    rideLink: calls.rideLink,
    seatedLink,
    nextLine,
    previousLines: groupsOf(lines.length, lines.length, (line) => nextLine[line]),
    boardings: groupsOf(callCount, stops.length, (call) => (calls.boardLink[call] < 0 ? -1 : calls.stop[call])),
    alightings: groupsOf(callCount, stops.length, (call) => (calls.alightLink[call] < 0 ? -1 : calls.stop[call])),
    transfers,
    transferHead: ownersAt(links.head, transfers.link),
    access: walksOf(KIND.access, zones.length, links.tail, links.head),
    egress: walksOf(KIND.egress, zones.length, links.head, links.tail),
    linkMinutes: links.minutes,
    linkKm: links.km,
  });
}
