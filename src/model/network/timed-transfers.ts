import { emptyLinks, type Links, type Network } from './network.js';
import { NodeNumbers } from './node-numbers.js';

/** The network without the timed transfers from and to some lines. They come last, so no other link moves. */
export function withoutTimedTransfers(network: Network, lines: Iterable<number>): Network {
  const { calls, links, timedTransfers = [] } = network;
  const nodes = new NodeNumbers(network.stops.length, network.zones.length);
  const isDropped = new Uint8Array(calls.stop.length);
  for (const line of lines) isDropped.fill(1, calls.firstOfLine[line], calls.firstOfLine[line + 1]);
  const kept = timedTransfers.filter(
    ({ link }) => !isDropped[nodes.ownerOf(links.tail[link])] && !isDropped[nodes.ownerOf(links.head[link])],
  );
  if (kept.length === timedTransfers.length) return network;
  const first = links.kind.length - timedTransfers.length;
  const fewer = emptyLinks(first + kept.length);
  for (const column of Object.keys(links) as (keyof Links)[]) {
    fewer[column].set(links[column].subarray(0, first));
    for (const [at, { link }] of kept.entries()) fewer[column][first + at] = links[column][link];
  }
  return { ...network, links: fewer, timedTransfers: kept.map((timed, at) => ({ ...timed, link: first + at })) };
}
