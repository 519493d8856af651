import { join } from 'node:path';
import { plainGraphOf } from '../../src/assignment/plain-graph.js';
import { costsOf, zoneWalksOf } from '../../src/assignment/pricing.js';
import { transitGraphOf } from '../../src/assignment/transit-graph-of.js';
import { loadNetwork } from '../../src/db/network/load-network.js';
import { reading } from '../../src/db/store.js';
import { buildNetwork } from '../../src/index.js';
import { NodeNumbers } from '../../src/model/network/node-numbers.js';
import { costSettings } from '../../src/model/settings/cost.js';
import { networkSchema } from '../../src/model/settings/network.js';
import { Assigner } from '../../src/parallel/assigner.js';
import { withPool } from '../../src/parallel/pool.js';
import { inLaneOrder, laneBatchesOf, laneBatchSizeOf } from '../../src/strategy/batches.js';
import { Skim, Total } from '../../src/strategy/codes.js';
import { addSparseFlows, emptyFlows, type SparseFlows } from '../../src/strategy/flows.js';
import { createTask } from '../../src/strategy/pass-task.js';
import { shareFloats, shareInts } from '../../src/strategy/shared-arrays.js';
import { type Graph, TextbookSearch } from '../../src/strategy/textbook.js';
import { columnOf, type Trips } from '../../src/strategy/trips.js';
import type { City } from './cities.js';
import { inRounds, medianSeconds, ratio, report, type Timed, timed } from './measure.js';
import { peerOn } from './peer.js';

/** The peer scans the whole list of pairs for each destination, so a sample is the fair way to time it. */
const SAMPLE = 40;
/** Enough for batches of full size, and for a turn about as long as the peer's. */
const OUR_SAMPLE = 1000;

/** A city's kernels, on the same links. Each gives its seconds for one destination, and its total cost. */
export interface Kernels {
  links: number;
  zones: number;
  ours(options?: { withSkims?: boolean; sample?: number }): Timed;
  /** Through the pool, as a run does it, with the threads' start included. */
  onThreads(threads: number): Promise<{ seconds: number }>;
  textbook(): Timed;
  peer: ((withCost?: boolean) => Timed) | null;
}

/** One trip from every other zone to each of some evenly spread destinations. */
function sampleTrips(zoneCount: number, count: number): Trips {
  const destinations = Int32Array.from({ length: count }, (_, at) => (at * zoneCount) / count);
  const others = zoneCount - 1;
  const origin = Int32Array.from({ length: count * others }, (_, cell) => {
    const zone = cell % others;
    return zone + Number(zone >= destinations[Math.floor(cell / others)]);
  });
  const firstCell = Int32Array.from({ length: count + 1 }, (_, at) => at * others);
  return { destinations, firstCell, origin, trips: new Float64Array(origin.length).fill(1) };
}

function per(count: number, { seconds, cost }: Timed): Timed {
  return { seconds: seconds / count, cost };
}

function timeTextbook(graph: Graph, nodes: NodeNumbers, trips: Trips): Timed {
  const search = new TextbookSearch(graph);
  const [flow, volume] = [new Float64Array(graph.nodeCount), new Float64Array(graph.tail.length)];
  return timed(() => {
    let cost = 0;
    for (let position = 0; position < SAMPLE; position++) {
      const { destination, origins } = columnOf(trips, position);
      search.solve(nodes.destination(destination));
      flow.fill(0);
      for (const origin of origins) {
        const label = search.label[nodes.origin(origin)];
        if (label === Infinity) continue;
        flow[nodes.origin(origin)] = 1;
        cost += label;
      }
      search.load(flow, volume);
    }
    return cost;
  });
}

export async function kernelsOf(city: City): Promise<Kernels> {
  const db = join(city.folder, 'kernels.db');
  const { networkId } = await buildNetwork({ db, feeds: [city.feed], zones: city.zones, date: city.date });
  const network = await reading(db, (store) => loadNetwork(store, networkId));
  const graph = transitGraphOf(network);
  const { stopCount, zoneCount, linkCount } = graph;
  console.log(
    `\n${city.name}: ${network.lines.length} lines, ${stopCount} stops, ${zoneCount} zones, ${linkCount} links`,
  );
  const costs = costsOf(network, graph, costSettings(), null);
  const walks = zoneWalksOf(network, networkSchema.parse({}), costSettings());
  const plain = plainGraphOf(network, graph, costs);
  const nodes = new NodeNumbers(stopCount, zoneCount);
  const few = sampleTrips(zoneCount, SAMPLE);
  const peer = peerOn(
    city.folder,
    plain,
    few.origin.map((zone) => nodes.origin(zone)),
    few.origin.map((_, cell) => nodes.destination(few.destinations[Math.floor(cell / (zoneCount - 1))])),
  );
  const ours: Kernels['ours'] = ({ withSkims, sample = OUR_SAMPLE } = {}) => {
    const pairs = sampleTrips(zoneCount, sample);
    const columns = Array.from({ length: withSkims ? Skim.count : 0 }, (_, column) => column);
    const slots = [new Float64Array(columns.length * zoneCount * laneBatchSizeOf(sample))];
    const pass = (): number => {
      const flows = emptyFlows(graph);
      const order = inLaneOrder(graph, pairs.destinations);
      const wanted = { loads: true, keepsBoardings: false, skimming: {}, columns, slots };
      const runBatch = createTask({ graph, prices: { costs, walks }, pairs, order, ...wanted });
      for (const batch of laneBatchesOf(order)) addSparseFlows(flows, runBatch(batch, 0).flows as SparseFlows);
      return flows.totals[Total.labelCost];
    };
    return per(sample, timed(pass));
  };
  return {
    links: linkCount,
    zones: zoneCount,
    ours,
    onThreads: async (threads) => {
      const { destinations, firstCell, origin, trips } = sampleTrips(zoneCount, zoneCount);
      const shared = { destinations, firstCell, origin: shareInts(origin), trips: shareFloats(trips) };
      const start = performance.now();
      await withPool(threads, (pool) => new Assigner(graph, pool).assign({ costs, walks, trips: shared }));
      return { seconds: (performance.now() - start) / 1000 };
    },
    textbook: () => per(SAMPLE, timeTextbook(plain, nodes, few)),
    peer: peer && ((withCost) => per(SAMPLE, peer(withCost))),
  };
}

function perDestination(rounds: Timed[]): string {
  return `${(1000 * medianSeconds(rounds)).toFixed(2)} ms a destination`;
}

/** Times each kernel on one thread, and checks that their total costs agree. */
export function benchKernels({ ours, textbook, peer }: Kernels): void {
  const { cost } = ours({ sample: SAMPLE });
  const agreement = (name: string, other: Timed): string => {
    const difference = Math.abs(other.cost / cost - 1);
    if (!(difference < 1e-9)) throw new Error(`${name} gives a total cost of ${other.cost}, and we ${cost}.`);
    return `costs differ by ${difference.toExponential(0)}`;
  };
  const times = inRounds({
    withSkims: () => ours({ withSkims: true }),
    ours: () => ours(),
    peer: () => peer?.() as Timed,
  });
  const against = (rounds: Timed[], fast: Timed[] = times.ours): string =>
    `${perDestination(rounds)}, ${ratio(rounds, fast)}`;
  report('Fast kernel', perDestination(times.ours));
  report('Fast kernel with skims', against(times.withSkims));
  const once = inRounds({ ours: () => ours(), textbook }, 1);
  report(
    'Textbook kernel',
    `${against(once.textbook, once.ours)}; ${agreement('The textbook kernel', once.textbook[0])}`,
  );
  report(
    'AequilibraE',
    peer ? `${against(times.peer)}; ${agreement('AequilibraE', peer(true))}` : 'not timed: Python cannot import it',
  );
}
