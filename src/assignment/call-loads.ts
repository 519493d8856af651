import type { CallFares } from '../model/fares.js';
import type { Network } from '../model/network/network.js';
import { NodeNumbers } from '../model/network/node-numbers.js';
import type { LinkLoads } from '../model/runs/results.js';

/** By call. A timed transfer counts as an alighting at one call, and as a later boarding at another. */
export interface CallLoads {
  boardings: Float64Array;
  transferBoardings: Float64Array;
  alightings: Float64Array;
}

export function ofCalls(values: Float64Array, links: Int32Array): Float64Array {
  const ofCall = new Float64Array(links.length);
  for (let call = 0; call < links.length; call++) if (links[call] >= 0) ofCall[call] = values[links[call]];
  return ofCall;
}

export function callLoadsOf(
  { stops, zones, calls, links, timedTransfers = [] }: Network,
  { volume, transferVolume = new Float64Array(volume.length) }: Pick<LinkLoads, 'volume'> & Partial<LinkLoads>,
): CallLoads {
  const nodes = new NodeNumbers(stops.length, zones.length);
  const boardings = ofCalls(volume, calls.boardLink);
  const transferBoardings = ofCalls(transferVolume, calls.boardLink);
  const alightings = ofCalls(volume, calls.alightLink);
  for (const { link } of timedTransfers) {
    alightings[nodes.ownerOf(links.tail[link])] += volume[link];
    boardings[nodes.ownerOf(links.head[link])] += volume[link];
    transferBoardings[nodes.ownerOf(links.head[link])] += volume[link];
  }
  return { boardings, transferBoardings, alightings };
}

/** By line: adds what the riders of one class pay. */
export function addRevenue(revenue: Float64Array, network: Network, loads: LinkLoads, fares: CallFares): void {
  const { firstOfLine, rideLink } = network.calls;
  const { boardings, transferBoardings: later } = callLoadsOf(network, loads);
  for (let line = 0; line < revenue.length; line++) {
    for (let call = firstOfLine[line]; call < firstOfLine[line + 1] - 1; call++) {
      revenue[line] += (boardings[call] - later[call]) * fares.first[call] + later[call] * fares.later[call];
      revenue[line] += loads.volume[rideLink[call]] * fares.ride[call];
    }
  }
}
