import type { RideFlow, TransferFlow } from '../../model/analyses.js';
import type { Network } from '../../model/network/network.js';
import type { Task } from '../../parallel/task.js';
import type { Pass } from '../../strategy/pass-task.js';
import type { TransitGraph } from '../../strategy/transit-graph.js';
import { type Retracing, retrace } from '../retrace.js';
import { addRiders, type CallFlows, type CallPairs, createTask, noCallFlows } from './transfers-task.js';

const TASK: Task<Pass & { stopToStop: boolean }, CallFlows> = {
  module: 'src/analysis/transfers/transfers-task.js',
  createTask,
};

export function addCallFlows(sum: CallFlows, flows: CallFlows, share: number = 1): void {
  for (const part of ['transfers', 'rides'] as const) {
    for (const [key, riders] of flows[part]) addRiders(sum[part], key, share * riders);
  }
}

export async function followRiders(retracing: Retracing, stopToStop: boolean): Promise<CallFlows> {
  const sum = noCallFlows();
  await retrace(retracing, TASK, { stopToStop }, (flows, share) => addCallFlows(sum, flows, share));
  return sum;
}

function* inOrder(
  pairs: CallPairs,
  { callCount }: TransitGraph,
): Generator<[from: number, to: number, riders: number]> {
  for (const key of Float64Array.from(pairs.keys()).sort()) {
    yield [Math.floor(key / callCount), key % callCount, pairs.get(key) as number];
  }
}

/** Adds up the lines of each route. */
export function transfersByRoute({ lines }: Network, graph: TransitGraph, transfers: CallPairs): TransferFlow[] {
  const rows = new Map<string, TransferFlow>();
  for (const [alight, board, riders] of inOrder(transfers, graph)) {
    const [fromStop, toStop] = [graph.callStop[alight], graph.callStop[board]];
    const { routeId: fromRouteId, routeName: fromRouteName } = lines[graph.callLine[alight]];
    const { routeId: toRouteId, routeName: toRouteName } = lines[graph.callLine[board]];
    const key = `${fromStop} ${toStop} ${fromRouteId}\0${toRouteId}`;
    const volume = (rows.get(key)?.volume ?? 0) + riders;
    rows.set(key, { fromStop, toStop, fromRouteId, toRouteId, fromRouteName, toRouteName, volume });
  }
  return [...rows.values()];
}

export function* ridesByLine(graph: TransitGraph, rides: CallPairs): Generator<RideFlow> {
  for (const [from, to, volume] of inOrder(rides, graph)) {
    const line = graph.callLine[from];
    const before = graph.firstCall[line] - 1;
    yield { line, fromSequence: from - before, toSequence: to - before, volume };
  }
}
