import type { CountedFlows, CountSite } from '../model/counts.js';
import { LINK_KINDS, type Network } from '../model/network/network.js';
import { NodeNumbers } from '../model/network/node-numbers.js';

/** Turns the volumes of links into what counts see, and weights on counts back into values of links. */
export class FlowReader {
  private readonly egress: [link: number, stop: number][] = [];
  /** A timed link is an alighting at one call and a transfer boarding at another. */
  private readonly timed: [link: number, from: number, to: number][];

  constructor(private readonly network: Network) {
    const { links, stops, zones, timedTransfers = [] } = network;
    const nodes = new NodeNumbers(stops.length, zones.length);
    links.kind.forEach((kind, link) => {
      if (LINK_KINDS[kind] === 'egress') this.egress.push([link, nodes.ownerOf(links.tail[link])]);
    });
    this.timed = timedTransfers.map(({ link }) => [
      link,
      nodes.ownerOf(links.tail[link]),
      nodes.ownerOf(links.head[link]),
    ]);
  }

  /** Each stop's transfer boardings, from the part of each board link's volume that has ridden before. */
  transfersOf(volume: Float64Array, transferVolume: Float64Array): Float64Array {
    const { stop, boardLink } = this.network.calls;
    const transfers = new Float64Array(this.network.stops.length);
    boardLink.forEach((link, call) => {
      if (link >= 0) transfers[stop[call]] += transferVolume[link];
    });
    for (const [link, , to] of this.timed) transfers[stop[to]] += volume[link];
    return transfers;
  }

  flowsOf(volume: Float64Array, transfers: Float64Array): CountedFlows {
    const { stop, boardLink, alightLink, rideLink } = this.network.calls;
    const [boardings, alightings, loads] = [boardLink, alightLink, rideLink].map((links) =>
      Float64Array.from(links, (link) => (link < 0 ? 0 : volume[link])),
    );
    for (const [link, from, to] of this.timed) {
      alightings[from] += volume[link];
      boardings[to] += volume[link];
    }
    const [entries, exits] = [transfers.map((riders) => -riders), new Float64Array(transfers.length)];
    for (let call = 0; call < stop.length; call++) entries[stop[call]] += boardings[call];
    for (const [link, at] of this.egress) exits[at] += volume[link];
    return { boardings, alightings, loads, transfers, exits, entries: entries.map((riders) => Math.max(0, riders)) };
  }

  /** Summed along a trip, these give the total weight of the counts that see it. Skims give a timed link those of its two ends. */
  linkValuesOf(sites: CountSite[], weights: Float64Array): Record<'ofLink' | 'ofLaterBoarding', Float64Array> {
    const { calls, links, stops } = this.network;
    const on = this.flowsOf(new Float64Array(links.kind.length), new Float64Array(stops.length));
    sites.forEach(({ flow, positions }, count) => {
      for (const position of positions) on[flow][position] += weights[count];
    });
    const first = new Float64Array(links.kind.length);
    for (const [link, stop] of this.egress) first[link] = on.exits[stop];
    for (let call = 0; call < calls.stop.length; call++) {
      if (calls.alightLink[call] >= 0) first[calls.alightLink[call]] = on.alightings[call];
      if (calls.rideLink[call] >= 0) first[calls.rideLink[call]] = on.loads[call];
    }
    const later = first.slice();
    calls.boardLink.forEach((link, call) => {
      if (link < 0) return;
      first[link] = on.boardings[call] + on.entries[calls.stop[call]];
      later[link] = on.boardings[call] + on.transfers[calls.stop[call]];
    });
    return { ofLink: first, ofLaterBoarding: later };
  }
}

export function valueAt(flows: CountedFlows, { flow, positions }: CountSite): number {
  let sum = 0;
  for (const position of positions) sum += flows[flow][position];
  return sum;
}
