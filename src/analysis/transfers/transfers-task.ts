import { LineSearch } from '../../strategy/line-search.js';
import { OriginChoices } from '../../strategy/origins.js';
import { batchRange, columnOf } from '../../strategy/trips.js';
import { Journeys } from '../journeys.js';
import type { PassInput } from '../retrace.js';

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
export function createTask(input: PassInput & { stopToStop: boolean }): (batch: number) => CallFlows {
  const { graph, costs, walks, trips, stopToStop } = input;
  const search = new LineSearch(graph, costs);
  const origins = new OriginChoices(search, walks);
  const journeys = new Journeys(search);
  const firstFlow = new Float64Array(graph.stopCount);
  const changing = new Float64Array(graph.callCount);

  const follow = (position: number, { transfers, rides }: CallFlows): void => {
    const column = columnOf(trips, position);
    search.solve(column.destination);
    origins.choose(column.destination, column.origins);
    firstFlow.fill(0);
    for (let at = 0; at < column.origins.length; at++) {
      if (origins.choice[at] >= 0) firstFlow[graph.access.stop[origins.choice[at]]] += column.trips[at];
    }
    journeys.follow(firstFlow, (journey, riders) => {
      if (journeys.nextStop[journey] >= 0) changing[journeys.alightCall[journey]] += riders;
      if (stopToStop)
        journeys.forEachRide(journey, (from, to) => addRiders(rides, from * graph.callCount + to, riders));
    });
    // What riders board next does not depend on what they came by.
    for (let call = 0; call < changing.length; call++) {
      if (changing[call] === 0) continue;
      const next = graph.transferHead[search.exitChoice[graph.callStop[call]]];
      for (let journey = 0, count = journeys.from(next, false); journey < count; journey++) {
        addRiders(
          transfers,
          call * graph.callCount + journeys.boardCall[journey],
          changing[call] * journeys.share[journey],
        );
      }
      changing[call] = 0;
    }
  };
  return (batch) => {
    const flows = noCallFlows();
    const [from, to] = batchRange(trips.destinations.length, batch);
    for (let position = from; position < to; position++) follow(position, flows);
    return flows;
  };
}
