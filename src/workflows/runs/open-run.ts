import { type FaredNetwork, pricesOfClass } from '../../assignment/pricing.js';
import { transitGraphOf } from '../../assignment/transit-graph-of.js';
import { loadNetwork, type StoredNetwork } from '../../db/network/load-network.js';
import { classesOfRun, findRun, loadIterations, type RunRecord } from '../../db/runs/runs.js';
import type { Store } from '../../db/store.js';
import { type MixedPass, mixOf } from '../../equilibrium/mix.js';
import { unpackCongestion } from '../../equilibrium/packed-congestion.js';
import { NoticeLog } from '../../model/notices.js';
import type { ClassSettings, RunSettings } from '../../model/runs/results.js';
import type { Prices } from '../../strategy/riders.js';
import type { Congestion } from '../../strategy/transit-costs.js';
import type { TransitGraph } from '../../strategy/transit-graph.js';
import type { Trips } from '../../strategy/trips.js';
import { matchDemand, tripsOf, withFares } from '../assignment/prepare-class.js';

/** `costs` are those of empty vehicles: apply a Congestion with `congested`. */
export interface OpenedClass extends Prices {
  settings: ClassSettings;
  slot: number;
  loadTrips(): Promise<Trips>;
}

/** A stored run, ready to be solved again. */
export interface OpenedRun {
  record: RunRecord;
  settings: RunSettings;
  network: StoredNetwork & FaredNetwork;
  graph: TransitGraph;
  classes: OpenedClass[];
  /** The stored flows are the sum of these passes, each times its share. A plain run has one. */
  mix: MixedPass[];
  /** What the stored flows do to the costs. */
  finalCongestion: Congestion;
}

/** What questions about single places need of a run, stored or not. */
export type SolvedRun = Pick<OpenedRun, 'settings' | 'network' | 'graph' | 'finalCongestion'>;

export async function openRun(store: Store, nameOrId?: string | number): Promise<OpenedRun> {
  const record = await findRun(store, nameOrId);
  const settings: RunSettings = JSON.parse(record.settings);
  const network = await withFares(store, await loadNetwork(store, record.network_id), settings, new NoticeLog());
  const graph = transitGraphOf(network);
  const classes = (await classesOfRun(store, record.run_id)).map(({ slot, demand_id }, at) => {
    const ofClass = settings.classes[at];
    const demand = { demandId: Number(demand_id), source: store.path };
    const loadTrips = async (): Promise<Trips> =>
      tripsOf(await matchDemand(store, demand, ofClass, network.zones, network.networkId), network);
    return { ...pricesOfClass(network, graph, settings, ofClass), settings: ofClass, slot, loadTrips };
  });
  const iterations = await loadIterations(store, record.run_id);
  return {
    record,
    settings,
    network,
    graph,
    classes,
    mix: mixOf(graph, record.congestion_model, iterations),
    finalCongestion: unpackCongestion(graph, record.congestion_model, iterations.at(-1)?.congestion)[0],
  };
}
