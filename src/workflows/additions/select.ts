import { selectedLinks } from '../../analysis/select/selected-links.js';
import { loadNetwork } from '../../db/network/load-network.js';
import type { SelectionSettings } from '../../model/settings/analysis.js';
import { selectOnRun } from '../select/select.js';
import type { RunHooks } from './hooks.js';

export function selectHooks(given: Omit<SelectionSettings, 'lines' | 'links'>[]): RunHooks {
  const selections = given.map((selection) => ({ ...selection, lines: [], links: [] }));
  return {
    async vet({ store, request }): Promise<void> {
      const network = await loadNetwork(store, request.network.record.network_id);
      for (const selection of selections) selectedLinks(network, selection);
    },
    async store({ store, effort }, runId): Promise<undefined> {
      for (const selection of selections) await selectOnRun(store, runId, selection, effort);
    },
  };
}
