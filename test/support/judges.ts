import { plainGraphOf } from '../../src/assignment/plain-graph.js';
import type { Network } from '../../src/model/network/network.js';
import { NodeNumbers } from '../../src/model/network/node-numbers.js';
import { inLaneOrder, laneBatchesOf, laneBatchSizeOf, positionsOfBatch } from '../../src/strategy/batches.js';
import { Skim } from '../../src/strategy/codes.js';
import { addSparseFlows, emptyFlows, linkVolumesOf } from '../../src/strategy/flows.js';
import { createTask } from '../../src/strategy/pass-task.js';
import type { Riders } from '../../src/strategy/riders.js';
import { TextbookSearch } from '../../src/strategy/textbook.js';
import type { TransitGraph } from '../../src/strategy/transit-graph.js';
import { columnOf } from '../../src/strategy/trips.js';

/** The whole assignment on the fast kernel, in this thread, with its skims by cell. */
export function fastAssignment(graph: TransitGraph, { trips, ...prices }: Riders) {
  const flows = emptyFlows(graph);
  const order = inLaneOrder(graph, trips.destinations);
  const columns = Array.from({ length: Skim.count }, (_, column) => column);
  const slot = new Float64Array(Skim.count * graph.zoneCount * laneBatchSizeOf(order.length));
  const wanted = { loads: true, keepsBoardings: false, skimming: {}, columns, slots: [slot] };
  const runBatch = createTask({ graph, prices, pairs: trips, order, ...wanted });
  const skims = new Float64Array(Skim.count * trips.trips.length);
  for (const batch of laneBatchesOf(order)) {
    const loaded = runBatch(batch, 0).flows;
    if (loaded) addSparseFlows(flows, loaded);
    let end = 0;
    for (const position of positionsOfBatch(order, batch)) {
      const length = Skim.count * (trips.firstCell[position + 1] - trips.firstCell[position]);
      skims.set(slot.subarray(end, end + length), Skim.count * trips.firstCell[position]);
      end += length;
    }
  }
  const skim = (name: keyof typeof Skim) => Array.from(trips.trips, (_, cell) => skims[Skim.count * cell + Skim[name]]);
  const labels = skim('costMinutes').map((cost) => (Number.isNaN(cost) ? Infinity : cost));
  return { flows, labels, skim, volume: linkVolumesOf(graph, flows) };
}

/** The whole assignment on the textbook kernel. `surplus` is, by node, the trips that start less those that end. */
export function textbookAssignment(network: Network, graph: TransitGraph, { costs, trips }: Riders) {
  const plain = plainGraphOf(network, graph, costs);
  const nodes = new NodeNumbers(graph.stopCount, graph.zoneCount);
  const search = new TextbookSearch(plain);
  const plainVolume = new Float64Array(plain.tail.length);
  const surplus = new Float64Array(plain.nodeCount);
  const labels: number[] = [];
  let [cost, waitCost] = [0, 0];
  for (let position = 0; position < trips.destinations.length; position++) {
    const column = columnOf(trips, position);
    search.solve(nodes.destination(column.destination));
    const flow = new Float64Array(plain.nodeCount);
    column.origins.forEach((origin, at) => {
      const label = origin === column.destination ? Infinity : search.label[nodes.origin(origin)];
      labels.push(label);
      if (label === Infinity) return;
      flow[nodes.origin(origin)] = column.trips[at];
      surplus[nodes.origin(origin)] += column.trips[at];
      surplus[nodes.destination(column.destination)] -= column.trips[at];
      cost += column.trips[at] * label;
    });
    waitCost += search.load(flow, plainVolume);
  }
  const volume = new Float64Array(graph.linkCount);
  for (const [link, stored] of plain.storedLink.entries()) volume[stored] += plainVolume[link];
  return { plain, labels, cost, waitCost, volume, surplus };
}

/** The largest difference, at any node, between what leaves and what arrives or starts there. */
export function worstImbalance({ links }: Network, volume: Float64Array, surplus: Float64Array) {
  const balance = surplus.slice();
  volume.forEach((riders, link) => {
    balance[links.tail[link]] -= riders;
    balance[links.head[link]] += riders;
  });
  return Math.max(...balance.map(Math.abs));
}

/** Relative to the larger, or absolute below 1. Equal infinities do not differ. */
export function worstDifference(a: ArrayLike<number>, b: ArrayLike<number>) {
  if (a.length !== b.length) return Infinity;
  return Math.max(
    0,
    ...Array.from(a, (value, at) => (value === b[at] ? 0 : Math.abs(value - b[at]) / Math.max(1, value, b[at]))),
  );
}
