import { join } from 'node:path';
import { plainGraphOf } from '../../src/assignment/plain-graph.js';
import { costsOf, straightWalksOf } from '../../src/assignment/pricing.js';
import { transitGraphOf } from '../../src/assignment/transit-graph-of.js';
import { loadNetwork } from '../../src/db/networks.js';
import { reading } from '../../src/db/store.js';
import { buildNetwork } from '../../src/index.js';
import { NodeNumbers } from '../../src/model/node-numbers.js';
import { costSettings } from '../../src/model/settings/cost.js';
import { networkSchema } from '../../src/model/settings/network.js';
import { createTask } from '../../src/strategy/assignment-task.js';
import { emptyFlows, TOTAL } from '../../src/strategy/flows.js';
import { type Graph, TextbookSearch } from '../../src/strategy/textbook.js';
import { batchCountOf, columnOf, type Trips } from '../../src/strategy/trips.js';
import type { City } from './cities.js';
import { bestOf, ratio, report, type Timed, timed } from './measure.js';
import { timePeer } from './peer.js';

/** The peer scans the whole list of pairs for each destination, so a sample is the fair way to time it. */
const SAMPLE = 40;

export interface KernelTimes {
  links: number;
  zones: number;
  /** For one destination. */
  seconds: number;
  peerSeconds: number | null;
}

function sampleTrips(zoneCount: number): Trips {
  const destinations = Int32Array.from({ length: SAMPLE }, (_, at) => (at * zoneCount) / SAMPLE);
  const others = zoneCount - 1;
  const origin = Int32Array.from({ length: SAMPLE * others }, (_, cell) => {
    const zone = cell % others;
    return zone + Number(zone >= destinations[Math.floor(cell / others)]);
  });
  const firstCell = Int32Array.from({ length: SAMPLE + 1 }, (_, at) => at * others);
  return { destinations, firstCell, origin, trips: new Float64Array(origin.length).fill(1) };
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

/** Times each kernel on one thread, on the same links and destinations, and checks that their total costs agree. */
export async function benchKernels(city: City, withOthers: boolean = true): Promise<KernelTimes> {
  const db = join(city.folder, 'kernels.db');
  const { networkId } = await buildNetwork({ db, feeds: [city.feed], zones: city.zones, date: city.date });
  const network = await reading(db, (store) => loadNetwork(store, networkId));
  const graph = transitGraphOf(network);
  const costs = costsOf(network, graph, costSettings(), null);
  const walks = straightWalksOf(network, networkSchema.parse({}), costSettings());
  const trips = sampleTrips(graph.zoneCount);
  console.log(
    `\n${city.name}: ${network.lines.length} lines, ${graph.stopCount} stops, ${graph.zoneCount} zones, ${graph.linkCount} links`,
  );

  const timeOurs = (withSkims: boolean): Timed => {
    const flows = emptyFlows(graph);
    const runBatch = createTask({ graph, costs, walks, trips, slots: [flows], withSkims });
    const pass = (): number => {
      let cost = 0;
      for (let batch = 0; batch < batchCountOf(SAMPLE); batch++) {
        runBatch(batch, 0);
        cost += flows.totals[TOTAL.labelCost];
      }
      return cost;
    };
    // A real run has thousands of destinations over which to warm up the compiler.
    for (let warmUp = 0; warmUp < 3; warmUp++) pass();
    return bestOf(() => timed(pass));
  };
  const ours = timeOurs(false);
  const perDestination = ({ seconds }: Timed): string => `${((1000 * seconds) / SAMPLE).toFixed(2)} ms a destination`;
  const compare = (label: string, other: Timed): void => {
    const difference = Math.abs(other.cost / ours.cost - 1);
    if (!(difference < 1e-9)) throw new Error(`${label} gives a total cost of ${other.cost}, and we ${ours.cost}.`);
    report(
      label,
      `${perDestination(other)}, ${ratio(other.seconds, ours.seconds)} ours; costs differ by ${difference.toExponential(0)}`,
    );
  };
  report('Fast kernel', perDestination(ours));
  const times = { links: graph.linkCount, zones: graph.zoneCount, seconds: ours.seconds / SAMPLE, peerSeconds: null };
  if (!withOthers) return times;

  compare('Fast kernel with skims', timeOurs(true));
  const plain = plainGraphOf(network, graph, costs);
  const nodes = new NodeNumbers(graph.stopCount, graph.zoneCount);
  compare(
    'Textbook kernel',
    bestOf(() => timeTextbook(plain, nodes, trips)),
  );
  const destinationOfCell = (_: number, cell: number): number =>
    nodes.destination(trips.destinations[Math.floor(cell / (graph.zoneCount - 1))]);
  const peer = timePeer(
    city.folder,
    plain,
    trips.origin.map((zone) => nodes.origin(zone)),
    trips.origin.map(destinationOfCell),
  );
  if (peer) compare('AequilibraE', peer);
  else report('AequilibraE', 'not timed: Python cannot import it');
  return { ...times, peerSeconds: peer && peer.seconds / SAMPLE };
}
