import { Skim } from '../../strategy/codes.js';
import { groupsOf } from '../../strategy/groups.js';
import { type Graph, TextbookSearch } from '../../strategy/textbook.js';
import { batchRange, columnOf, type Trips } from '../../strategy/trips.js';

/** A link table has no fares, and no costs but its minutes. */
export const SKIM_COUNT: number = Skim.value;

export interface LinkAssignmentInput {
  graph: Graph;
  km: Float64Array;
  /** Between nodes. */
  trips: Trips;
  withSkims: boolean;
}

export interface AssignedLinks {
  volume: Float64Array;
  exposure: Float64Array;
  waitCost: number;
  /** By cell of the batch: the origin's label, which is Infinity where it has no strategy. */
  labels: Float64Array;
  /** SKIM_COUNT values for each cell, NaN where no one travels; empty unless asked for. */
  skims: Float64Array;
}

/** Gives, for a solved search, SKIM_COUNT values for each node. The first wait is the first that a traveller meets. */
function nodeSkimmer(search: TextbookSearch, km: Float64Array): () => Float64Array {
  const { nodeCount, tail, head, cost, frequency } = search.graph;
  const into = groupsOf(tail.length, nodeCount, (link) => head[link]);
  const skims = new Float64Array(nodeCount * SKIM_COUNT);
  const linksToGo = new Int32Array(nodeCount);
  const addLink = (link: number): void => {
    const [share, row, next] = [search.share[link], tail[link] * SKIM_COUNT, head[link] * SKIM_COUNT];
    const firstWait = skims[next + Skim.firstWaitMinutes];
    for (let skim = 0; skim < SKIM_COUNT; skim++) skims[row + skim] += share * skims[next + skim];
    skims[row + Skim.rideMinutes] += share * cost[link];
    skims[row + Skim.km] += share * km[link];
    if (frequency[link] === Infinity) return;
    skims[row + Skim.boardings] += share;
    skims[row + Skim.firstWaitMinutes] += share * (share / frequency[link] - firstWait);
    skims[row + Skim.transferWaitMinutes] += share * firstWait;
  };
  return () => {
    skims.fill(0);
    for (let link = 0; link < tail.length; link++) if (search.share[link] > 0) linksToGo[tail[link]]++;
    const ready = [...linksToGo.keys()].filter((node) => linksToGo[node] === 0);
    for (const node of ready) {
      skims[node * SKIM_COUNT + Skim.costMinutes] = search.label[node];
      for (const link of into.member.subarray(into.first[node], into.first[node + 1])) {
        if (search.share[link] === 0) continue;
        addLink(link);
        if (--linksToGo[tail[link]] === 0) ready.push(tail[link]);
      }
    }
    return skims;
  };
}

/** Solves and loads one batch of destinations at each call, on the textbook kernel. */
export function createTask({ graph, km, trips, withSkims }: LinkAssignmentInput): (batch: number) => AssignedLinks {
  const { nodeCount, frequency } = graph;
  const search = new TextbookSearch(graph);
  const skimNodes = withSkims ? nodeSkimmer(search, km) : undefined;
  const flow = new Float64Array(nodeCount);
  const loaded = new Float64Array(frequency.length);
  return (batch) => {
    const [from, to] = batchRange(trips.destinations.length, batch);
    const labels = new Float64Array(trips.firstCell[to] - trips.firstCell[from]);
    const skims = new Float64Array(withSkims ? labels.length * SKIM_COUNT : 0).fill(Number.NaN);
    const [volume, exposure] = [new Float64Array(loaded.length), new Float64Array(loaded.length)];
    let waitCost = 0;
    for (let position = from, cell = 0; position < to; position++) {
      const column = columnOf(trips, position);
      search.solve(column.destination);
      const ofNodes = skimNodes?.();
      flow.fill(0);
      for (const [at, origin] of column.origins.entries()) {
        labels[cell] = search.label[origin];
        if (labels[cell] < Infinity && origin !== column.destination) {
          flow[origin] = column.trips[at];
          if (ofNodes) skims.set(ofNodes.subarray(origin * SKIM_COUNT, (origin + 1) * SKIM_COUNT), cell * SKIM_COUNT);
        }
        cell++;
      }
      waitCost += search.load(flow, loaded.fill(0));
      for (let link = 0; link < loaded.length; link++) {
        if (loaded[link] === 0) continue;
        volume[link] += loaded[link];
        exposure[link] += (loaded[link] * search.demonProbability(link)) / frequency[link];
      }
    }
    return { volume, exposure, waitCost, labels, skims };
  };
}
