import type { FaredNetwork } from '../../assignment/pricing.js';
import { isPlaced } from '../../counts/place-counts.js';
import { loadNetwork, type StoredNetwork } from '../../db/network/load-network.js';
import type { Store } from '../../db/store.js';
import type { PlacedCount } from '../../model/counts.js';
import { InputError } from '../../model/errors.js';
import { hashOf } from '../../model/hash.js';
import { NoticeLog } from '../../model/notices.js';
import type { ClassSettings } from '../../model/runs/results.js';
import type { CountsSettings, FitSettings } from '../../model/settings/counts.js';
import type { Trips } from '../../strategy/trips.js';
import { type MatchedDemand, matchDemand, tripsOf, withFares } from '../assignment/prepare-class.js';
import type { RunRequest } from '../assignment/run-request.js';
import { countedPeriodOf, locateCounts } from '../counts/locate-counts.js';

/** A run's network and trips, in memory. A class that has no matrix yet has neither of its two. */
export interface OpenedInputs {
  network: StoredNetwork & FaredNetwork;
  matched: (MatchedDemand | undefined)[];
  trips: (Trips | undefined)[];
}

export async function openInputs(store: Store, request: RunRequest): Promise<OpenedInputs> {
  const { settings, demands } = request;
  const plain = request.network.network ?? (await loadNetwork(store, request.network.record.network_id));
  const network = await withFares(store, plain, settings, new NoticeLog());
  const matched: OpenedInputs['matched'] = [];
  for (const [at, demand] of demands.entries())
    matched.push(
      demand.demandId === 0 ? undefined : await matchDemand(store, demand, settings.classes[at], network.zones),
    );
  return { network, matched, trips: matched.map((each) => each && tripsOf(each, network)) };
}

/** The counts and the way of fitting that the fitted classes share. Undefined if none is fitted. */
export function fittingOf(classes: ClassSettings[]): { files: CountsSettings[]; fit: FitSettings } | undefined {
  const fitted = classes.filter(({ demand }) => demand.fitTo?.length);
  const [first, ...others] = fitted.map(({ demand }) => ({ files: demand.fitTo ?? [], fit: demand.fit ?? {} }));
  const odd = others.findIndex((other) => hashOf(other) !== hashOf(first));
  if (odd < 0) return first;
  throw new InputError(`Classes ${fitted[0].name} and ${fitted[odd + 1].name} differ in demand.fitTo or demand.fit.`, {
    remedy:
      'Counts see all riders together, so give the classes the same. Set fitTo to null in a class that must not change.',
  });
}

/** The counts that a run's network can be set against. Throws if there are none. */
export async function usableCounts(
  store: Store,
  files: CountsSettings[],
  network: StoredNetwork,
  { network: { record }, periodName }: RunRequest,
  notices: NoticeLog,
): Promise<PlacedCount[]> {
  const counts = (await locateCounts(store, files, network, countedPeriodOf(record, periodName), notices)).filter(
    isPlaced,
  );
  if (counts.some(({ weight, observed }) => weight > 0 && observed > 0)) return counts;
  throw new InputError(`No count of ${record.period} matches the network with riders and a weight above 0.`, {
    file: files[0].file,
    remedy: 'Check its ids and its `period` column. `hyperpath counts` lists what each row matches.',
  });
}
