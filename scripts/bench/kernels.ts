import { join } from 'node:path';
import { plainGraphOf } from '../../src/assignment/plain-graph.js';
import { costsOf, zoneWalksOf } from '../../src/assignment/pricing.js';
import { transitGraphOf } from '../../src/assignment/transit-graph-of.js';
import { loadNetwork } from '../../src/db/network/load-network.js';
import { reading } from '../../src/db/store.js';
import { buildNetwork } from '../../src/index.js';
import { NodeNumbers } from '../../src/model/network/node-numbers.js';
import { type CostOverrides, costSettings } from '../../src/model/settings/cost.js';
import { networkSchema } from '../../src/model/settings/network.js';
import { Assigner } from '../../src/parallel/assigner.js';
import { withPool } from '../../src/parallel/pool.js';
import { inLaneOrder, laneBatchesOf, laneBatchSizeOf } from '../../src/strategy/batches.js';
import { Skim, Total } from '../../src/strategy/codes.js';
import { addSparseFlows, emptyFlows, type SparseFlows } from '../../src/strategy/flows.js';
import { createTask } from '../../src/strategy/pass-task.js';
import type { Prices } from '../../src/strategy/riders.js';
import { shared } from '../../src/strategy/shared-arrays.js';
import type { TransitGraph } from '../../src/strategy/transit-graph.js';
import type { Trips } from '../../src/strategy/trips.js';
import type { City } from './cities.js';
import { inRounds, medianSeconds, ratio, report, type Timed, timed } from './measure.js';
import { peerOn } from './peer.js';
import { releaseKernel } from './release.js';

/** The peer takes a hundred times as long, and no less for neighbouring destinations, so a sample times it fairly. */
const PEER_SAMPLE = 40;
const OUR_SAMPLE = 1000;
/** With these, the links are those of release 1.0, so that the total costs can be compared. */
const AS_RELEASED = { mergeTwins: false, sharedStops: false, pathways: false };

interface Turn {
  withSkims?: boolean;
  sample?: number;
  cost?: CostOverrides;
}

/** A city's kernels, on the same links. Each gives its seconds for one destination, and its total cost. */
export interface Kernels {
  links: number;
  zones: number;
  ours(turn?: Turn): Timed;
  /** Through the pool, as a run does it, with the threads' start included. */
  onThreads(threads: number): Promise<{ seconds: number }>;
  peer: ((withCost?: boolean) => Timed) | null;
}

/** One trip from every other zone to each of some evenly spread destinations. */
function sampleTrips(zoneCount: number, count: number): Trips {
  const destinations = Int32Array.from({ length: count }, (_, at) => (at * zoneCount) / count);
  const others = zoneCount - 1;
  const origin = new Int32Array(count * others);
  for (let cell = 0; cell < origin.length; cell++) {
    const zone = cell % others;
    origin[cell] = zone + Number(zone >= destinations[Math.floor(cell / others)]);
  }
  const firstCell = Int32Array.from({ length: count + 1 }, (_, at) => at * others);
  return { destinations, firstCell, origin, trips: new Float64Array(origin.length).fill(1) };
}

function per(count: number, { seconds, cost }: Timed): Timed {
  return { seconds: seconds / count, cost };
}

function timePass(graph: TransitGraph, prices: Prices, pairs: Trips, withSkims?: boolean): Timed {
  const columns = Array.from({ length: withSkims ? Skim.count : 0 }, (_, column) => column);
  const slots = [new Float64Array(columns.length * graph.zoneCount * laneBatchSizeOf(pairs.destinations.length))];
  return timed(() => {
    const flows = emptyFlows(graph);
    const order = inLaneOrder(graph, pairs.destinations);
    const wanted = { loads: true, keepsBoardings: false, skimming: {}, columns, slots };
    const runBatch = createTask({ graph, prices, pairs, order, ...wanted });
    for (const batch of laneBatchesOf(order)) addSparseFlows(flows, runBatch(batch, 0).flows as SparseFlows);
    return flows.totals[Total.labelCost];
  });
}

export async function kernelsOf(city: City): Promise<Kernels> {
  const db = join(city.folder, 'kernels.db');
  const { feed, zones, date } = city;
  const { networkId } = await buildNetwork({ db, feeds: [feed], zones, date, network: AS_RELEASED });
  const network = await reading(db, (store) => loadNetwork(store, networkId));
  const graph = transitGraphOf(network);
  const { stopCount, zoneCount, linkCount } = graph;
  console.log(
    `\n${city.name}: ${network.lines.length} lines, ${stopCount} stops, ${zoneCount} zones, ${linkCount} links`,
  );
  const pricesAt = (cost?: CostOverrides): Prices => ({
    costs: costsOf(network, graph, costSettings(cost), null),
    walks: zoneWalksOf(network, networkSchema.parse({}), costSettings(cost)),
  });
  const nodes = new NodeNumbers(stopCount, zoneCount);
  const few = sampleTrips(zoneCount, PEER_SAMPLE);
  const peer = peerOn(
    city.folder,
    () => plainGraphOf(network, graph, pricesAt().costs),
    few.origin.map((zone) => nodes.origin(zone)),
    few.origin.map((_, cell) => nodes.destination(few.destinations[Math.floor(cell / (zoneCount - 1))])),
  );
  return {
    links: linkCount,
    zones: zoneCount,
    ours: ({ withSkims, sample = OUR_SAMPLE, cost } = {}) =>
      per(sample, timePass(graph, pricesAt(cost), sampleTrips(zoneCount, sample), withSkims)),
    onThreads: async (threads) => {
      const riders = { ...pricesAt(), trips: shared(sampleTrips(zoneCount, zoneCount)) };
      const start = performance.now();
      await withPool(threads, (pool) => new Assigner(graph, pool).assign(riders));
      return { seconds: (performance.now() - start) / 1000 };
    },
    peer: peer && ((withCost) => per(PEER_SAMPLE, peer(withCost))),
  };
}

function perDestination(rounds: Timed[]): string {
  return `${(1000 * medianSeconds(rounds)).toFixed(2)} ms a destination`;
}

function agreement(name: string, theirs: Timed, ours: Timed): string {
  const difference = Math.abs(theirs.cost / ours.cost - 1);
  if (!(difference < 1e-9)) throw new Error(`${name} gives a total cost of ${theirs.cost}, and we ${ours.cost}.`);
  return `costs differ by ${difference.toExponential(0)}`;
}

/** Times each kernel on one thread, and checks that their total costs agree. */
export async function benchKernels(city: City, { ours, peer, zones }: Kernels, release: string): Promise<void> {
  const kernel = await releaseKernel(release, city);
  const released = (withSkims?: boolean): Timed => per(OUR_SAMPLE, kernel(sampleTrips(zones, OUR_SAMPLE), withSkims));
  const few = ours({ sample: PEER_SAMPLE });
  kernel(sampleTrips(zones, PEER_SAMPLE));
  const times = inRounds({
    withSkims: () => ours({ withSkims: true }),
    releasedWithSkims: () => released(true),
    released: () => released(),
    ours: () => ours(),
    peer: () => peer?.() as Timed,
  });
  const against = (rounds: Timed[], fast: Timed[] = times.ours): string =>
    `${perDestination(rounds)}, ${ratio(rounds, fast)}`;
  report('Labels and loading', perDestination(times.ours));
  report('  Release 1.0', `${against(times.released)}; ${agreement('Release 1.0', times.released[0], times.ours[0])}`);
  report('  The peer', peer ? `${against(times.peer)}; ${agreement('The peer', peer(true), few)}` : 'not at hand');
  report('With all skims', against(times.withSkims));
  report('  Release 1.0', against(times.releasedWithSkims, times.withSkims));
}

/** What each option of route choice costs, against a plain pass. */
export function benchChoices({ ours }: Kernels): void {
  const options: Record<string, CostOverrides> = {
    'A spread of 0.15, with 16 draws': { spread: 0.15 },
    'Elapsed wait': { information: 'elapsed' },
    Countdown: { information: 'countdown' },
    'Countdown, with lines at random': { information: 'countdown', headwayFraction: 1 },
  };
  ours();
  for (const [name, cost] of Object.entries(options)) {
    const times = inRounds({ before: () => ours(), chosen: () => ours({ cost }), after: () => ours() }, 1);
    const plain = [{ seconds: medianSeconds([...times.before, ...times.after]) }];
    report(name, `${ratio(times.chosen, plain)} a plain assignment`);
  }
}
