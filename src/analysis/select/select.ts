import { callLoadsOf } from '../../assignment/call-loads.js';
import type { SelectedRoute } from '../../model/analyses.js';
import { groupBy, sumOf } from '../../model/grouping.js';
import type { Network } from '../../model/network/network.js';
import type { Task } from '../../parallel/task.js';
import { addSparseFlows, emptyFlows, linkVolumesOf, total } from '../../strategy/flows.js';
import { laidOut } from '../../strategy/link-values.js';
import type { Pass } from '../../strategy/pass-task.js';
import { type Retracing, retrace } from '../retrace.js';
import { createTask, type SelectedBatch, type SelectInput } from './select-task.js';

const TASK: Task<Pass & SelectInput, SelectedBatch> = { module: 'src/analysis/select/select-task.js', createTask };

/** The riders of one class who use any of some links: by cell of the demand, and by link. */
export async function selectRiders(
  retracing: Retracing,
  links: number[],
): Promise<{ cellTrips: Float64Array; volumes: Float64Array }> {
  const { graph } = retracing;
  const { firstCell, origin } = retracing.riders.trips;
  const ofLink = new Float64Array(graph.linkCount);
  for (const link of links) ofLink[link] = 1;
  const sum = emptyFlows(graph);
  const cellTrips = new Float64Array(origin.length);
  await retrace(retracing, TASK, { selected: laidOut(graph, { ofLink }) }, ({ flows, trips }, share, positions) => {
    addSparseFlows(sum, flows, share);
    trips.forEach((ofOrigin, at) => {
      const first = firstCell[positions[at]];
      for (let cell = 0; cell < ofOrigin.length; cell++) cellTrips[first + cell] += share * ofOrigin[cell];
    });
  });
  return { cellTrips, volumes: linkVolumesOf(graph, sum) };
}

/** The routes that carry any of these riders. */
export function routesUsed(network: Network, volumes: Float64Array): SelectedRoute[] {
  const { lines, calls, links } = network;
  const boarded = callLoadsOf(network, { volume: volumes }).boardings;
  const byRoute = groupBy(lines.keys(), (line) => `${lines[line].feed}\0${lines[line].routeId}`);
  return [...byRoute.values()].flatMap((ofRoute) => {
    const rides = ofRoute
      .flatMap((line) => [...calls.rideLink.subarray(calls.firstOfLine[line], calls.firstOfLine[line + 1])])
      .filter((link) => link >= 0 && volumes[link] > 0);
    const { feed, routeId, routeName } = lines[ofRoute[0]];
    const boardings = sumOf(ofRoute, (line) =>
      total(boarded.subarray(calls.firstOfLine[line], calls.firstOfLine[line + 1])),
    );
    const passengerKm = sumOf(rides, (link) => volumes[link] * links.km[link]);
    return rides.length > 0 ? [{ feed, routeId, routeName, boardings, passengerKm }] : [];
  });
}
