import { refuseUnmatchedRules, rulesByLine } from '../../assignment/line-rules.js';
import type { StoredNetwork } from '../../db/network/load-network.js';
import type { Store } from '../../db/store.js';
import { faresOfRows } from '../../fares/scenario-fares.js';
import { InputError } from '../../model/errors.js';
import type { CallFares } from '../../model/fares.js';
import type { NoticeLog } from '../../model/notices.js';
import type { FareSettings } from '../../model/settings/fares.js';

/** Null where the scenario has no fares. */
export async function faresOfNetwork(
  _store: Store,
  network: StoredNetwork,
  settings: FareSettings,
  _notices: NoticeLog,
): Promise<CallFares | null> {
  if (settings === 'feed')
    throw new InputError('The fares of feeds cannot be read.', { remedy: 'Write `fares` as rows.' });
  if (settings.length === 0) return null;
  refuseUnmatchedRules(network.lines, settings, 'fares');
  return faresOfRows(network, rulesByLine(network.lines, settings));
}
