import type { FaredNetwork } from '../../assignment/pricing.js';
import { loadNetwork, type StoredNetwork } from '../../db/network/load-network.js';
import type { Store } from '../../db/store.js';
import { NoticeLog } from '../../model/notices.js';
import type { RunSettings } from '../../model/runs/results.js';
import type { Trips } from '../../strategy/trips.js';
import { type MatchedDemand, matchDemand, tripsOf, withFares } from '../assignment/prepare-class.js';
import type { RunRequest } from '../assignment/run-request.js';

/** A run that is yet to be made, in memory. */
export interface OpenedRequest {
  network: StoredNetwork & FaredNetwork;
  settings: RunSettings;
  /** By class. */
  demands: MatchedDemand[];
  trips: Trips[];
}

export async function openRequest(store: Store, request: RunRequest): Promise<OpenedRequest> {
  const { settings } = request;
  const stored = request.network.network ?? (await loadNetwork(store, request.network.record.network_id));
  const network = await withFares(store, stored, settings, new NoticeLog());
  const demands: MatchedDemand[] = [];
  for (const [at, demand] of request.demands.entries())
    demands.push(await matchDemand(store, demand, settings.classes[at], network.zones));
  return { network, settings, demands, trips: demands.map((demand) => tripsOf(demand, network)) };
}
