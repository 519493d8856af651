import { joinDemand } from '../assignment/join-demand.js';
import { matchZones } from '../assignment/match-zones.js';
import { costsOf, straightWalksOf } from '../assignment/pricing.js';
import { loadDemandMatrix } from '../db/demand.js';
import type { Store } from '../db/store.js';
import type { DemandMatrix } from '../model/demand.js';
import type { Network, NetworkZone } from '../model/network.js';
import type { ClassSettings, RunSettings } from '../model/results.js';
import type { Riders } from '../strategy/assignment-task.js';
import type { TransitGraph } from '../strategy/transit-graph.js';
import type { Trips } from '../strategy/trips.js';
import type { LoadedDemand } from './load-demand.js';

export interface MatchedDemand {
  matrix: DemandMatrix;
  /** For each of the matrix's zones, the network's, or -1. */
  matches: Int32Array;
}

/** Throws if the demand names a zone that the network lacks, unless the class may skip it. */
export async function matchDemand(
  store: Store,
  demand: Pick<LoadedDemand, 'demandId' | 'source' | 'matrix'>,
  settings: ClassSettings,
  zones: NetworkZone[],
): Promise<MatchedDemand> {
  const matrix = demand.matrix ?? (await loadDemandMatrix(store, demand.demandId));
  const { file = demand.source, unknownZones } = settings.demand;
  return { matrix, matches: matchZones(matrix, zones, file, unknownZones === 'skip') };
}

export function tripsOf({ matrix, matches }: MatchedDemand, network: Network): Trips {
  return joinDemand(matrix, matches, network.zones.length);
}

/** What a class pays on empty vehicles. */
export function pricesOfClass(
  network: Network,
  graph: TransitGraph,
  run: RunSettings,
  { cost, modes }: ClassSettings,
): Omit<Riders, 'trips'> {
  return { costs: costsOf(network, graph, cost, modes), walks: straightWalksOf(network, run.network, cost) };
}
