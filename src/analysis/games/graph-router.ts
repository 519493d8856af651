import { setImmediate } from 'node:timers/promises';
import type { Graph } from '../../strategy/textbook.js';
import { columnOf, type Trips } from '../../strategy/trips.js';
import type { Router } from './network-tester.js';
import { ShortestPaths } from './shortest-paths.js';
import type { Plan } from './tester-program.js';
import { groupsOfTrips } from './trip-groups.js';

/** Routes trips between the nodes of any graph. Pairs without a path are left out. */
export function graphRouter(graph: Graph, trips: Trips, signal?: AbortSignal): Router {
  const { cost, frequency } = graph;
  const links = [...frequency.keys()].filter((link) => frequency[link] > 0 && frequency[link] < Infinity);
  const groups = groupsOfTrips(trips, links.length);
  const paths = new ShortestPaths(graph, 'backward');
  const route = async (chance: Float64Array): Promise<Plan[]> => {
    const price = cost.slice();
    for (const [target, link] of links.entries()) price[link] += chance[target] / frequency[link];
    const plans: Plan[] = [];
    for (const [group, own] of groups.entries()) {
      const volume = new Float64Array(cost.length);
      let tripsUnassigned = 0;
      for (let position = 0; position < own.destinations.length; position++) {
        const column = columnOf(own, position);
        const distance = paths.solve(column.destination, price);
        for (const [at, origin] of column.origins.entries())
          if (distance[origin] === Infinity) tripsUnassigned += column.trips[at];
        paths.load(column.origins, column.trips, volume);
        // Lets a signal's handler run.
        await setImmediate();
        signal?.throwIfAborted();
      }
      plans.push({
        group,
        tripsUnassigned,
        cost: volume.reduce((sum, riders, link) => (riders > 0 ? sum + riders * cost[link] : sum), 0),
        volume: Float32Array.from(links, (link) => volume[link]),
        exposure: Float64Array.from(links, (link) => volume[link] / frequency[link]),
      });
    }
    return plans;
  };
  return { links, route };
}
