import { sumOf } from '../../model/grouping.js';
import { KIND } from '../../model/network/network.js';
import type { NodeNumbers } from '../../model/network/node-numbers.js';
import type { WalksToStops } from '../walks/walks.js';
import type { LinkList } from './link-list.js';

/** At most, since the walks to the stops of one waiting place make one link. */
export function walkLinkCount(transfers: WalksToStops[], zoneWalks: WalksToStops[]): number {
  return sumOf(transfers, (walks) => walks.stops.length) + 2 * sumOf(zoneWalks, (walks) => walks.stops.length);
}

/** Adds the transfers out of each stop, and then each zone's access and egress. */
export function addWalkLinks(
  transfers: WalksToStops[],
  zoneWalks: WalksToStops[],
  waitOfStop: Int32Array,
  nodes: NodeNumbers,
  links: LinkList,
): void {
  const lastLinkTo = new Int32Array(waitOfStop.length).fill(-1);
  const addToWaits = (kind: number, tail: number, { stops, minutes, km }: WalksToStops): void => {
    const first = links.count;
    for (let at = 0; at < stops.length; at++) {
      const wait = waitOfStop[stops[at]];
      if (lastLinkTo[wait] >= first) links.quicken(lastLinkTo[wait], minutes[at], km[at]);
      else lastLinkTo[wait] = links.add(kind, tail, nodes.wait(wait), minutes[at], km[at]);
    }
  };
  for (let from = 0; from < transfers.length; from++) addToWaits(KIND.transfer, nodes.exit(from), transfers[from]);
  zoneWalks.forEach((walks, zone) => {
    addToWaits(KIND.access, nodes.origin(zone), walks);
    for (let at = 0; at < walks.stops.length; at++) {
      links.add(KIND.egress, nodes.exit(walks.stops[at]), nodes.destination(zone), walks.minutes[at], walks.km[at]);
    }
  });
}
