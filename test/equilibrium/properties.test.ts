import fc from 'fast-check';
import { expect, it } from 'vitest';
import { plainValuesOf } from '../../src/assignment/plain-graph.js';
import { capacityOf } from '../../src/equilibrium/capacity.js';
import { Crowded } from '../../src/equilibrium/crowded.js';
import { equilibrate, methodOf } from '../../src/equilibrium/equilibrate.js';
import { unpackCongestion } from '../../src/equilibrium/packed-congestion.js';
import { congestionSchema } from '../../src/model/settings/congestion.js';
import { Assigner } from '../../src/parallel/assigner.js';
import { Pool } from '../../src/parallel/pool.js';
import { Total } from '../../src/strategy/codes.js';
import { addFlows, emptyFlows, linkVolumesOf, total, weightedSum } from '../../src/strategy/flows.js';
import { congested } from '../../src/strategy/transit-costs.js';
import { batchSizeOf, columnOf } from '../../src/strategy/trips.js';
import { fastAssignment, textbookAssignment, worstDifference, worstImbalance } from '../support/judges.js';
import { randomNetwork, seeds } from '../support/random-network.js';

/** Two classes on a random network, with vehicles sized so that the fullest is this full before any crowding. */
async function solve(
  seed: number,
  peakLoad: number,
  congestion: object,
  { stops = 12, lines = 14, frankWolfe = false } = {},
) {
  const { network, graph, ridersOf } = randomNetwork(seed, { stops, lines, ties: false });
  const classes = [ridersOf(), ridersOf()];
  const settings = congestionSchema.parse(congestion);
  const assigner = new Assigner(graph, new Pool(1));
  const first = [];
  for (const riders of classes) first.push((await assigner.assign(riders)).flows);
  const sumOver = (volumes: Float64Array[]) => volumes.reduce((a, b) => a.map((value, link) => value + b[link]));
  const uncongested = sumOver(first.map((flows) => linkVolumesOf(graph, flows)));
  const perVehicle = [...graph.rideLink].map(
    (link, call) => (uncongested[link] ?? 0) / network.lines[graph.callLine[call]].vehicleTrips,
  );
  const places = Math.max(0.01, ...perVehicle) / peakLoad;
  const capacity = capacityOf(
    graph,
    network.lines,
    network.lines.map(() => ({ seats: places / 2, places })),
  );
  const problem = { assigner, classes, capacity, settings };
  const method = frankWolfe ? new Crowded(problem, first, 1) : await methodOf(problem, first);
  const result = await equilibrate(problem, method);
  const volumes = result.flows.map((flows) => linkVolumesOf(graph, flows));
  return { network, graph, classes, capacity, result, volumes, volume: sumOver(volumes), uncongested };
}

type Solved = Awaited<ReturnType<typeof solve>>;

/** One destination's flows, found again by following each iteration's strategies and mixing them by their shares. */
function retraced({ graph, result }: Solved, riders: Solved['classes'][0], position: number, key: string) {
  const { destination, origins, trips: counts } = columnOf(riders.trips, position);
  const trips = {
    destinations: Int32Array.of(destination),
    firstCell: Int32Array.of(0, origins.length),
    origin: origins,
    trips: counts,
  };
  const mixed = emptyFlows(graph);
  result.iterations.forEach(({ share }, at) => {
    const model = key === 'rideFactor' ? 'crowded' : 'capacitated';
    const blocks = unpackCongestion(graph, model, result.iterations[at - 1]?.congestion);
    const batch = Math.floor(position / batchSizeOf(riders.trips.destinations.length));
    const costs = congested(riders.costs, blocks[batch % blocks.length]);
    if (share > 0) addFlows(mixed, fastAssignment(graph, { ...riders, trips, costs }).flows, share);
  });
  return mixed;
}

/** The gap, worked out again from its formula, with the textbook kernel's labels and none of the solver's sums. */
function judge(solved: Solved, key: 'rideFactor' | 'frequencyFactor', factors: Float64Array) {
  const { network, graph, classes, volumes } = solved;
  const { first } = graph.boardings;
  let [used, best] = [0, 0];
  classes.forEach((riders, at) => {
    const costs = congested(riders.costs, { [key]: factors });
    const longestWaits = (boarded: Float64Array) => {
      const headways = boarded.map((count, boarding) => count && count / costs.frequency[boarding]);
      return total(
        Float64Array.from({ length: graph.stopCount }, (_, stop) =>
          Math.max(0, ...headways.subarray(first[stop], first[stop + 1])),
        ),
      );
    };
    const sum = emptyFlows(graph);
    for (let position = 0; position < graph.zoneCount; position++) {
      const flows = retraced(solved, riders, position, key);
      addFlows(sum, flows);
      if (key === 'rideFactor') used += flows.totals[Total.waitCost];
      else
        used +=
          costs.firstWait * longestWaits(flows.firstBoard) + costs.transferWait * longestWaits(flows.transferBoard);
    }
    const textbook = textbookAssignment(network, graph, { ...riders, costs });
    used += weightedSum(volumes[at], plainValuesOf(graph, Int32Array.from(volumes[at].keys()), costs));
    best += textbook.cost;
    expect(worstDifference(linkVolumesOf(graph, sum), volumes[at])).toBeLessThan(1e-9);
    expect(worstImbalance(network, volumes[at], textbook.surplus)).toBeLessThan(1e-8);
  });
  return best > 0 ? used / best - 1 : 0;
}

it('crowded: no strategy in use costs more than the best, within the gap', async () => {
  let iterated = 0;
  await fc.assert(
    fc.asyncProperty(seeds, async (seed) => {
      const solved = await solve(seed, 2.5, { model: 'crowded', weight: 0.8, exponent: 3, gap: 1e-6 });
      const { graph, volume, capacity, result } = solved;
      const factors = Float64Array.from(
        graph.rideLink,
        (link, call) => 1 + 0.8 * ((volume[link] ?? 0) / capacity.places[call]) ** 3,
      );
      expect(result.endReason).toBe('gap_reached');
      expect(Math.abs(judge(solved, 'rideFactor', factors))).toBeLessThan(1.01e-6);
      iterated += Number(result.iterations.length > 2);
    }),
    { seed: 5, numRuns: 30 },
  );
  expect(iterated).toBeGreaterThan(10);
});

it('crowded: mixing all the trials takes far fewer iterations than Frank-Wolfe', async () => {
  const iterations = { mixing: 0, frankWolfe: 0 };
  for (const seed of [1e8, 2e8, 3e8]) {
    for (const frankWolfe of [false, true]) {
      const { result } = await solve(
        seed,
        3,
        { model: 'crowded', gap: 1e-4, maxIterations: 500 },
        { stops: 40, lines: 40, frankWolfe },
      );
      iterations[frankWolfe ? 'frankWolfe' : 'mixing'] += result.iterations.length;
    }
  }
  expect(iterations.mixing).toBeLessThan(0.75 * iterations.frankWolfe);
});

it('capacitated: the gap that it reports is the true one, and falls', async () => {
  let converged = 0;
  await fc.assert(
    fc.asyncProperty(seeds, async (seed) => {
      const solved = await solve(seed, 1.2, { model: 'capacitated', beta: 2, gap: 0.005, maxIterations: 60 });
      const { graph, volume, capacity, result } = solved;
      const factors = Float64Array.from(graph.boardings.member, (call) => {
        const [boarding, leaving, places] = [
          volume[graph.boardLink[call]],
          volume[graph.rideLink[call]],
          capacity.places[call],
        ];
        const floor = Math.min(1, capacity.headwayMinutes[call] / 999);
        return leaving >= places ? floor : Math.max(floor, 1 - (boarding / (places - leaving + boarding)) ** 2);
      });
      expect(judge(solved, 'frequencyFactor', factors)).toBeCloseTo(Number(result.iterations.at(-1)?.gap), 7);
      converged += Number(result.endReason === 'gap_reached');
    }),
    { seed: 6, numRuns: 20 },
  );
  expect(converged).toBeGreaterThanOrEqual(18);
});

it.each(['crowded', 'capacitated'])('%s: huge vehicles give the uncongested result', async (model) => {
  await fc.assert(
    fc.asyncProperty(seeds, async (seed) => {
      const { volume, uncongested, result } = await solve(seed, 1e-6, { model, gap: 1e-9 });
      expect(result.endReason).toBe('gap_reached');
      expect(worstDifference(volume, uncongested)).toBeLessThan(1e-9);
    }),
    { seed: 7, numRuns: 15 },
  );
});
