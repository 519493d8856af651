import { reuseDemand, type StoredDemand, saveDemand } from '../../db/demand/demand.js';
import { loadServedZones, networkHash } from '../../db/network/served-zones.js';
import { loadNotices, saveNotices } from '../../db/notices.js';
import type { Store } from '../../db/store.js';
import { gravityDemand } from '../../demand/gravity.js';
import { totalTrips } from '../../demand/matrix.js';
import { type Demand, hashDemandFile, readDemandFile } from '../../demand/read-demand.js';
import type { RunTime } from '../../demand/table/times.js';
import type { DemandMatrix } from '../../model/demand.js';
import { InputError } from '../../model/errors.js';
import { hashOf } from '../../model/hash.js';
import type { Notice } from '../../model/notices.js';
import type { Supervision } from '../../model/progress.js';
import { type DemandSettings, readingSettings } from '../../model/settings/demand.js';
import { isDate, parsePeriod } from '../../model/time.js';

export interface LoadedDemand extends StoredDemand {
  reused: boolean;
  notices: Notice[];
  /** Given when the demand has just been read, to save loading it again. */
  matrix?: DemandMatrix;
}

/** The run's period as HH:MM-HH:MM and its date, which choose among rows by hour or day. */
export interface DemandTime {
  period: string | null;
  date?: string | null;
}

/** Stands for demand that `fitTo` is to make from counts alone. It is never stored, and so has the id 0. */
const STILL_TO_ESTIMATE: LoadedDemand = {
  ...{ demandId: 0, inputHash: '', source: 'counts', synthetic: false, pairs: 0, tripsTotal: 0 },
  ...{ reused: false, notices: [] },
};

interface Recipe {
  inputHash: string;
  make: () => Promise<Demand & { source: string }>;
}

async function recipeFor(
  store: Store,
  settings: DemandSettings,
  networkId: number | null,
  supervision: Supervision,
  time: RunTime | undefined,
): Promise<Recipe> {
  const { file, gravity } = settings;
  if (file !== undefined && gravity) {
    throw new InputError('Both a demand file and demand.gravity are given.', { remedy: 'Leave out one of them.' });
  }
  if (file !== undefined) {
    return {
      inputHash: await hashDemandFile(settings),
      make: async () => ({ ...(await readDemandFile(file, settings, supervision, time)), source: file }),
    };
  }
  if (!gravity) {
    throw new InputError('No demand is given.', {
      remedy:
        'Give a file with --demand, counts with --set demand.fitTo=FILE, or ask for synthetic trips with --set demand.gravity.trips=100000.',
    });
  }
  if (networkId === null) {
    throw new InputError('Gravity demand needs a network.', { remedy: 'Build one first, or use `hyperpath run`.' });
  }
  const scaled = { ...gravity, trips: gravity.trips * settings.scale };
  return {
    inputHash: hashOf({ gravity: scaled, network: await networkHash(store, networkId) }),
    make: async () => gravityDemand(await loadServedZones(store, networkId), scaled, supervision),
  };
}

/** Stores the demand of a file or a gravity model, unless it is stored already. Runs in the caller's transaction. */
export async function loadDemand(
  store: Store,
  settings: DemandSettings,
  networkId: number | null,
  supervision: Supervision,
  when?: DemandTime,
): Promise<LoadedDemand> {
  if (settings.fitTo?.length && settings.file === undefined && !settings.gravity) return STILL_TO_ESTIMATE;
  const period = when?.period ? parsePeriod(when.period) : null;
  const time = period ? { period, date: when?.date && isDate(when.date) ? when.date : undefined } : undefined;
  const { inputHash, make } = await recipeFor(store, settings, networkId, supervision, time);
  // Only a file with rows by hour or day is stored again for another time.
  const timedHash = hashOf({ inputHash, time });
  const stored = (await reuseDemand(store, inputHash)) ?? (await reuseDemand(store, timedHash));
  if (stored) return { ...stored, reused: true, notices: await loadNotices(store, 'demand_id', stored.demandId) };
  const { matrix, notices, source, dependsOnTime } = await make();
  const tripsTotal = totalTrips(matrix);
  if (!Number.isFinite(tripsTotal)) {
    throw new InputError('The trips are too many to add up.', {
      file: settings.file,
      remedy: 'Check the cells and demand.scale.',
    });
  }
  supervision.signal?.throwIfAborted();
  const summary = {
    inputHash: dependsOnTime ? timedHash : inputHash,
    source,
    synthetic: settings.gravity !== undefined,
    pairs: matrix.trips.length,
    tripsTotal,
  };
  const saved = await saveDemand(store, summary, readingSettings(settings), matrix);
  await saveNotices(store, 'demand_id', saved.demandId, notices);
  return { ...saved, reused: false, notices, matrix };
}
