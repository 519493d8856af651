import { positionsOfBatch } from '../../strategy/batches.js';
import type { Pass } from '../../strategy/pass-task.js';
import { Search } from '../../strategy/search.js';
import { columnOf } from '../../strategy/trips.js';

/** Riders by a pair of calls, whose key is the first call times the number of calls, plus the second. */
export type CallPairs = Map<number, number>;

export interface CallFlows {
  /** From alighting to the next boarding. */
  transfers: CallPairs;
  /** From the start to the end of a ride on one line; empty unless asked for. */
  rides: CallPairs;
}

export function noCallFlows(): CallFlows {
  return { transfers: new Map(), rides: new Map() };
}

export function addRiders(pairs: CallPairs, key: number, riders: number): void {
  pairs.set(key, (pairs.get(key) ?? 0) + riders);
}

/** Follows a batch's riders, and notes where each ride and each transfer starts and ends. */
export function createTask(input: Pass & { stopToStop: boolean }): (batch: number) => CallFlows {
  const { graph, prices, pairs, order, stopToStop } = input;
  const search = new Search(graph, prices);
  /** By call: those who change lines there, and the node that they go on to. */
  const changing = new Float64Array(graph.callCount);
  const nextNode = new Int32Array(graph.callCount);

  const follow = (trips: Float64Array, share: number, { transfers, rides }: CallFlows): void => {
    const strategy = search.trace();
    const { firstLeg, legFrom, legTo, legNext, legShare } = strategy.arrays;
    const passing = strategy.follow(strategy.starters(trips, share));
    const calls: number[] = [];
    for (let node = 0; node < passing.length; node++) {
      for (let leg = firstLeg[node]; leg < firstLeg[node + 1]; leg++) {
        const riders = passing[node] * legShare[leg];
        const call = legTo[leg];
        const onward = strategy.onwardOf(legNext[leg]);
        if (riders === 0) continue;
        if (stopToStop) addRiders(rides, legFrom[leg] * graph.callCount + call, riders);
        if (legNext[leg] < 0 || (onward >= 0 && !graph.onward.isTimed[onward])) continue;
        if (changing[call] === 0) calls.push(call);
        changing[call] += riders;
        nextNode[call] = legNext[leg];
      }
    }
    // What riders board next does not depend on what they came by.
    for (const call of calls) {
      for (let leg = firstLeg[nextNode[call]]; leg < firstLeg[nextNode[call] + 1]; leg++) {
        addRiders(transfers, call * graph.callCount + legFrom[leg], changing[call] * legShare[leg]);
      }
      changing[call] = 0;
    }
  };
  return (batch) => {
    const flows = noCallFlows();
    const positions = positionsOfBatch(order, batch);
    search.sweep(pairs, positions, {
      destination: (at, share) => follow(columnOf(pairs, positions[at]).trips, share, flows),
    });
    return flows;
  };
}
