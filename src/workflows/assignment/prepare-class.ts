import { mayHaveLostService } from '../../assignment/choice-checks.js';
import { joinDemand, pairsOfUnknownZones } from '../../assignment/join-demand.js';
import { matchZones, refuseTwinIds, zonesWithTrips } from '../../assignment/match-zones.js';
import { UNKNOWN_ZONE_SKIPPED } from '../../assignment/notices.js';
import type { FaredNetwork } from '../../assignment/pricing.js';
import { loadDemandMatrix } from '../../db/demand/demand.js';
import type { StoredNetwork } from '../../db/network/load-network.js';
import { loadNotices } from '../../db/notices.js';
import type { PairWriter } from '../../db/runs/save-results.js';
import type { Store } from '../../db/store.js';
import { DEMAND_IDS_RESPELLED } from '../../demand/notices.js';
import type { DemandMatrix } from '../../model/demand.js';
import { type CallFares, freeFares } from '../../model/fares.js';
import { groupBy } from '../../model/grouping.js';
import type { Network, NetworkZone } from '../../model/network/network.js';
import type { NoticeLog } from '../../model/notices.js';
import type { ClassSettings, RunSettings } from '../../model/runs/results.js';
import type { Trips } from '../../strategy/trips.js';
import type { LoadedDemand } from '../demand/load-demand.js';

export { pricesOfClass } from '../../assignment/pricing.js';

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
  const notices = await loadNotices(store, 'demand_id', demand.demandId);
  if (notices.some(({ code }) => code === DEMAND_IDS_RESPELLED.code)) refuseTwinIds(matrix, zones, file);
  return { matrix, matches: matchZones(matrix, zones, file, unknownZones === 'skip') };
}

/** Stores the pairs of unknown zones as unassigned, with a notice, and returns their trips. */
export function skipUnknownZones(
  { matrix, matches }: MatchedDemand,
  file: string,
  pairs: PairWriter,
  notices: NoticeLog,
): number {
  const trips = pairs.addUnassigned(pairsOfUnknownZones(matrix, matches));
  for (const [zone, hasTrips] of trips > 0 ? zonesWithTrips(matrix).entries() : []) {
    if (matches[zone] >= 0 || !hasTrips) continue;
    notices.add(UNKNOWN_ZONE_SKIPPED, { file, line: matrix.zoneLines[zone] || undefined, text: matrix.zoneIds[zone] });
  }
  return trips;
}

export function tripsOf({ matrix, matches }: MatchedDemand, network: Network): Trips {
  return joinDemand(matrix, matches, network.zones.length);
}

/** The network with the fares of each class that has any. Pricing needs them. */
export async function withFares<Stored extends StoredNetwork>(
  store: Store,
  network: Stored,
  settings: Pick<RunSettings, 'classes' | 'edits'>,
  notices: NoticeLog,
): Promise<Stored & FaredNetwork> {
  const paying = settings.classes.filter(({ fares }) => fares?.length);
  if (paying.length === 0) return network;
  const { faresOfNetwork } = await import('../fares/fares-of-network.js');
  const fares: [string, CallFares][] = [];
  for (const [text, alike] of groupBy(paying, (each) => JSON.stringify(each.fares))) {
    const options = { mayMatchNothing: mayHaveLostService(settings) };
    const found = await faresOfNetwork(store, network, JSON.parse(text), notices, options);
    for (const { name } of alike) fares.push([name, found ?? freeFares(network.calls.stop.length)]);
  }
  return { ...network, fares: Object.fromEntries(fares) };
}
