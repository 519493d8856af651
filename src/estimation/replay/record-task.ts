import { positionsOfBatch } from '../../strategy/batches.js';
import type { Pass } from '../../strategy/pass-task.js';
import { Search } from '../../strategy/search.js';
import type { Strategy } from '../../strategy/strategy.js';
import type { TransitGraph } from '../../strategy/transit-graph.js';

/** How a ride starts or ends. A ride's `start` and `end` are a call, times RIDE_ENDS, plus one of these. */
export const [TRIP_END, TRANSFER, SEATED, RIDE_ENDS] = [0, 1, 2, 3];

/** The strategy to one destination at one taste, with no more than counts can see. */
export interface Recording {
  /** Of the destination, among those of the trips. */
  position: number;
  /** Of its riders, who have this taste. */
  share: number;
  /** Otherwise every node comes after those that it leads to. */
  hasCycles: boolean;
  /** By origin: the node where it starts. Node 0 is the destination, and stands for not riding too. */
  originNode: Int32Array;
  /** Node n owns the rides from `firstRide[n]` up to `firstRide[n + 1]`. */
  firstRide: Int32Array;
  /** For each ride: its start, its end, and the node that it leads to. */
  rides: Int32Array;
  rideShare: Float32Array;
}

function recordingOf(strategy: Strategy, { onward }: TransitGraph, position: number, share: number): Recording {
  const { nodeCount, originCount } = strategy;
  const { nodeOrder, firstLeg, legFrom, legTo, legNext, legShare } = strategy.arrays;
  const numberOf = new Int32Array(nodeCount + 1);
  for (let at = 0; at < nodeCount; at++) numberOf[nodeOrder[at] + 1] = at + 1;
  const rideCount = nodeCount > 0 ? firstLeg[nodeCount] : 0;
  const [firstRide, rides] = [new Int32Array(nodeCount + 2), new Int32Array(3 * rideCount)];
  const rideShare = new Float32Array(rideCount);
  const changeAt = (node: number): number => {
    const link = strategy.onwardOf(node);
    return link < 0 || onward.isTimed[link] ? TRANSFER : SEATED;
  };
  let hasCycles = false;
  for (let at = 0, ride = 0; at < nodeCount; at++) {
    const node = nodeOrder[at];
    const start = strategy.isFirstWait(node) ? TRIP_END : changeAt(node);
    for (let leg = firstLeg[node]; leg < firstLeg[node + 1]; leg++, ride++) {
      rides[3 * ride] = RIDE_ENDS * legFrom[leg] + start;
      rides[3 * ride + 1] = RIDE_ENDS * legTo[leg] + (legNext[leg] < 0 ? TRIP_END : changeAt(legNext[leg]));
      rides[3 * ride + 2] = numberOf[legNext[leg] + 1];
      rideShare[ride] = legShare[leg];
      hasCycles ||= rides[3 * ride + 2] > at;
    }
    firstRide[at + 2] = ride;
  }
  const originNode = strategy.arrays.originNode.slice(0, originCount);
  for (let at = 0; at < originCount; at++) originNode[at] = numberOf[originNode[at] + 1];
  return { position, share, hasCycles, originNode, firstRide, rides, rideShare };
}

/** Solves one batch of destinations at each call, and writes down their strategies. */
export function createTask({ graph, prices, pairs, order }: Pass): (batch: number) => Recording[] {
  const search = new Search(graph, prices);
  return (batch) => {
    const positions = positionsOfBatch(order, batch);
    const recordings: Recording[] = [];
    search.sweep(pairs, positions, {
      destination: (at, share) => void recordings.push(recordingOf(search.trace(), graph, positions[at], share)),
    });
    return recordings;
  };
}
