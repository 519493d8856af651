import type { TransfersSettings } from '../../model/settings/analysis.js';
import { transfersOfRun } from '../transfers/transfers.js';
import type { RunHooks } from './hooks.js';

export function transfersHooks(settings: true | TransfersSettings): RunHooks {
  return {
    async store({ store, effort }, runId): Promise<undefined> {
      await transfersOfRun(store, runId, settings === true ? { stopToStop: false } : settings, effort);
    },
  };
}
