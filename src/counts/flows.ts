import { type CountedFlows, emptyCountedFlows } from '../model/counts.js';
import { KIND, type Network } from '../model/network/network.js';
import { NodeNumbers } from '../model/network/node-numbers.js';
import type { LinkLoads } from '../model/runs/results.js';

/** Each stop's transfer boardings. A timed link is an alighting at one call, and such a boarding at another. */
export function transfersOf(network: Network, { volume, transferVolume }: LinkLoads): Float64Array {
  const { stops, zones, calls, links, timedTransfers = [] } = network;
  const nodes = new NodeNumbers(stops.length, zones.length);
  const transfers = new Float64Array(stops.length);
  calls.boardLink.forEach((link, call) => {
    if (link >= 0) transfers[calls.stop[call]] += transferVolume[link];
  });
  for (const { link } of timedTransfers) transfers[calls.stop[nodes.ownerOf(links.head[link])]] += volume[link];
  return transfers;
}

/** What counts can see, from the volume of each link and the transfer boardings of each stop. */
export function countedFlowsOf(network: Network, volume: Float64Array, transfers: Float64Array): CountedFlows {
  const { stops, zones, calls, links, timedTransfers = [] } = network;
  const nodes = new NodeNumbers(stops.length, zones.length);
  const { boardings, alightings, loads, entries, exits } = emptyCountedFlows(calls.stop.length, stops.length);
  for (const { link } of timedTransfers) {
    alightings[nodes.ownerOf(links.tail[link])] += volume[link];
    boardings[nodes.ownerOf(links.head[link])] += volume[link];
  }
  const on = (link: number): number => (link < 0 ? 0 : volume[link]);
  calls.stop.forEach((stop, call) => {
    boardings[call] += on(calls.boardLink[call]);
    alightings[call] += on(calls.alightLink[call]);
    loads[call] = on(calls.rideLink[call]);
    entries[stop] += boardings[call];
  });
  for (let stop = 0; stop < stops.length; stop++) entries[stop] = Math.max(0, entries[stop] - transfers[stop]);
  for (let link = 0; link < volume.length; link++)
    if (links.kind[link] === KIND.egress) exits[nodes.ownerOf(links.tail[link])] += volume[link];
  return { boardings, alightings, loads, entries, transfers, exits };
}
