import { mayHaveLostService } from '../../assignment/choice-checks.js';
import { joinDemand } from '../../assignment/join-demand.js';
import type { FaredNetwork } from '../../assignment/pricing.js';
import type { StoredNetwork } from '../../db/network/load-network.js';
import type { Store } from '../../db/store.js';
import { type CallFares, freeFares } from '../../model/fares.js';
import { groupBy } from '../../model/grouping.js';
import type { Network } from '../../model/network/network.js';
import type { NoticeLog } from '../../model/notices.js';
import type { RunSettings } from '../../model/runs/results.js';
import type { Trips } from '../../strategy/trips.js';
import type { MatchedDemand } from '../demand/match-demand.js';

export { type MatchedDemand, matchDemand, skipUnknownZones } from '../demand/match-demand.js';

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
