import { refuseUnmatchedRules, rulesByLine } from '../../assignment/line-rules.js';
import type { StoredNetwork } from '../../db/network/load-network.js';
import type { Store } from '../../db/store.js';
import { faresOfRows } from '../../fares/scenario-fares.js';
import { InputError } from '../../model/errors.js';
import type { CallFares } from '../../model/fares.js';
import type { NoticeLog } from '../../model/notices.js';
import type { FareSettings } from '../../model/settings/fares.js';

/** Null where the scenario has no fares. `mayMatchNothing` is for a variant, whose edits may have closed a row's lines. */
export async function faresOfNetwork(
  _store: Store,
  network: StoredNetwork,
  settings: FareSettings,
  _notices: NoticeLog,
  { mayMatchNothing = false }: { mayMatchNothing?: boolean } = {},
): Promise<CallFares | null> {
  if (settings === 'feed')
    throw new InputError('The fares of feeds cannot be read.', { remedy: 'Write `fares` as rows.' });
  if (settings.length === 0) return null;
  if (!mayMatchNothing) refuseUnmatchedRules(network.lines, settings, 'fares');
  return faresOfRows(network, rulesByLine(network.lines, settings));
}
