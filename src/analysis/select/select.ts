import type { SelectedRoute } from '../../model/analyses.js';
import { groupBy, sumOf } from '../../model/grouping.js';
import type { Network } from '../../model/network/network.js';
import type { Task } from '../../parallel/task.js';
import { addFlows, emptyFlows, linkVolumesOf } from '../../strategy/flows.js';
import { batchRange } from '../../strategy/trips.js';
import { type PassInput, type Retracing, retrace } from '../retrace.js';
import { createTask, type SelectInput } from './select-task.js';

const TASK: Task<PassInput & SelectInput, Float64Array> = { module: 'src/analysis/select/select-task.js', createTask };

/** The riders of one class who use any selected link: by cell of the demand, and by link. */
export async function selectRiders(
  retracing: Retracing,
  selected: Uint8Array,
): Promise<{ cellTrips: Float64Array; volumes: Float64Array }> {
  const { graph, trips } = retracing.empty;
  const slots = Array.from({ length: retracing.pool.slotCount }, () => emptyFlows(graph, true));
  const sum = emptyFlows(graph);
  const cellTrips = new Float64Array(trips.trips.length);
  await retrace(retracing, TASK, { selected, slots }, (ofBatch, share, batch, slot) => {
    addFlows(sum, slots[slot], share);
    slots[slot].all.fill(0);
    const firstCell = trips.firstCell[batchRange(trips.destinations.length, batch)[0]];
    for (let at = 0; at < ofBatch.length; at++) cellTrips[firstCell + at] += share * ofBatch[at];
  });
  return { cellTrips, volumes: linkVolumesOf(graph, sum) };
}

/** The routes that carry any of these riders. */
export function routesUsed({ lines, calls, links }: Network, volumes: Float64Array): SelectedRoute[] {
  const byRoute = groupBy(lines.keys(), (line) => `${lines[line].feed}\0${lines[line].routeId}`);
  return [...byRoute.values()].flatMap((ofRoute) => {
    const linksOf = (kind: Int32Array): number[] =>
      ofRoute
        .flatMap((line) => [...kind.subarray(calls.firstOfLine[line], calls.firstOfLine[line + 1])])
        .filter((link) => link >= 0 && volumes[link] > 0);
    const rides = linksOf(calls.rideLink);
    const { feed, routeId, routeName } = lines[ofRoute[0]];
    const boardings = sumOf(linksOf(calls.boardLink), (link) => volumes[link]);
    const passengerKm = sumOf(rides, (link) => volumes[link] * links.km[link]);
    return rides.length > 0 ? [{ feed, routeId, routeName, boardings, passengerKm }] : [];
  });
}
