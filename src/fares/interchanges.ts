import { groupBy } from '../model/grouping.js';
import { KIND, type Network } from '../model/network/network.js';
import { NodeNumbers } from '../model/network/node-numbers.js';
import { callsOfLine } from './rides.js';

/** Where riders can change from one line to another. */
export class Interchanges {
  /** By stop: the walks to each stop that a transfer reaches. */
  readonly walksFrom: { to: number; minutes: number }[][];
  private readonly walksTo: number[][];
  private readonly arrivals: number[][];
  private readonly feeders: Map<number, number[]> = new Map();

  constructor(network: Network) {
    const { stops, zones, lines, calls, links, waitOfStop } = network;
    const nodes = new NodeNumbers(stops.length, zones.length);
    const stopsOfWait = groupBy(stops.keys(), (stop) => waitOfStop?.[stop] ?? stop);
    this.walksFrom = stops.map(() => []);
    this.walksTo = stops.map(() => []);
    this.arrivals = stops.map(() => []);
    for (let link = 0; link < links.kind.length; link++) {
      if (links.kind[link] !== KIND.transfer) continue;
      const [from, reached] = [nodes.ownerOf(links.tail[link]), nodes.ownerOf(links.head[link])];
      for (const to of stopsOfWait.get(waitOfStop?.[reached] ?? reached) ?? []) {
        this.walksFrom[from].push({ to, minutes: links.minutes[link] });
        this.walksTo[to].push(from);
      }
    }
    for (const line of lines.keys()) {
      for (const call of callsOfLine(network, line))
        if (calls.alightLink[call] >= 0) this.arrivals[calls.stop[call]].push(line);
    }
  }

  /** The lines from which one can change to those that leave a stop. */
  feedersOf(stop: number): number[] {
    const feeders = this.feeders.get(stop) ?? [...new Set(this.walksTo[stop].flatMap((from) => this.arrivals[from]))];
    this.feeders.set(stop, feeders);
    return feeders;
  }
}
