import { skimMatrices } from '../../analysis/skims/skim-matrices.js';
import { loadNetwork } from '../../db/network/load-network.js';
import type { FullSkimsSettings } from '../../model/settings/analysis.js';
import { positionOfClass } from '../runs/analysed-run.js';
import { skimRun } from '../skims/skims.js';
import type { Outputs, RunHooks } from './hooks.js';

export function skimFileHooks(files: FullSkimsSettings[]): RunHooks {
  return {
    async vet({ store, plan, request }): Promise<void> {
      const network = await loadNetwork(store, request.network.record.network_id);
      for (const settings of files) {
        positionOfClass(plan.classes, settings.class);
        skimMatrices(network, settings, {}, { period: '', class: '', run: '' });
      }
    },
    async write({ store, effort }, runId, fileOf): Promise<Outputs> {
      const named = files.map((settings) => ({ ...settings, out: fileOf(settings.out) }));
      for (const settings of named) await skimRun(store, runId, settings, effort);
      return { skimFiles: named.map(({ out }) => out) };
    },
  };
}
