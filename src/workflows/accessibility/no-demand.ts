import { reuseDemand, saveDemand } from '../../db/demand/demand.js';
import type { Store } from '../../db/store.js';
import type { DemandMatrix } from '../../model/demand.js';
import { hashOf } from '../../model/hash.js';
import type { DemandSettings } from '../../model/settings/demand.js';
import type { LoadedDemand } from '../demand/load-demand.js';

const NO_TRIPS: DemandMatrix = {
  zoneIds: [],
  zoneLines: new Int32Array(),
  firstCell: new Int32Array(1),
  origin: new Int32Array(),
  trips: new Float64Array(),
};

/** The demand of a run that is made only for its accessibility. Runs in the caller's transaction. */
export async function noDemand(store: Store): Promise<LoadedDemand> {
  const summary = { inputHash: hashOf('no demand'), source: 'none', synthetic: false, pairs: 0, tripsTotal: 0 };
  const stored = await reuseDemand(store, summary.inputHash);
  return { ...(stored ?? (await saveDemand(store, summary, {}, NO_TRIPS))), reused: Boolean(stored), notices: [] };
}

/** Whether the settings name no source of trips. */
export function isNoDemand(settings: DemandSettings): boolean {
  return settings.file === undefined && !settings.gravity && !settings.fitTo;
}
